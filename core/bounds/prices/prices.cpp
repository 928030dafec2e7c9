#include "core/bounds/prices/prices.hpp"

#include <cmath>

#include "core/bounds/prices/market.hpp"
#include "core/bounds/prices/weight_shares.hpp"

namespace chromasim {
namespace prices {
namespace {

// So that no sum of a proof can overflow.
constexpr Weight heaviest_total = Weight{1} << 36;
constexpr Cost largest_sum = Cost{1} << 72;
constexpr std::int64_t parts_of_the_total = std::int64_t{1} << 44;
/// No tick is worth more than all the weight, unless max_wait makes it so.
constexpr float highest_price_in_totals = 16;

// Bold steps build up the prices of a long queue. The last temperature is about what the bound loses by it.
constexpr Pace first_pace{.step = 0.6F, .temperature = 0.04F};
constexpr Pace last_pace{.step = 0.0005F, .temperature = 0.001F};
/// A first, quick descent may settle an easy problem, and shows what a proof costs.
constexpr double share_of_a_trial = 0.15;
/// The second begins this far along the same course.
constexpr double head_start = 0.2;

/// Better prices make more sets nearly as dear as the dearest, so the last proof costs more than the first.
constexpr double growth_of_a_proof = 4;
constexpr double most_for_haggling = 0.97;

/// The slots are as fine as allows this many rounds of orders.
constexpr Steps wanted_rounds = 700;
constexpr Steps fewest_rounds = 200;
constexpr int fewest_slots = 16;
/// Finer slots gain nothing.
constexpr int most_slots_per_job = 16;
/// A set market must prove each slot's dearest set, which is hopeless on more jobs.
constexpr int most_jobs_in_a_set_market = 400;
/// Of a usual weight. To divide by, for a job that has kept none.
constexpr double least_weight = 1e-6;

// What a round costs.
constexpr Steps steps_per_buyer = 100;
constexpr Steps steps_per_slot_of_a_buyer = 10;
constexpr double steps_per_resource_of_a_slot = 2;
constexpr double steps_per_job_of_a_clique_slot = 8;
constexpr double steps_per_job_of_a_set_slot = 60;

/// The least gap that any rival must leave after the job.
Ticks handover_owed_to(const BoundRequest& request, JobIndex job) {
  const Problem& problem = request.problem();
  if (request.allows_preemption() || request.analysis.features().cap || !problem.neighbours(job).empty())
    return 0;
  std::optional<Ticks> least;
  for (const Claim& claim : problem.claims_of(job)) {
    const Ticks handover = problem.resource(claim.resource).handover;
    if (problem.claims_on(claim.resource).size() > 1) least = std::min(least.value_or(handover), handover);
  }
  return least.value_or(0);
}

Currency currency_of(const Problem& problem) {
  const Weight total = total_weight(problem);
  const int counted =
      problem.objective() == Objective::bundles ? problem.bundle_count() : problem.job_count();
  return {.usual_weight = static_cast<float>(total) / static_cast<float>(counted),
          .highest_price = highest_price_in_totals * static_cast<float>(total),
          .parts = parts_of_the_total / total};
}

Pace pace_at(double progress) {
  const auto between = [&](float first, float last) {
    return static_cast<float>(first * std::pow(last / first, progress));
  };
  return {between(first_pace.step, last_pace.step), between(first_pace.temperature, last_pace.temperature)};
}

class Auction {
 public:
  Auction(const BoundRequest& request, const TimeGrid& grid, Market& market, Currency currency)
      : problem_(request.problem()),
        grid_(grid),
        market_(market),
        currency_(currency),
        shares_(problem_),
        blender_(grid),
        prices_(grid.size()),
        usage_(grid.size()) {
    const std::vector<Ticks> releases = earliest_starts(problem_);
    for (JobIndex job = 0; job < problem_.job_count(); ++job) {
      const Ticks length = problem_.job(job).length;
      Buyer& buyer = buyers_.emplace_back(Buyer{.release = releases[job],
                                                .latest_end = request.latest_end(job),
                                                .length = length,
                                                .hold = length + handover_owed_to(request, job),
                                                .may_pause = request.allows_preemption() && length > 1,
                                                .first = grid.slot_at(releases[job])});
      let_look_ahead(buyer, 0);
    }
  }

