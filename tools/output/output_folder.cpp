#include "tools/output/output_folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <random>

#include "chromasim/error.hpp"
#include "core/support/text.hpp"
#include "tools/output/signals_held.hpp"

namespace chromasim {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const fs::path& path, int error) {
  throw InputError(path.string(), 0,
                   fmt::format("cannot write: {}; nothing was changed",
                               lower_case(std::generic_category().message(error))));
}

/// Returns 0, or the error number.
int write_new_file(const fs::path& path, const TextFile& file) {
  std::string_view content = file.content;
  const int descriptor =
      open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, file.is_script ? 0777 : 0666);
  if (descriptor < 0) return errno;
  int error = 0;
  while (error == 0 && !content.empty()) {
    const ssize_t written = ::write(descriptor, content.data(), content.size());
    if (written >= 0) {
      content.remove_prefix(written);
    } else if (errno != EINTR) {
      error = errno;
    }
  }
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

}  // namespace

OutputFolder::OutputFolder(fs::path folder, std::vector<fs::path> inputs)
    : folder_(folder.empty() ? "." : std::move(folder)), inputs_(std::move(inputs)) {
  std::error_code ignored;
  fs::path existing = fs::absolute(folder_);
  while (!fs::exists(existing, ignored)) existing = existing.parent_path();
  if (!fs::is_directory(existing, ignored)) fail_to_write(folder_, ENOTDIR);
  if (access(existing.c_str(), W_OK | X_OK) != 0) fail_to_write(folder_, errno);
}

void OutputFolder::check_target(const fs::path& target) const {
  std::error_code ignored;
  if (fs::is_directory(target, ignored)) fail_to_write(target, EISDIR);
  if (fs::is_other(target, ignored))
    throw InputError(target.string(), 0, "this is not a regular file, and is not replaced");
  if (is_input(target))
    throw InputError(target.string(), 0,
                     "this is an input, and the output would replace it; write somewhere else");
}

bool OutputFolder::is_input(const fs::path& path) const {
  std::error_code ignored;
  return std::ranges::any_of(inputs_,
                             [&](const fs::path& input) { return fs::equivalent(input, path, ignored); });
}

bool OutputFolder::holds_output(std::string_view name) const {
  std::error_code ignored;
  return fs::exists(folder_ / name, ignored) && !is_input(folder_ / name);
}

void OutputFolder::write(const std::vector<TextFile>& files) const {
  for (const TextFile& file : files) check_target(folder_ / file.name);
  std::error_code error;
  fs::create_directories(folder_, error);
  if (error) fail_to_write(folder_, error.value());

  const SignalsHeld held;
  const unsigned mark = std::random_device()();  // Process ids repeat among the nodes of a cluster.
  const auto temporary = [&](const TextFile& file) {
    return folder_ / fmt::format(".{}.{:x}.part", file.name, mark);
  };
  const auto give_up = [&](const TextFile& failed, int cause) {
    for (const TextFile& file : files) fs::remove(temporary(file), error);
    fail_to_write(folder_ / failed.name, cause);
  };
  for (const TextFile& file : files) {
    if (const int cause = write_new_file(temporary(file), file)) give_up(file, cause);
  }
  for (const TextFile& file : files) {
    fs::rename(temporary(file), folder_ / file.name, error);
    if (error) give_up(file, error.value());
  }
}

}  // namespace chromasim
