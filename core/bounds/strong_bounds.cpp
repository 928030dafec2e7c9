#include "core/bounds/strong_bounds.hpp"

#include <array>

#include "core/bounds/class_search.hpp"
#include "core/bounds/prices/prices.hpp"
#include "core/bounds/windows/windows.hpp"
#include "core/planners/thin/thin.hpp"
#include "core/search/crew.hpp"

namespace chromasim {
namespace {

/// Of what is left. The first stage's methods mostly end early, or never. The last has what the second
/// leaves.
constexpr std::array share_of_the_stages{0.35, 1.0, 1.0};
/// Of the first stage. It is enough where queues are short, and elsewhere shows whether windows lead.
constexpr double share_for_a_first_sweep = 0.25;
/// Independence numbers bound only graphs with at least this share of all pairs in conflict.
constexpr double least_density_for_class_sizes = 0.2;
constexpr int most_jobs_for_class_sizes = 2000;
/// With more, the tables are split so often that prices do as well.
constexpr std::size_t most_mean_rivals_for_split_tables = 8;

bool suits_class_sizes(const BoundRequest& request, Steps /*steps*/) {
  const Analysis& analysis = request.analysis;
  const int count = request.problem().job_count();
  if (count > most_jobs_for_class_sizes || analysis.features().arrivals || analysis.features().bundles)
    return false;
  const auto rivals = static_cast<double>(analysis.graph().adjacency.item_count());
  return rivals >= least_density_for_class_sizes * count * (count - 1);
}

/// On large dense graphs nothing else comes close, and the proof can take minutes.
bool suits_class_sizes_at_length(const BoundRequest& request, Steps steps) {
  return suits_class_sizes(request, steps) && !suits_set_prices(request, steps);
}

Cost prove_by_class_sizes(const BoundRequest& request, Budget& budget) {
  return class_size_bound(request.analysis, budget);
}

bool suits_split_tables(const BoundRequest& request, Steps /*steps*/) {
  if (request.allows_preemption() || !may_be_thin(request.analysis)) return false;
  return request.analysis.graph().adjacency.item_count() <=
         most_mean_rivals_for_split_tables * request.problem().jobs().size();
}

Cost prove_by_split_tables(const BoundRequest& request, Budget& budget) {
  return thin::bound_on_start_times(request.analysis, request.score.overdue == 0, budget);
}

/// The whole timeline at once, since a cut always loses a little.
Cost prove_by_a_first_sweep(const BoundRequest& request, Budget& budget) {
  Budget part = budget.share(share_for_a_first_sweep);
  const Cost bound = window_bound(request, 0, 1, part);
  budget.spend(part.spent());
  return bound;
}

constexpr std::array<BoundMethod, 8> all_bound_methods{{
    {"class sizes", 0, suits_class_sizes, prove_by_class_sizes},
    {"class search", 0, suits_class_search, class_search_bound},
    {"elimination", 0, suits_split_tables, prove_by_split_tables},
    {"windows", 0, suits_windows, prove_by_a_first_sweep},
    {"clique prices", 1, suits_clique_prices, clique_price_bound},
    {"set prices", 1, suits_set_prices, set_price_bound},
    {"class sizes", 1, suits_class_sizes_at_length, prove_by_class_sizes},
    {"windows", 2, suits_windows, nullptr, window_bound},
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
    BoundRequest of_this_stage = request;
    if (std::ranges::count(stages.back(), known.method, &BoundMethod::name) > 0)
      of_this_stage.rival = known.sum;
    known = run_stage(std::move(known), stages.at(stage), of_this_stage, share, crew);
  }
  return known;
}

}  // namespace chromasim
