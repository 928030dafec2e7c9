#include "core/bounds/strong_bounds.hpp"

#include <array>

#include "core/bounds/class_search.hpp"
#include "core/bounds/prices/prices.hpp"
#include "core/bounds/windows/windows.hpp"
#include "core/planners/thin/thin.hpp"
#include "core/search/crew.hpp"

namespace chromasim {
namespace {

/// Of what is left, unless no later stage suits. The first stage's methods mostly end early, or never.
constexpr std::array share_of_the_stages{0.35, 0.7, 1.0};
/// Independence numbers bound only graphs with at least this share of all pairs in conflict.
constexpr double least_density_for_class_sizes = 0.2;
constexpr int most_jobs_for_class_sizes = 2000;

bool suits_class_sizes(const BoundRequest& request, Steps /*steps*/) {
  const Analysis& analysis = request.analysis;
  const int count = request.problem().job_count();
  if (count > most_jobs_for_class_sizes || analysis.features().arrivals || analysis.features().bundles)
    return false;
  const auto rivals = static_cast<double>(analysis.graph().adjacency.item_count());
  return rivals >= least_density_for_class_sizes * count * (count - 1);
}

Cost prove_by_class_sizes(const BoundRequest& request, Budget& budget) {
  return class_size_bound(request.analysis, budget);
}

bool suits_split_tables(const BoundRequest& request, Steps /*steps*/) {
  return !request.allows_preemption() && may_be_thin(request.analysis);
}

Cost prove_by_split_tables(const BoundRequest& request, Budget& budget) {
  return thin::bound_on_start_times(request.analysis, request.score.overdue == 0, budget);
}

constexpr std::array<BoundMethod, 6> all_bound_methods{{
    {"class sizes", 0, suits_class_sizes, prove_by_class_sizes},
    {"class search", 0, suits_class_search, class_search_bound},
    {"elimination", 0, suits_split_tables, prove_by_split_tables},
    {"windows", 1, suits_windows, nullptr, window_bound},
    {"clique prices", 2, suits_clique_prices, clique_price_bound},
    {"set prices", 2, suits_set_prices, set_price_bound},
}};

struct BoundTask {
  const BoundMethod* method = nullptr;
  int part = 0;
  Cost bound = 0;
};

ProvenBound run_stage(ProvenBound known, std::span<const BoundMethod* const> methods,
                      const BoundRequest& request, double share, search::Crew& crew) {
  std::vector<BoundTask> tasks;
  for (const BoundMethod* method : methods) {
    const int parts = method->prove_part != nullptr ? crew.width() : 1;
    for (int part = 0; part < parts; ++part) tasks.push_back({method, part});
  }
  crew.run(count_of(tasks), share, [&](int index, Random& /*random*/, Budget& budget) {
    BoundTask& task = tasks[index];
    const BoundMethod& method = *task.method;
    task.bound = method.prove != nullptr ? method.prove(request, budget)
                                         : method.prove_part(request, task.part, crew.width(), budget);
  });
  for (const BoundMethod* method : methods) {
    Cost sum = 0;
    for (const BoundTask& task : tasks) sum += task.method == method ? task.bound : 0;
    known.raise_to(sum, method->name);
  }
  return known;
}

}  // namespace

std::span<const BoundMethod> bound_methods() {
  return all_bound_methods;
}

ProvenBound strengthen(ProvenBound known, const BoundRequest& request, const PlanOptions& options,
                       Budget& budget) {
  std::array<std::vector<const BoundMethod*>, share_of_the_stages.size()> stages;
  int last_stage = 0;
  for (const BoundMethod& method : all_bound_methods) {
    if (budget.is_exhausted() || !method.suits(request, budget.steps_left())) continue;
    stages.at(method.stage).push_back(&method);
    last_stage = method.stage;
  }
  search::Crew crew(options, budget);
  for (int stage = 0; stage <= last_stage; ++stage) {
    if (stages.at(stage).empty() || known.sum >= request.score.sum || budget.is_exhausted()) continue;
    const double share = stage == last_stage ? 1 : share_of_the_stages.at(stage);
    known = run_stage(std::move(known), stages.at(stage), request, share, crew);
  }
  return known;
}

}  // namespace chromasim
