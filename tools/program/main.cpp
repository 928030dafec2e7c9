#include <filesystem>

#include "tools/cli/command_line.hpp"

int main(int argc, char** argv) {
  std::error_code no_proc;
  const std::filesystem::path self = std::filesystem::read_symlink("/proc/self/exe", no_proc);
  return chromasim::run_command_line({argv + 1, argv + argc}, {.words = {no_proc ? argv[0] : self.string()}});
}
