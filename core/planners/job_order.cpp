#include "core/planners/job_order.hpp"

#include <algorithm>
#include <array>

#include "core/model/score.hpp"
#include "core/support/random.hpp"
#include "core/support/text.hpp"

namespace chromasim {
namespace {

constexpr std::array<std::string_view, 6> order_names{"input",  "shortest", "degree",
                                                      "random", "ratio",    "arrival"};

std::vector<std::size_t> degrees_of(const Analysis& analysis) {
  if (analysis.problem().resource_count() == 0 || !analysis.has_graph())
    return conflict_counts(analysis.problem());
  const Graph& graph = analysis.graph().adjacency;
  std::vector<std::size_t> degrees(graph.size());
  for (std::size_t job = 0; job < graph.size(); ++job) degrees[job] = graph[job].size();
  return degrees;
}

}  // namespace

std::string_view order_name(Order order) {
  return order_names.at(static_cast<std::size_t>(order));
}

Order parse_order(std::string_view name) {
  const auto* found = std::ranges::find(order_names, name);
  if (found == order_names.end()) throw InputError(unknown_choice("order", name, order_names));
  return static_cast<Order>(found - order_names.begin());
}

std::vector<JobIndex> respecting_after(const Problem& problem, const std::vector<JobIndex>& jobs) {
  std::vector<int> rank(jobs.size());
  std::vector<int> waiting(jobs.size());
  MinHeap<int> ready;
  for (int place = 0; place < count_of(jobs); ++place) {
    rank[jobs[place]] = place;
    waiting[jobs[place]] = count_of(problem.predecessors(jobs[place]));
    if (waiting[jobs[place]] == 0) ready.push(place);
  }
  std::vector<JobIndex> order;
  order.reserve(jobs.size());
  while (!ready.empty()) {
    order.push_back(jobs[ready.top()]);
    ready.pop();
    for (const JobIndex successor : problem.successors(order.back())) {
      if (--waiting[successor] == 0) ready.push(rank[successor]);
    }
  }
  return order;
}

std::vector<JobIndex> ordered_jobs(const Analysis& analysis, Order order, std::uint64_t seed) {
  const Problem& problem = analysis.problem();
  std::vector<JobIndex> jobs = indices(problem.job_count());
  switch (order) {
    case Order::input:
      break;
    case Order::shortest:
      std::ranges::stable_sort(jobs, {}, [&](JobIndex job) { return problem.job(job).length; });
      break;
    case Order::degree: {
      const std::vector<std::size_t> degrees = degrees_of(analysis);
      std::ranges::stable_sort(jobs, {}, [&](JobIndex job) { return degrees[job]; });
      break;
    }
    case Order::random:
      Random(seed).stream("order").shuffle(jobs);
      break;
    case Order::ratio:
      std::ranges::stable_sort(jobs, [&](JobIndex a, JobIndex b) {
        return has_smaller_ratio(problem.job(a).length, problem.job(a).weight, problem.job(b).length,
                                 problem.job(b).weight);
      });
      break;
    case Order::arrival:
      std::ranges::stable_sort(jobs, {}, [&](JobIndex job) { return problem.job(job).arrival; });
      break;
  }
  return analysis.features().after ? respecting_after(problem, jobs) : jobs;
}

}  // namespace chromasim
