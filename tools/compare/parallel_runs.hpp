#pragma once

#include <functional>
#include <optional>
#include <string>

namespace chromasim {

struct RunAnswer {
  std::string bytes;
  std::optional<std::string> error;  ///< Why there is no answer: bad input, a fault or a crash.
  bool may_pass = false;             ///< The error was not the input's, so another try could end otherwise.
};

using RunTask = std::function<std::string(std::size_t index)>;

/// Runs `task(index)` for each index below `count`, each in a process of its own and `width` at a time.
/// `on_answer` is called here as each ends, in no particular order.
///
/// The tasks for which `stays_here` holds run first, in order and in this process, since they call the user's
/// code. An InputError of theirs is an answer too. A PolicyError, or anything else, goes to the caller.
void run_in_parallel(std::size_t count, int width, const RunTask& task,
                     const std::function<void(std::size_t, RunAnswer)>& on_answer,
                     const std::function<bool(std::size_t)>& stays_here = nullptr);

}  // namespace chromasim
