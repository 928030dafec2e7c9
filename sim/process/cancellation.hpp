#pragma once

// Lets a caller give up on work that waits for child processes, however deep in the calls that wait is.

#include <atomic>
#include <chrono>

namespace chromasim {

/// Too short for a user to notice.
inline constexpr std::chrono::milliseconds time_between_looks_at_cancellation{50};

/// While it lives, `throw_if_cancelled` on this thread looks at the flag. Null changes nothing.
class Cancellation {
 public:
  explicit Cancellation(const std::atomic<bool>* flag);
  ~Cancellation();
  Cancellation(const Cancellation&) = delete;
  Cancellation& operator=(const Cancellation&) = delete;

 private:
  const std::atomic<bool>* outer_;
};

/// Throws Cancelled.
void throw_if_cancelled();

}  // namespace chromasim
