#pragma once

#include <atomic>
#include <csignal>

namespace chromasim::python {

/// Python only notes a Ctrl-C, and acts on it when it next runs. While this lives, Ctrl-C also raises a flag
/// that a study can see. Make it with the interpreter lock held.
class InterruptWatch {
 public:
  InterruptWatch();
  ~InterruptWatch();
  InterruptWatch(const InterruptWatch&) = delete;
  InterruptWatch& operator=(const InterruptWatch&) = delete;

  /// Null off the main thread, which Python never interrupts.
  const std::atomic<bool>* flag() const { return flag_; }

 private:
  const std::atomic<bool>* flag_ = nullptr;
  bool has_installed_ = false;
};

}  // namespace chromasim::python
