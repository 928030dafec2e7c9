#include "core/search/search.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/model/subproblem.hpp"
#include "core/search/breeding.hpp"
#include "core/search/chain_beam.hpp"
#include "core/search/coloring/evolution.hpp"
#include "core/search/methods.hpp"
#include "core/search/orders/order_walk.hpp"
#include "core/search/switches.hpp"

namespace chromasim {
namespace search {
namespace {

/// Coldest first: a cold walk always gains, while a hot one gains more only if it has time to recover.
constexpr std::array heats{0.03, 0.2, 1.0};
// As shares of the whole budget. Longer walks cool more slowly, and leave fewer chances to change method.
constexpr double trial_share = 0.05;
constexpr double walk_share = 0.2;
/// A shorter walk would be over before it had cooled.
constexpr double least_steps_for_a_walk = 100'000;
/// Setting a walk up and scoring its result, for each slice. Under a time limit that much is kept in hand.
constexpr Steps overhead_per_slice = 600;
/// A walk is at least this many overheads long, and so many are kept in hand. Fewer risk a late finish.
constexpr int overheads_in_hand = 2;
/// Coloring never splits a job, so the rest of the budget is for the methods that do.
constexpr double share_for_coloring_before_preemption = 0.7;
/// More widens the beam, and leaves less to anneal its result.
constexpr double share_for_a_beam = 0.5;
/// A beam gives nothing until it ends, so it does not start with less time than this.
constexpr Steps least_beam_steps_per_job = 3000;

/// Where no other method applies, or sees the weights, the search on lists gets the whole budget. Where
/// `after` is all that it has to offer, it gets this much.
constexpr double share_for_lists = 0.3;
/// Of that, the families' order. The rest is for single jobs, which only polish a good order.
constexpr double share_for_families = 0.6;
/// Each move times the rest of the list, so beyond this the other methods gain faster.
constexpr int most_jobs_listed_by_choice = 1500;
/// With speeds, ripples take over much sooner.
constexpr int most_jobs_listed_with_speeds = 300;
/// A walk on lists times the whole list about this often before it makes a move.
constexpr Steps list_set_up_steps_per_job = 3000;

/// For problems too large to breed. Each method at each heat has a trial on the best schedule, and from then
/// on the one that last gained fastest goes next.
class Portfolio {
 public:
  Portfolio(const Analysis& analysis, Incumbent& incumbent, Crew& crew)
      : incumbent_(incumbent),
        crew_(crew),
        budget_(crew.budget()),
        walks_(walks_for(analysis, incumbent.schedule())),
        total_(static_cast<double>(budget_.steps_left())) {
    for (const double heat : heats) {
      for (const Walk& walk : walks_) arms_.push_back({&walk, heat});
    }
  }

  void run() {
    while (!incumbent_.meets_bound() && !budget_.is_exhausted() &&
           budget_.has_time_for(overheads_in_hand * overhead())) {
      const auto arm = std::ranges::max_element(arms_, {}, &Arm::promise);
      walk(*arm);
      std::rotate(arm, arm + 1, arms_.end());  // Among equals, the one that has rested longest is next.
    }
  }

 private:
  struct Arm {
    const Walk* walk = nullptr;
    double heat = 0;
    double promise = HUGE_VAL;  ///< Its last gain for each step.
  };

  Steps overhead() const {
    return std::max(longest_overrun_, overhead_per_slice * std::ssize(incumbent_.schedule()));
  }

  double steps_for(const Arm& arm, double left) const {
    const double in_hand = overheads_in_hand * static_cast<double>(overhead());
    const bool is_untried = std::isinf(arm.promise);
    const double share = is_untried ? trial_share : walk_share;
    const double wanted = std::max({share * total_, in_hand, least_steps_for_a_walk});
    const double available = budget_.is_timed() ? left - in_hand : left;
    return std::max(1.0, std::min(wanted, available));
  }

  void walk(Arm& arm) {
    const auto left = static_cast<double>(budget_.steps_left() + 1);
    const double steps = steps_for(arm, left);
    const Score before = incumbent_.score();
    const Candidate result = best_of_lanes(*arm.walk, arm.heat, steps / left, incumbent_, crew_);
    incumbent_.offer(result);
    const Score after = incumbent_.score();
    if (budget_.is_timed())
      longest_overrun_ = std::max(longest_overrun_, static_cast<Steps>(left - steps) - budget_.steps_left());
    // Less lateness outranks any fall in the sum.
    const Cost gain = before.overdue > after.overdue ? before.sum : before.sum - after.sum;
    arm.promise = static_cast<double>(gain) / steps;
  }

