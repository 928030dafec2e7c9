#include "core/search/regrowth.hpp"

#include <algorithm>
#include <cmath>

#include "core/model/score.hpp"
#include "core/placing/rounds.hpp"
#include "core/planners/greedy.hpp"
#include "core/search/coloring/heavy_set.hpp"

namespace chromasim::search {
namespace {

// A job is worth its weight over a power of its length, more if it has many rivals left, and a little noise.
// Each child draws its own power and bonus, so wider ranges give more varied children and more poor ones.
constexpr double least_length_power = 0.6;
constexpr double most_length_power = 1.4;
constexpr double most_rival_bonus = 0.7;
constexpr double worth_noise = 0.09;
/// More find a better round, and leave each try less of the budget.
constexpr int round_lengths_tried = 4;
/// Of the budget left, for a set to which all jobs are open. More favours the early sets over the late.
constexpr double share_for_a_set = 0.3;
/// A search among few jobs soon has nothing more to find, so it gets at most this x their number squared.
constexpr Steps most_steps_per_candidate_squared = 250;
// What setting a search up costs.
constexpr Steps steps_per_grown_set = 500;
constexpr Steps steps_per_job_weighed = 6;

double random_length_power(Random& random) {
  return least_length_power + (most_length_power - least_length_power) * random.uniform();
}

class Regrowth {
 public:
  Regrowth(const Analysis& analysis, const BitGraph& graph, Random& random)
      : problem_(analysis.problem()),
        graph_(graph),
        random_(random),
        in_rounds_(problem_.model() == Model::co_scheduling),
        length_power_(in_rounds_ ? 0 : random_length_power(random)),
        rival_bonus_(most_rival_bonus * random.uniform()),
        round_length_power_(random.uniform()),
        left_(indices(graph.size())),
        ready_(graph.size()),
        worth_(graph.size()) {
    for (const JobIndex job : left_) {
      const Job& facts = problem_.job(job);
      rivals_left_.push_back(count_of(graph.lists()[job]));
      const double noise = 1 + worth_noise * random.uniform();
      own_worth_.push_back(static_cast<double>(facts.weight) / std::pow(facts.length, length_power_) * noise);
    }
  }

  void keep(const Schedule& parent, Ticks cut) {
    const std::vector<Ticks> ends = completion_times(problem_, parent);
    Schedule kept;
    for (const JobIndex job : left_) {
      const Ticks began = ends[job] - problem_.job(job).length;
      if (began < cut) kept.push_back({job, began, ends[job]});
    }
    for (Round& group : rounds_of(kept)) {
      const Ticks time = ends[group.front()] - problem_.job(group.front()).length;
      start(std::move(group), time);
    }
  }

  std::vector<Round> grow(Budget& budget) {
    while (!left_.empty()) {
      if (in_rounds_) {
        start(best_round(budget), 0);
      } else {
        const Ticks now = first_ready_time();
        const auto is_ready = [&](JobIndex job) { return ready_[job] <= now; };
        start(best_set(is_ready, 1, budget), now);
      }
    }
    return std::move(groups_);
  }

 private:
  Ticks first_ready_time() const {
    const JobIndex first = std::ranges::min(left_, {}, [&](JobIndex job) { return ready_[job]; });
    return ready_[first];
  }

  template <class IsOpen>
  Round best_set(IsOpen is_open, double share, Budget& budget) {
    std::vector<Word> open(graph_.words());
    int count = 0;
    double rivals = 1;
    for (const JobIndex job : left_) rivals += rivals_left_[job];
    for (const JobIndex job : left_) {
      if (!is_open(job)) continue;
      flip_bit(open.data(), job);
      worth_[job] = own_worth_[job] * (1 + rival_bonus_ * rivals_left_[job] * count_of(left_) / rivals);
      ++count;
    }
    const double fair_share = share * share_for_a_set * count / count_of(left_);
    Budget part = budget.share(fair_share).at_most(most_steps_per_candidate_squared * count * count);
    Round set = heavy_independent_set(graph_, open, {}, worth_, random_, part);
    budget.spend(part.spent() + steps_per_grown_set + steps_per_job_weighed * count_of(left_));
    return set;
  }

  Round best_round(Budget& budget) {
    std::pair<double, Round> best;
    for (int attempt = 0; attempt < round_lengths_tried; ++attempt) {
      const Ticks limit = problem_.job(random_.pick(left_)).length;
      const auto fits = [&](JobIndex job) { return problem_.job(job).length <= limit; };
      Round round = best_set(fits, 1.0 / round_lengths_tried, budget);
      double worth = 0;
      for (const JobIndex job : round) worth += worth_[job];
      const double merit = worth / std::pow(limit, round_length_power_);
      best = std::max(best, {merit, std::move(round)});
    }
    return best.second;
  }

  void start(Round group, Ticks time) {
    std::ranges::stable_sort(group, {}, [&](JobIndex job) { return problem_.job(job).length; });
    for (const JobIndex job : group) {
      std::erase(left_, job);
      for (const JobIndex rival : graph_.lists()[job]) {
        ready_[rival] = std::max(ready_[rival], time + problem_.job(job).length);
        --rivals_left_[rival];
      }
    }
    groups_.push_back(std::move(group));
  }

  const Problem& problem_;
  const BitGraph& graph_;
  Random& random_;
  bool in_rounds_;
  double length_power_;
  double rival_bonus_;
  double round_length_power_;  // Below 1, it favours long rounds, which rid the rest of long jobs.
  std::vector<JobIndex> left_;
  std::vector<Ticks> ready_;
  std::vector<int> rivals_left_;
  std::vector<double> own_worth_;
  std::vector<double> worth_;
  std::vector<Round> groups_;
};

}  // namespace

bool suits_regrowth(const Analysis& analysis) {
  const Features& features = analysis.features();
  return analysis.has_graph() && !features.arrivals && !features.after && !features.cap;
}

Schedule regrow(const Analysis& analysis, const BitGraph& graph, const Schedule& parent, Ticks cut,
                Random& random, Budget& budget) {
  const Problem& problem = analysis.problem();
  Regrowth regrowth(analysis, graph, random);
  regrowth.keep(parent, cut);
  std::vector<Round> groups = regrowth.grow(budget);
  if (problem.model() == Model::co_scheduling) {
    sort_rounds(problem, groups);
    return time_rounds(problem, groups);
  }
  std::vector<JobIndex> order;
  for (const Round& group : groups) order.insert(order.end(), group.begin(), group.end());
  return first_fit(analysis, problem.model(), order);
}

}  // namespace chromasim::search
