#include "core/search/search.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/search/breeding.hpp"
#include "core/search/chain_beam.hpp"
#include "core/search/coloring/evolution.hpp"
#include "core/search/methods.hpp"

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

/// For problems too large to breed. Each method at each heat has a trial on the best schedule, and from then
/// on the one that last gained fastest goes next.
class Portfolio {
 public:
  Portfolio(const Analysis& analysis, Incumbent& incumbent, Crew& crew)
      : incumbent_(incumbent),
        budget_(crew.budget()),
        methods_(methods_for(analysis, incumbent, crew)),
        total_(static_cast<double>(budget_.steps_left())) {
    for (const double heat : heats) {
      for (const Method& method : methods_) arms_.push_back({&method, heat});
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
    const Method* method = nullptr;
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
    const Candidate result = (*arm.method)(incumbent_.schedule(), arm.heat, steps / left);
    incumbent_.offer(result);
    const Score after = incumbent_.score();
    if (budget_.is_timed())
      longest_overrun_ = std::max(longest_overrun_, static_cast<Steps>(left - steps) - budget_.steps_left());
    // Less lateness outranks any fall in the sum.
    const Cost gain = before.overdue > after.overdue ? before.sum : before.sum - after.sum;
    arm.promise = static_cast<double>(gain) / steps;
  }

  Incumbent& incumbent_;
  Budget& budget_;
  std::vector<Method> methods_;
  std::vector<Arm> arms_;
  double total_;
  Steps longest_overrun_ = 0;
};

bool lies_in_slots(const Schedule& schedule, Ticks slot) {
  return std::ranges::all_of(
      schedule, [&](const Slice& slice) { return slice.start % slot == 0 && slice.end % slot == 0; });
}

void try_chain_beam(const Problem& problem, Incumbent& incumbent, Budget& budget) {
  Budget part = budget.share(share_for_a_beam);
  if (budget.has_time_for(least_beam_steps_per_job * problem.job_count())) {
    std::optional<Schedule> built = plan_chains_by_beam(problem, part);
    if (built) incumbent.offer(incumbent.scored(std::move(*built)));
  }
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
  if (suits_breeding(request.problem(), budget)) {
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
  search::try_chain_beam(request.problem(), incumbent, budget);

  if (is_in_slots && search::suits_evolution(request.analysis())) {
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
