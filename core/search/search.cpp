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
// As shares of the whole budget.
constexpr double trial_share = 0.05;
constexpr double walk_share = 0.2;
constexpr double least_steps_for_a_walk = 100'000;
/// Setting a walk up and scoring its result, for each slice. Under a time limit that much is kept in hand.
constexpr Steps overhead_per_slice = 600;
constexpr double share_for_coloring_before_preemption = 0.7;
constexpr double share_for_a_beam = 0.5;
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
    while (!incumbent_.meets_bound() && !budget_.is_exhausted() && budget_.has_time_for(2 * overhead())) {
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

  void walk(Arm& arm) {
    const auto left = static_cast<double>(budget_.steps_left() + 1);
    const auto overhead_steps = static_cast<double>(overhead());
    const double wanted = std::max({(std::isinf(arm.promise) ? trial_share : walk_share) * total_,
                                    2 * overhead_steps, least_steps_for_a_walk});
    const double steps =
        std::max(1.0, std::min(wanted, budget_.is_timed() ? left - 2 * overhead_steps : left));
    const Score before = incumbent_.score();
    incumbent_.offer((*arm.method)(incumbent_.schedule(), arm.heat, steps / left));
    const Score after = incumbent_.score();
    if (budget_.is_timed())
      longest_overrun_ = std::max(longest_overrun_, static_cast<Steps>(left - steps) - budget_.steps_left());
    arm.promise =
        static_cast<double>(before.overdue > after.overdue ? before.sum : before.sum - after.sum) / steps;
  }

  Incumbent& incumbent_;
  Budget& budget_;
  std::vector<Method> methods_;
  std::vector<Arm> arms_;
  double total_;
  Steps longest_overrun_ = 0;
};

}  // namespace
}  // namespace search

Schedule improve_by_search(const PlanRequest& request, Schedule start, Cost lower_bound, Budget& budget) {
  const Analysis& analysis = request.analysis();
  const bool is_in_slots = std::ranges::all_of(start, [&](const Slice& slice) {
    return slice.start % request.features().longest == 0 && slice.end % request.features().longest == 0;
  });
  search::Incumbent incumbent(request, std::move(start), lower_bound);
  Budget for_beam = budget.share(search::share_for_a_beam);
  if (budget.has_time_for(search::least_beam_steps_per_job * request.problem().job_count())) {
    if (std::optional<Schedule> built = plan_chains_by_beam(request.problem(), for_beam))
      incumbent.offer(incumbent.scored(std::move(*built)));
  }
  budget.spend(for_beam.spent());

  bool is_covered = false;
  if (is_in_slots && search::suits_evolution(analysis)) {
    is_covered = request.problem().model() != Model::preemptive || request.features().longest == 1;
    Budget part = budget.share(is_covered ? 1 : search::share_for_coloring_before_preemption);
    search::Crew crew(request.options(), part);
    search::evolve_coloring(analysis, incumbent, crew);
    budget.spend(part.spent());
  }
  if (!is_covered && !incumbent.meets_bound() && !budget.is_exhausted()) {
    search::Crew crew(request.options(), budget);
    if (search::suits_breeding(request.problem(), budget)) {
      search::breed_schedules(analysis, incumbent, crew);
    } else {
      search::Portfolio(analysis, incumbent, crew).run();
    }
  }
  return incumbent.schedule();
}

}  // namespace chromasim
