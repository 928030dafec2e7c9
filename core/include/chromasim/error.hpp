#pragma once

#include <stdexcept>
#include <string>

namespace chromasim {

/// Something the user can mend: a file, an option or a request. Any other exception is a fault of ours.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : InputError("", 0, cause) {}
  /// `line` counts from 1; 0 means the file as a whole.
  InputError(std::string file, int line, std::string cause);

  const std::string& file() const { return file_; }
  int line() const { return line_; }
  const std::string& cause() const { return cause_; }

 private:
  std::string file_;
  int line_;
  std::string cause_;
};

/// The caller asked for the work to be given up.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

}  // namespace chromasim
