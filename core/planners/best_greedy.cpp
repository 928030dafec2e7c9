#include "core/planners/best_greedy.hpp"

#include <fmt/format.h>

#include "core/model/score.hpp"
#include "core/planners/greedy.hpp"
#include "core/planners/job_order.hpp"

namespace chromasim {
namespace {

/// Above this many jobs, a thorough first fit on crowded resources can take minutes.
constexpr int most_jobs_placed_thoroughly = 20'000;

/// Likeliest winner first.
std::vector<Order> distinct_orders(const Features& features) {
  std::vector<Order> orders;
  if (features.arrivals) orders.push_back(Order::arrival);
  if (features.weights) orders.push_back(Order::ratio);
  if (!features.equal_lengths) orders.push_back(Order::shortest);
  orders.insert(orders.end(), {Order::degree, Order::input, Order::random});
  return orders;
}

std::string_view greedy_name(Model model) {
  if (model == Model::preemptive) return "p-greedy";
  return model == Model::non_preemptive ? "np-greedy" : "co-greedy";
}

}  // namespace

Coloring best_greedy(const Analysis& analysis, std::uint64_t seed, Cost good_enough, Budget budget) {
  const Problem& problem = analysis.problem();
  const Placer::Search search =
      problem.job_count() > most_jobs_placed_thoroughly ? Placer::Search::hasty : Placer::Search::thorough;
  std::vector<Model> models{problem.model()};
  if (problem.model() == Model::preemptive) models.push_back(Model::non_preemptive);

  Coloring best;
  Score best_score;
  for (const Order order : distinct_orders(analysis.features())) {
    const std::vector<JobIndex> jobs = ordered_jobs(analysis, order, seed);
    for (const Model model : models) {
      Schedule schedule = first_fit(analysis, model, jobs, search);
      const Score score = score_of(problem, schedule);
      if (best.slices.empty() || score < best_score) {
        best_score = score;
        best.slices = std::move(schedule);
        best.method = fmt::format("{} in {} order", greedy_name(model), order_name(order));
      }
      if (best_score <= Score{.sum = good_enough} || budget.is_out_of_time()) return best;
    }
  }
  return best;
}

}  // namespace chromasim
