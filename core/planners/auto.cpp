#include "core/planners/auto.hpp"

#include "core/model/score.hpp"
#include "core/planners/best_greedy.hpp"
#include "core/planners/maxis.hpp"

namespace chromasim {

Coloring plan_auto(const PlanRequest& request) {
  const Problem& problem = request.problem();
  Coloring best =
      best_greedy(request.analysis(), request.options().seed, request.lower_bound(), request.budget(0));
  if (request.analysis().has_graph()) {
    Coloring rounds = plan_maxis(request);
    rounds.method = "mmaxis";
    if (score_of(problem, rounds.slices) < score_of(problem, best.slices)) return rounds;
  }
  return best;
}

}  // namespace chromasim