  Incumbent& incumbent_;
  Crew& crew_;
  Budget& budget_;
  std::vector<Walk> walks_;
  std::vector<Arm> arms_;
  double total_;
  Steps longest_overrun_ = 0;
};

bool lies_in_slots(const Schedule& schedule, Ticks slot) {
  return std::ranges::all_of(
      schedule, [&](const Slice& slice) { return slice.start % slot == 0 && slice.end % slot == 0; });
}

/// Returns whether the beam applies.
bool try_chain_beam(const Problem& problem, Incumbent& incumbent, Budget& budget) {
  Budget part = budget.share(share_for_a_beam);
  if (!uses("beam") || !budget.has_time_for(least_beam_steps_per_job * problem.job_count())) return false;
  const std::optional<Schedule> built = plan_chains_by_beam(problem, part);
  if (built) incumbent.offer(incumbent.scored(*built));
  budget.spend(part.spent());
  return built.has_value();
}

void walk_on_lists(const PlanRequest& request, Mover mover, double share, Incumbent& incumbent,
                   Budget& budget) {
  const Analysis& analysis = request.analysis();
  Budget part = budget.share(share);
  if (incumbent.meets_bound() ||
      part.steps_left() < list_set_up_steps_per_job * request.problem().job_count())
    return;
  Crew crew(request.options(), part);
  const Walk walk = [&](const Schedule& start, double heat, Random& random, Budget& own) {
    return anneal_order(analysis, mover, start, heat, random, own);
  };
  incumbent.offer(best_of_lanes(walk, 1, 1, incumbent, crew));
  budget.spend(part.spent());
}

void search_lists(const PlanRequest& request, double share, Incumbent& incumbent, Budget& budget) {
  Budget part = budget.share(share);
  const int families = count_of(families_of(request.problem()));
  if (uses("families") && families > 1 && families < request.problem().job_count())
    walk_on_lists(request, Mover::family, share_for_families, incumbent, part);
  if (uses("lists")) walk_on_lists(request, Mover::job, 1, incumbent, part);
  budget.spend(part.spent());
}

void search_colorings(const PlanRequest& request, double share, Incumbent& incumbent, Budget& budget) {
  Budget part = budget.share(share);
  Crew crew(request.options(), part);
  evolve_coloring(request.analysis(), incumbent, crew);
  budget.spend(part.spent());
}

void search_schedules(const PlanRequest& request, Incumbent& incumbent, Budget& budget) {
  Crew crew(request.options(), budget);
  if (uses("breeding") && suits_breeding(request.problem(), budget)) {
    breed_schedules(request.analysis(), incumbent, crew);
  } else {
    Portfolio(request.analysis(), incumbent, crew).run();
  }
}

}  // namespace
}  // namespace search

Schedule improve_by_search(const PlanRequest& request, Schedule start, Cost lower_bound, Budget& budget) {
  const bool is_in_slots = search::lies_in_slots(start, request.features().longest);
  search::Incumbent incumbent(request, std::move(start), lower_bound);
  const Features& features = request.features();
  const bool has_speeds = !request.analysis().speeds().empty();
  const bool is_short = request.problem().job_count() <= search::most_jobs_listed_with_speeds;
  const bool is_like_a_shop = features.weightless && features.after && !features.handover;
  if (features.bundles || is_like_a_shop || (has_speeds && is_short)) {
    search::search_lists(request, 1, incumbent, budget);
    return incumbent.schedule();
  }
  if (has_speeds) {
    search::Crew crew(request.options(), budget);
    search::Portfolio(request.analysis(), incumbent, crew).run();
    return incumbent.schedule();
  }
  const bool has_used_beam = search::try_chain_beam(request.problem(), incumbent, budget);
  if (features.after && !has_used_beam && request.problem().job_count() <= search::most_jobs_listed_by_choice)
    search::search_lists(request, search::share_for_lists, incumbent, budget);

  if (is_in_slots && search::uses("evolution") && search::suits_evolution(request.analysis())) {
    const bool can_split_jobs =
        request.problem().model() == Model::preemptive && request.features().longest != 1;
    const double share = can_split_jobs ? search::share_for_coloring_before_preemption : 1;
    search::search_colorings(request, share, incumbent, budget);
    if (!can_split_jobs) return incumbent.schedule();
  }
  if (!incumbent.meets_bound() && !budget.is_exhausted())
    search::search_schedules(request, incumbent, budget);
  return incumbent.schedule();
}

}  // namespace chromasim