  /// Rounds of orders and changes of price, from this point of the course to its end.
  void haggle(double progress, Budget& budget) {
    while (!budget.is_exhausted())
      hold_round(pace_at(progress + (1 - progress) * budget.fraction_used()), budget);
  }

  /// In integers.
  std::optional<Cost> proven_bound(Budget& budget) {
    const std::optional<Cost> income = market_.most_income(budget);
    if (!income) return std::nullopt;
    const auto [weights, of_lengths] = shares_.divide<Cost>(currency_.parts);
    Cost sum = of_lengths - *income;
    std::vector<Cost> prices;
    for (JobIndex job = 0; job < problem_.job_count(); ++job) {
      const Buyer& buyer = buyers_[job];
      prices.resize(buyer.slot_count());
      market_.quote_whole(job, buyer, prices);
      sum +=
          weights[job] * (buyer.release + buyer.length) + least_payment(buyer, grid_, weights[job], prices);
    }
    return (std::max<Cost>(sum, 0) + currency_.parts - 1) / currency_.parts;
  }

 private:
  void let_look_ahead(Buyer& buyer, double delay) const {
    const auto most_delay =
        static_cast<double>(std::min(buyer.latest_end, grid_.start_of(grid_.size())) - buyer.release);
    const Ticks last = buyer.release + static_cast<Ticks>(std::min(delay, most_delay)) + buyer.hold;
    buyer.end = std::min(grid_.size(), grid_.slot_at(last) + 1);
  }

  void hold_round(Pace pace, Budget& budget) {
    const std::vector<double> weights = shares_.divide<double>(1).kept;
    std::vector<double> ends(buyers_.size());
    Steps slots = 0;
    for (JobIndex job = 0; job < problem_.job_count(); ++job) {
      Buyer& buyer = buyers_[job];
      const std::span<float> prices(prices_.data(), buyer.slot_count());
      const std::span<float> usage(usage_.data(), buyer.slot_count());
      const double weight = std::max(weights[job], least_weight * currency_.usual_weight);
      market_.quote(job, buyer, prices);
      const Blend blend = blender_.blend(buyer, weight, prices, pace.temperature, usage);
      market_.take_order(job, buyer, usage);
      ends[job] = static_cast<double>(buyer.release + buyer.length) + blend.mean_delay;
      slots += buyer.slot_count();

      // No delay is worth more than what the job pays now. The margin allows for the next change of price.
      const double worthwhile_delay = blend.least_payment / weight;
      const double margin = farthest_choice * pace.temperature + pace.step;
      let_look_ahead(buyer,
                     worthwhile_delay + margin * (worthwhile_delay + static_cast<double>(buyer.length)));
    }
    market_.adjust(pace, budget);
    shares_.adjust(std::move(ends), pace.step);
    const int offers_per_slot = grid_.is_exact() ? 1 : 2;
    budget.spend(steps_per_buyer * problem_.job_count() +
                 steps_per_slot_of_a_buyer * offers_per_slot * slots);
  }

