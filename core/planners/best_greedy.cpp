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
        length_factor * static_cast<double>(job.length) * mean_weight / static_cast<double>(job.weight);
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

}  // namespace

Coloring best_greedy(const Analysis& analysis, std::uint64_t seed, Cost good_enough, Budget budget) {
  const Problem& problem = analysis.problem();
  const Placer::Search search =
      problem.job_count() > most_jobs_placed_thoroughly ? Placer::Search::hasty : Placer::Search::thorough;
  Coloring best;
  Score best_score;
  const auto is_done_after = [&](const std::vector<JobIndex>& jobs, std::string_view order, Model model) {
    const Budget::Clock::time_point began = Budget::Clock::now();
    Schedule schedule = first_fit(analysis, model, jobs, search);
    const Score score = score_of(problem, schedule);
    if (best.slices.empty() || score < best_score) {
      best_score = score;
      best.slices = std::move(schedule);
      best.method = fmt::format("{} in {} order", greedy_name(model), order);
    }
    const std::chrono::nanoseconds taken = Budget::Clock::now() - began;
    return best_score <= Score{.sum = good_enough} || !budget.has_time_for(2 * taken.count());
  };
  const std::vector<Order> orders = distinct_orders(analysis.features());
  for (const Order order : orders) {
    if (is_done_after(ordered_jobs(analysis, order, seed), order_name(order), problem.model())) return best;
    if (order != Order::arrival) continue;
    for (const double factor : length_factors) {
      if (is_done_after(blended_order(analysis, factor), "blended", problem.model())) return best;
    }
  }
  for (const Order order : orders) {
    if (problem.model() != Model::preemptive ||
        is_done_after(ordered_jobs(analysis, order, seed), order_name(order), Model::non_preemptive))
      break;
  }
  return best;
}

}  // namespace chromasim
