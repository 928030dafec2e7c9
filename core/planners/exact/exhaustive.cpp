#include "core/planners/exact/exhaustive.hpp"

#include <algorithm>

#include "core/model/score.hpp"
#include "core/planners/exact/branching.hpp"
#include "core/planners/exact/pruning.hpp"

namespace chromasim {
namespace {

/// With preemption the recursion is as deep as the schedule has ticks.
constexpr Ticks most_ticks_of_work = 2000;
// What bounding a child and exploring a state cost. A bound costs two jobs' worth even with none left.
constexpr Steps steps_per_bounded_job = 50;
constexpr Steps steps_per_bound = 2 * steps_per_bounded_job;
constexpr Steps steps_per_state = 500;

/// Where jobs fill whole slots the models agree, and rounds are the cheapest way to branch.
Model branching_model(const Analysis& analysis) {
  const Model model = analysis.problem().model();
  const Features& features = analysis.features();
  const bool models_agree = model == Model::preemptive ? features.longest == 1 : features.fills_slots();
  return models_agree ? Model::co_scheduling : model;
}

class TreeSearch {
 public:
  TreeSearch(const Analysis& analysis, Model model, Cost to_beat, Budget& budget)
      : problem_(analysis),
        branching_(problem_, model),
        bounds_(problem_),
        explored_(problem_, model == Model::preemptive),
        best_(to_beat),
        budget_(budget) {
    root_.release = earliest_starts(analysis.problem());
    for (const exact::SmallJob& job : problem_.jobs) {
      root_.unfinished |= exact::only(count_of(root_.left));
      root_.left.push_back(job.length);
    }
    if (model == Model::non_preemptive) root_.machine_free.resize(problem_.cap.value_or(0));
  }

  ExhaustiveSearch run() {
    const bool must_miss_a_deadline = !bounds_.lower_bound(root_, best_);
    if (must_miss_a_deadline) return {.complete = true};
    result_.complete = explore(root_);
    return result_;
  }

 private:
  struct Child {
    Cost bound = 0;
    exact::Move move;
  };

  bool meets_deadlines(exact::Move move, const exact::State& before) const {
    for (const JobIndex job : exact::Members{move.jobs}) {
      if (move.start + before.left[job] > problem_.jobs[job].deadline) return false;
    }
    return true;
  }

  std::vector<Child> promising_children(const exact::State& state, exact::State& scratch) {
    std::vector<Child> children;
    for (const exact::Move move : branching_.moves(state, budget_)) {
      if (!budget_.spend(steps_per_bound + steps_per_bounded_job * std::popcount(state.unfinished))) break;
      if (!meets_deadlines(move, state)) continue;
      scratch = state;
      branching_.apply(move, scratch);
      const std::optional<Cost> bound = bounds_.lower_bound(scratch, best_);
      if (bound && *bound < best_) children.push_back({*bound, move});
    }
    std::ranges::stable_sort(children, {}, &Child::bound);
    return children;
  }

  /// Returns false if the budget ended.
  bool explore(const exact::State& state) {
    if (state.unfinished == 0) {
      best_ = state.cost;
      result_.better.clear();
      for (const exact::Move move : path_) branching_.add_slices(move, result_.better);
      return true;
    }
    exact::State next;
    const std::vector<Child> children = promising_children(state, next);
    for (const auto& [bound, move] : children) {
      if (bound >= best_) break;
      if (!budget_.spend(steps_per_state + explored_.take_work())) return false;
      next = state;
      branching_.apply(move, next);
      // A state that only waited is matched by its own parent, which has not been explored to the end.
      const bool can_be_matched = move.jobs != 0 && next.unfinished != 0;
      if (can_be_matched && !explored_.admit(next)) continue;
      path_.push_back(move);
      if (!explore(next)) return false;
      path_.pop_back();
    }
    return budget_.spend(0);
  }

  exact::SmallProblem problem_;
  exact::Branching branching_;
  exact::StateBounds bounds_;
  exact::ExploredStates explored_;
  Cost best_;
  Budget& budget_;
  exact::State root_;
  std::vector<exact::Move> path_;
  ExhaustiveSearch result_;
};

}  // namespace

bool can_search_exhaustively(const Analysis& analysis) {
  const Problem& problem = analysis.problem();
  if (problem.job_count() > exact::most_jobs || !analysis.has_graph()) return false;
  if (branching_model(analysis) != Model::preemptive) return true;
  Ticks work = 0;
  for (const Job& job : problem.jobs()) work += job.length;
  return work <= most_ticks_of_work &&
         exact::ExploredStates::can_number_pieces(exact::SmallProblem(analysis));
}

ExhaustiveSearch search_exhaustively(const Analysis& analysis, std::optional<Cost> to_beat, Budget& budget) {
  const Cost above_any_sum = Cost{total_weight(analysis.problem())} * never;
  return TreeSearch(analysis, branching_model(analysis), to_beat.value_or(above_any_sum), budget).run();
}

}  // namespace chromasim