  const Problem& problem_;
  const TimeGrid& grid_;
  Market& market_;
  Currency currency_;
  WeightShares shares_;
  Blender blender_;
  std::vector<Buyer> buyers_;
  std::vector<float> prices_;
  std::vector<float> usage_;
};

/// The share of all slots that the jobs look at, added up. A job looks about twice as far as it waits.
double reach_of_the_jobs(const BoundRequest& request) {
  const Problem& problem = request.problem();
  const TimeGrid grid(request, problem.job_count());
  const std::vector<Ticks> ends = completion_times(problem, request.schedule);
  double slots = 0;
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    const Ticks arrival = problem.job(job).arrival;
    slots += 1 + grid.slot_at(ends[job] + (ends[job] - arrival)) - grid.slot_at(arrival);
  }
  return slots / grid.size();
}

/// `steps_per_slot` is what the market spends on each in a round.
int affordable_slots(const BoundRequest& request, Steps steps, double steps_per_slot) {
  const int jobs = request.problem().job_count();
  const Steps for_a_round = steps / wanted_rounds;
  const auto for_slots = static_cast<double>(for_a_round - steps_per_buyer * jobs);
  const double each = steps_per_slot + 2 * steps_per_slot_of_a_buyer * reach_of_the_jobs(request);
  return static_cast<int>(
      std::clamp(for_slots / each, 0.0, 1.0 * most_slots_per_job * std::max(jobs, fewest_slots)));
}

/// Even the fewest slots may be worth a try with fewer rounds.
bool can_afford(const BoundRequest& request, Steps steps, double steps_per_slot) {
  const Steps as_if = steps / fewest_rounds * wanted_rounds;
  if (steps / fewest_rounds < steps_per_buyer * request.problem().job_count()) return false;
  return affordable_slots(request, as_if, steps_per_slot) >= fewest_slots;
}

bool sums_fit(const Problem& problem) {
  const Weight total = total_weight(problem);
  return total > 0 && total < heaviest_total && Cost{total} * problem.horizon() < largest_sum;
}

template <class OpenMarket>
Cost price_bound(const BoundRequest& request, int slots, OpenMarket open_market, Budget& budget) {
  const TimeGrid grid(request, std::max(slots, fewest_slots));
  const Currency currency = currency_of(request.problem());
  const std::unique_ptr<Market> market = open_market(request, grid, currency);
  Auction auction(request, grid, *market, currency);
  Cost bound = 0;
  const auto haggle = [&](double progress, double share) {
    Budget part = budget.share(share);
    auction.haggle(progress, part);
    budget.spend(part.spent());
  };
  // Returns the share of its budget that it took.
  const auto prove = [&](double share) {
    Budget part = budget.share(share);
    bound = std::max(bound, auction.proven_bound(part).value_or(0));
    budget.spend(part.spent());
    part.refresh();
    return part.fraction_used();
  };
  haggle(0, share_of_a_trial);
  const double for_a_proof = share_of_a_trial * prove(share_of_a_trial);
  if (bound >= request.score.sum || bound <= request.rival) return bound;
  haggle(head_start, most_for_haggling - growth_of_a_proof * for_a_proof);
  prove(1);
  return bound;
}

double steps_per_clique_slot(const Problem& problem) {
  const double for_cliques =
      problem.edge_count() > 0 ? steps_per_job_of_a_clique_slot * problem.job_count() : 0;
  return steps_per_resource_of_a_slot * problem.resource_count() + for_cliques;
}

double steps_per_set_slot(const Problem& problem) {
  return steps_per_job_of_a_set_slot * problem.job_count();
}

}  // namespace
}  // namespace prices

bool suits_clique_prices(const BoundRequest& request, Steps steps) {
  using namespace prices;
  return sums_fit(request.problem()) && can_afford(request, steps, steps_per_clique_slot(request.problem()));
}

Cost clique_price_bound(const BoundRequest& request, Budget& budget) {
  using namespace prices;
  const int slots = affordable_slots(request, budget.steps_left(), steps_per_clique_slot(request.problem()));
  return price_bound(request, slots, clique_market, budget);
}

bool suits_set_prices(const BoundRequest& request, Steps steps) {
  using namespace prices;
  const Problem& problem = request.problem();
  return problem.job_count() <= most_jobs_in_a_set_market && sums_fit(problem) &&
         request.analysis.has_graph() && may_have_other_cliques(problem) &&
         can_afford(request, steps, steps_per_set_slot(problem));
}

Cost set_price_bound(const BoundRequest& request, Budget& budget) {
  using namespace prices;
  const int slots = affordable_slots(request, budget.steps_left(), steps_per_set_slot(request.problem()));
  return price_bound(request, slots, set_market, budget);
}

}  // namespace chromasim
