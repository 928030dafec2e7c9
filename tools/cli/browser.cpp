#include "tools/cli/browser.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <unistd.h>

#include <array>
#include <cstdlib>

#include "core/support/text.hpp"
#include "scenarios/text/lines.hpp"
#include "tools/cli/console.hpp"

namespace chromasim {
namespace {

bool start_detached(std::string program, std::string argument) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
  const std::array<char*, 3> words{program.data(), argument.data(), nullptr};
  pid_t child = 0;
  const int error = posix_spawnp(&child, program.c_str(), &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  return error == 0;
}

}  // namespace

void open_in_browser(const std::filesystem::path& page) {
  // Absolute, so that no name can pass for an option.
  const std::string path = std::filesystem::absolute(page).string();
  const char* chosen = std::getenv("BROWSER");
  for (const std::string_view program : split(chosen != nullptr ? chosen : "", ":")) {
    if (start_detached(std::string(program), path)) return;
  }
  if (start_detached("xdg-open", path)) return;
  print_warnings(
      std::array{fmt::format("found no browser; set BROWSER, or open {} yourself", printable(path))});
}

}  // namespace chromasim
