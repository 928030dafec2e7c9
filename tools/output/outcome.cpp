#include "tools/output/outcome.hpp"

#include "core/model/score.hpp"

namespace chromasim {

double flow_bound(const Problem& problem, Cost lower_bound) {
  return problem.units().seconds(static_cast<long double>(lower_bound - sum_arrival(problem)) /
                                 total_weight(problem));
}

double flow_gap(const Problem& problem, double mean_flow, Cost lower_bound) {
  return mean_flow / flow_bound(problem, lower_bound) - 1;
}

}  // namespace chromasim
