#include "core/search/crew.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <numeric>
#include <vector>

#include "core/support/cores.hpp"

namespace chromasim::search {
namespace {

/// An effort is what two cores do in a millisecond. Larger efforts are split wider, for machines with more.
constexpr int reference_cores = 2;
constexpr Steps steps_for_each_further_pair = 5000 * steps_per_effort;
constexpr int most_pairs = 8;
/// Below this, starting a thread costs more than it saves.
constexpr Steps least_steps_for_a_thread = 300'000;

}  // namespace

Crew::Crew(const PlanOptions& options, Budget& budget)
    : budget_(budget),
      random_(Random(options.seed).stream("search")),
      threads_(options.threads > 0 ? options.threads : usable_cores()) {
  const auto pairs =
      static_cast<int>(std::clamp<Steps>(budget.steps_left() / steps_for_each_further_pair, 1, most_pairs));
  width_ = budget.is_timed() ? threads_ : reference_cores * pairs;
}

void Crew::run(int count, double share, const Task& task) {
  const Random seeds(random_.bits());
  const Budget batch = budget_.share(std::min(1.0, share));
  const Steps steps_each = batch.steps_left() * reference_cores / count;
  const bool is_brief = steps_each < least_steps_for_a_thread && !batch.is_timed();
  const int threads = is_brief ? 1 : std::min(threads_, count);
  std::vector<Steps> spent(count);
  std::atomic<int> next = 0;
  const auto work = [&] {
    while (true) {
      const int index = next.fetch_add(1);
      if (index >= count) return;
      const int turns_left = (count - index + threads - 1) / threads;
      Budget own = batch.is_timed() ? batch.share(1.0 / turns_left) : batch.with_steps(steps_each);
      Random random = seeds.stream(index);
      task(index, random, own);
      spent[index] = own.spent();
    }
  };
  std::vector<std::future<void>> helpers;
  for (int thread = 1; thread < threads; ++thread)
    helpers.push_back(std::async(std::launch::async | std::launch::deferred, work));
  work();
  for (std::future<void>& helper : helpers) helper.get();
  budget_.spend(1 + std::accumulate(spent.begin(), spent.end(), Steps{0}) / reference_cores);
}

}  // namespace chromasim::search
