// Once the lengths of the rounds are fixed, co-scheduling is a coloring with costs, which elimination solves.
// So this branches on the lengths, round by round, best bound first. A job may also wait until the fixed
// rounds are over, where nothing conflicts. The first coloring to come up in which none does so is optimal.

#include <algorithm>
#include <set>

#include "core/model/score.hpp"
#include "core/placing/rounds.hpp"
#include "core/planners/thin/elimination.hpp"
#include "core/planners/thin/thin.hpp"

namespace chromasim::thin {
namespace {

constexpr int most_rounds = 15;
/// With more, there are too many sequences to try.
constexpr std::size_t most_different_lengths = 12;
/// For the order of elimination, and for judging its cost.
constexpr int usual_rounds = 6;
constexpr std::size_t most_cells_for_rounds = 1 << 12;
/// It is not worth beginning with time for fewer.
constexpr Steps fewest_colorings = 50;
constexpr Steps least_steps_to_color_a_job = 500;

struct Sequence {
  Cost bound = 0;
  bool leaves_jobs = true;
  std::vector<Ticks> lengths;
  std::vector<int> round_of_job;  ///< Kept only if it leaves none.

  auto operator<=>(const Sequence&) const = default;
};

class RoundLengths {
 public:
  RoundLengths(const Analysis& analysis, Elimination elimination)
      : problem_(analysis.problem()),
        grain_(analysis.features().grain),
        elimination_(std::move(elimination)) {}

  /// Nothing if the budget ends first. A job's values are the rounds, and then waiting.
  std::optional<Sequence> color(const std::vector<Ticks>& lengths, Budget& budget) const {
    const int waiting = count_of(lengths);
    Choices choices;
    for (const Job& job : problem_.jobs()) {
      std::vector<Charge>& costs = choices.costs.emplace_back();
      Ticks start = 0;
      for (const Ticks length : lengths) {
        costs.push_back(job.length <= length ? static_cast<Charge>(job.weight * start) : prohibitive);
        start += length / grain_;
      }
      costs.push_back(static_cast<Charge>(job.weight * start));
    }
    choices.clashes = [waiting](JobIndex, JobIndex, int round) {
      return std::pair(round, std::min(round + 1, waiting));
    };
    std::optional<Chosen> chosen = elimination_.solve(choices, budget);
    if (!chosen) return std::nullopt;
    Sequence sequence{chosen->least * grain_, std::ranges::count(chosen->values, waiting) > 0, lengths};
    if (!sequence.leaves_jobs) sequence.round_of_job = std::move(chosen->values);
    return sequence;
  }

  Schedule schedule_of(const Sequence& sequence) const {
    std::vector<Round> rounds(sequence.lengths.size());
    for (JobIndex job = 0; job < problem_.job_count(); ++job)
      rounds[sequence.round_of_job[job]].push_back(job);
    std::erase(rounds, Round());
    return time_rounds(problem_, rounds);
  }

 private:
  const Problem& problem_;
  Ticks grain_;
  Elimination elimination_;
};

}  // namespace

ThinResult best_round_lengths(const Analysis& analysis, Budget& budget) {
  const Problem& problem = analysis.problem();
  const Features& features = analysis.features();
  if (features.arrivals || features.handover || features.weightless) return {};
  if (fewest_colorings * least_steps_to_color_a_job * problem.job_count() > budget.steps_left()) return {};
  if (Cost{total_weight(problem)} * most_rounds * (features.longest / features.grain) >= prohibitive)
    return {};
  std::set<Ticks> lengths;
  ThinResult result{.method = "round lengths"};
  Cost of_lengths = 0;
  for (const Job& job : problem.jobs()) {
    lengths.insert(job.length);
    if (lengths.size() > most_different_lengths) return {};
    of_lengths += Cost{job.weight} * job.length;
  }
  std::optional<Elimination> elimination =
      Elimination::plan(analysis.graph().adjacency, std::vector(problem.job_count(), usual_rounds),
                        {most_cells_for_rounds, false, budget.steps_left() / fewest_colorings});
  if (!elimination) return {};

  const RoundLengths rounds(analysis, std::move(*elimination));
  MinHeap<Sequence> open;
  open.emplace();
  while (true) {
    const Sequence best = open.top();
    open.pop();
    result.lower_bound = of_lengths + best.bound;
    if (!best.leaves_jobs) result.best = rounds.schedule_of(best);
    if (!best.leaves_jobs || count_of(best.lengths) == most_rounds) return result;
    for (const Ticks length : lengths) {
      std::vector<Ticks> longer = best.lengths;
      longer.push_back(length);
      std::optional<Sequence> next = rounds.color(longer, budget);
      if (!next) return result;
      open.push(std::move(*next));
    }
  }
}

}  // namespace chromasim::thin
