#include "tools/compare/parallel_runs.hpp"

#include <memory>
#include <vector>

#include "chromasim/error.hpp"
#include "sim/process/child_process.hpp"

namespace chromasim {
namespace {

RunAnswer answer_of(ChildProcess& child) {
  try {
    return {.bytes = child.answer()};
  } catch (const InputError& error) {
    return {.error = error.what()};
  } catch (const std::bad_alloc&) {
    return {.error = "out of memory", .may_pass = true};
  } catch (const std::exception& error) {
    return {.error = error.what(), .may_pass = true};
  }
}

}  // namespace

void run_in_parallel(std::size_t count, int width, const std::function<std::string(std::size_t)>& task,
                     const std::function<void(std::size_t, RunAnswer)>& on_answer) {
  std::vector<std::pair<std::size_t, std::unique_ptr<ChildProcess>>> running;
  for (std::size_t next = 0; next < count || !running.empty();) {
    for (; next < count && std::ssize(running) < width; ++next)
      running.emplace_back(next, std::make_unique<ChildProcess>([&] { return task(next); }));
    std::vector<ChildProcess*> children;
    for (const auto& [index, child] : running) children.push_back(child.get());
    const auto ended = running.begin() + static_cast<std::ptrdiff_t>(ChildProcess::wait_for_any(children));
    on_answer(ended->first, answer_of(*ended->second));
    running.erase(ended);
  }
}

}  // namespace chromasim
