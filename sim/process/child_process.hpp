#pragma once

#include <sys/types.h>

#include <array>
#include <chrono>
#include <functional>
#include <span>
#include <stdexcept>
#include <string>

namespace chromasim {

/// A child that died without an answer.
class ChildCrash : public std::runtime_error {
 public:
  ChildCrash(const std::string& how, std::string diagnostics);
  /// What it wrote to standard error.
  const std::string& diagnostics() const { return diagnostics_; }

 private:
  std::string diagnostics_;
};

/// A function that runs in a forked copy of this process and answers with bytes.
/// The child never outlives this object or its parent, and nothing that it prints reaches the user.
class ChildProcess {
 public:
  using Task = std::function<std::string()>;

  explicit ChildProcess(const Task& task);
  ~ChildProcess();
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  /// Blocks until one of the children has ended, and returns its position. Throws Cancelled.
  static std::size_t wait_for_any(std::span<ChildProcess* const> children);

  /// Whether `answer` would not have to wait for the task.
  bool is_ending();
  /// Waits for the answer. Rethrows the task's InputError or other exception, or throws ChildCrash.
  std::string answer();

 private:
  struct Pipe {
    int descriptor = -1;
    std::string bytes;

    void read_some();
  };

  /// Reads what has come within `patience`.
  static void read_from(std::span<ChildProcess* const> children, std::chrono::milliseconds patience);
  bool has_ended() const { return pipes_[0].descriptor < 0 && pipes_[1].descriptor < 0; }

  pid_t pid_ = 0;
  std::array<Pipe, 2> pipes_;  // The answer, and standard error.
};

}  // namespace chromasim
