#include "chromasim/error.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/support/text.hpp"

namespace chromasim {
namespace {

std::string with_place(const std::string& file, int line, const std::string& cause) {
  if (file.empty()) return cause;
  if (line == 0) return fmt::format("{}: {}", printable(file), cause);
  return fmt::format("{}:{}: {}", printable(file), line, cause);
}

}  // namespace

InputError::InputError(std::string file, int line, std::string cause)
    : std::runtime_error(with_place(file, line, cause)),
      file_(std::move(file)),
      line_(line),
      cause_(std::move(cause)) {}

}  // namespace chromasim
