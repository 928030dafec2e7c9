#include "tools/cli/console.hpp"

#include <unistd.h>

#include <cstdio>
#include <iostream>
#include <system_error>

#include "chromasim/error.hpp"

namespace chromasim {

void print_result(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw InputError("cannot write to standard output: " + std::generic_category().message(errno));
  }
}

void print_warnings(std::span<const std::string> warnings) {
  for (const std::string& warning : warnings) std::cerr << "warning: " << warning << '\n';
}

bool shows_progress() {
  return isatty(STDERR_FILENO) != 0;
}

void print_progress(std::string_view line) {
  if (shows_progress()) std::cerr << "\r\x1b[K" << line << std::flush;
}

}  // namespace chromasim
