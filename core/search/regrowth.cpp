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
constexpr double least_length_power = 0.6;
constexpr double most_length_power = 1.4;
constexpr double most_rival_bonus = 0.7;
constexpr double worth_noise = 0.09;
constexpr int round_lengths_tried = 4;
constexpr Steps most_steps_per_candidate = 2000;

class Regrowth {
 public:
  Regrowth(const Analysis& analysis, const BitGraph& graph, Random& random)
      : problem_(analysis.problem()),
        graph_(graph),
        random_(random),
        in_rounds_(problem_.model() == Model::co_scheduling),
        length_power_(in_rounds_
                          ? 0
                          : least_length_power + (most_length_power - least_length_power) * random.uniform()),
        rival_bonus_(most_rival_bonus * random.uniform()),
        round_length_power_(random.uniform()),
        left_(indices(graph.size())),
        ready_(graph.size()),
        worth_(graph.size()) {
    for (const JobIndex job : left_) {
      const Job& facts = problem_.job(job);
      rivals_left_.push_back(count_of(graph.lists()[job]));
      own_worth_.push_back(static_cast<double>(facts.weight) / std::pow(facts.length, length_power_) *
                           (1 + worth_noise * random.uniform()));
    }
  }

  void keep(const Schedule& parent, Ticks cut) {
    const std::vector<Ticks> ends = completion_times(problem_, parent);
    Schedule kept;
    for (const JobIndex job : left_) {
      if (ends[job] - problem_.job(job).length < cut)
        kept.push_back({job, ends[job] - problem_.job(job).length, ends[job]});
    }
    for (Round& group : rounds_of(kept)) {
      const Ticks time = ends[group.front()] - problem_.job(group.front()).length;
      start(std::move(group), time);
    }
  }

  std::vector<Round> grow(Budget& budget) {
    while (!left_.empty()) {
      const Ticks now =
          in_rounds_ ? 0 : ready_[std::ranges::min(left_, {}, [&](JobIndex job) { return ready_[job]; })];
      start(in_rounds_ ? best_round(budget)
                       : best_set([&](JobIndex job) { return ready_[job] <= now; }, 1, budget),
            now);
    }
    return std::move(groups_);
  }

 private:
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
    Budget part = budget.share(share * 0.3 * count / count_of(left_))
                      .at_most(most_steps_per_candidate * count * count / 8);
    Round set = heavy_independent_set(graph_, open, {}, worth_, random_, part);
    budget.spend(part.spent() + 500 + 6 * count_of(left_));
    return set;
  }

  Round best_round(Budget& budget) {
    std::pair<double, Round> best;
    for (int attempt = 0; attempt < round_lengths_tried; ++attempt) {
      const Ticks limit = problem_.job(random_.pick(left_)).length;
      Round round = best_set([&](JobIndex job) { return problem_.job(job).length <= limit; },
                             1.0 / round_lengths_tried, budget);
      double worth = 0;
      for (const JobIndex job : round) worth += worth_[job];
      best = std::max(best, {worth / std::pow(limit, round_length_power_), std::move(round)});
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
