#include "core/planners/best_greedy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/model/score.hpp"
#include "core/planners/greedy.hpp"
#include "core/planners/job_order.hpp"

namespace chromasim {
namespace {

/// Above this many jobs, a thorough first fit on crowded resources can take minutes.
constexpr int most_jobs_placed_thoroughly = 20'000;
/// Of a time limit, at that size. The online rules come next, and often do far better than another order.
constexpr double share_for_hasty_orders = 0.3;

constexpr const char* stopped_early = "none; it was stopped before it had tried every greedy order";

/// Likeliest winner first.
std::vector<Order> distinct_orders(const Features& features) {
  std::vector<Order> orders;
  if (features.arrivals) orders.push_back(Order::arrival);
  if (features.weights) orders.push_back(Order::ratio);
  if (!features.equal_lengths) orders.push_back(Order::shortest);
  orders.insert(orders.end(), {Order::degree, Order::input, Order::random});
  return orders;
}

/// Arrival order ignores lengths, and shortest first ignores arrivals. These blends lie between: a job ranks
/// as if it arrived this many of its lengths later.
constexpr std::array length_factors{1.0, 4.0, 16.0};

std::vector<JobIndex> blended_order(const Analysis& analysis, double length_factor) {
  const Problem& problem = analysis.problem();
  const double mean_weight = static_cast<double>(total_weight(problem)) / problem.job_count();
  std::vector<std::pair<double, JobIndex>> ranked;
  for (const Job& job : problem.jobs()) {
    const double delay =
        length_factor * static_cast<double>(job.length) * mean_weight / ranking_weight(job.weight);
    ranked.emplace_back(static_cast<double>(job.arrival) + delay, count_of(ranked));
  }
  std::ranges::sort(ranked);
  std::vector<JobIndex> jobs;
  for (const auto& [rank, job] : ranked) jobs.push_back(job);
  return analysis.features().after ? respecting_after(problem, jobs) : jobs;
}

std::string_view greedy_name(Model model) {
  if (model == Model::preemptive) return "p-greedy";
  return model == Model::non_preemptive ? "np-greedy" : "co-greedy";
}

struct Trial {
  Order order;
  Model model;
  std::optional<double> length_factor;  ///< Blends lengths into the arrival order.
};

std::vector<Trial> trials_for(const Analysis& analysis) {
  const Model model = analysis.problem().model();
  const std::vector<Order> orders = distinct_orders(analysis.features());
  std::vector<Trial> trials;
  for (const Order order : orders) {
    trials.push_back({order, model});
    if (order != Order::arrival) continue;
    for (const double factor : length_factors) trials.push_back({order, model, factor});
  }
  if (model == Model::preemptive) {
    for (const Order order : orders) trials.push_back({order, Model::non_preemptive});
  }
  return trials;
}

}  // namespace

Coloring best_greedy(const Analysis& analysis, std::uint64_t seed, Cost good_enough, Budget budget) {
  const Problem& problem = analysis.problem();
  const bool is_hasty = problem.job_count() > most_jobs_placed_thoroughly &&
                        (problem.resource_count() > 0 || analysis.features().cap);
  Coloring best;
  if (is_hasty) best.guarantee = "none; at this size the greedy start may miss holes between jobs";
  Score best_score;
  Overtime overtime(budget);
  const Budget clock_for_more = is_hasty ? budget.share(share_for_hasty_orders) : budget;
  std::chrono::nanoseconds last_took{0};
  for (const auto& [order, model, length_factor] : trials_for(analysis)) {
    if (!best.slices.empty() && !clock_for_more.has_time_for(2 * last_took.count())) {
      best.guarantee = stopped_early;
      break;
    }
    const std::vector<JobIndex> jobs =
        length_factor ? blended_order(analysis, *length_factor) : ordered_jobs(analysis, order, seed);
    const Budget::Clock::time_point began = Budget::Clock::now();
    const Placer::Search search = is_hasty ? Placer::Search::hasty : Placer::Search::thorough;
    Schedule schedule = first_fit(analysis, model, jobs, search, &overtime);
    if (overtime.is_over()) best.guarantee = stopped_early;
    const Score score = score_of(problem, schedule);
    if (best.slices.empty() || score < best_score) {
      best_score = score;
      best.slices = std::move(schedule);
      best.method =
          fmt::format("{} in {} order", greedy_name(model), length_factor ? "blended" : order_name(order));
    }
    if (best_score <= Score{.sum = good_enough}) break;
    last_took = Budget::Clock::now() - began;
  }
  return best;
}

}  // namespace chromasim
