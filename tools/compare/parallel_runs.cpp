#include "tools/compare/parallel_runs.hpp"

#include <deque>
#include <memory>
#include <vector>

#include "chromasim/policy.hpp"
#include "sim/process/child_process.hpp"

namespace chromasim {
namespace {

RunAnswer answer_of(ChildProcess& child) {
  try {
    return {.bytes = child.answer()};
  } catch (const Cancelled&) {
    throw;
  } catch (const InputError& error) {
    return {.error = error.what()};
  } catch (const std::bad_alloc&) {
    return {.error = "out of memory", .may_pass = true};
  } catch (const std::exception& error) {
    return {.error = error.what(), .may_pass = true};
  }
}

RunAnswer answer_from_here(const RunTask& task, std::size_t index) {
  try {
    return {.bytes = task(index)};
  } catch (const PolicyError&) {
    throw;
  } catch (const InputError& error) {
    return {.error = error.what()};
  }
}

}  // namespace

void run_in_parallel(std::size_t count, int width, const RunTask& task,
                     const std::function<void(std::size_t, RunAnswer)>& on_answer,
                     const std::function<bool(std::size_t)>& stays_here) {
  std::deque<std::size_t> to_start;
  for (std::size_t index = 0; index < count; ++index) {
    if (stays_here && stays_here(index)) {
      on_answer(index, answer_from_here(task, index));
    } else {
      to_start.push_back(index);
    }
  }

  std::vector<std::pair<std::size_t, std::unique_ptr<ChildProcess>>> running;
  while (!to_start.empty() || !running.empty()) {
    while (!to_start.empty() && std::ssize(running) < width) {
      const std::size_t next = to_start.front();
      to_start.pop_front();
      running.emplace_back(next, std::make_unique<ChildProcess>([&] { return task(next); }));
    }
    std::vector<ChildProcess*> children;
    for (const auto& [index, child] : running) children.push_back(child.get());
    const auto ended = running.begin() + static_cast<std::ptrdiff_t>(ChildProcess::wait_for_any(children));
    on_answer(ended->first, answer_of(*ended->second));
    running.erase(ended);
  }
}

}  // namespace chromasim
