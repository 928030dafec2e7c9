// With preemption a job's value is its set of colors. Trees are NP-hard then (Marx), but short jobs have few
// sets within a near horizon. A job may also leave some of its work for after the horizon, where nothing
// conflicts. That is a relaxation, so if its best coloring leaves nothing there, it is optimal. Otherwise the
// horizon moves out.

#include <algorithm>
#include <bit>
#include <ranges>

#include "core/planners/thin/thin.hpp"

namespace chromasim::thin {
namespace {

/// Bit t is the tick from t to t + 1.
using ColorSet = std::uint32_t;

constexpr int farthest_horizon = 31;
/// 160 MB.
constexpr double most_sets_in_all = 20e6;
/// So that the costs fit 64 bits.
constexpr Weight heaviest_job = Weight{1} << 20;

// What it costs.
constexpr Steps steps_per_set = 70;
constexpr Steps steps_per_look = 1;

struct Option {
  /// Of the job's subtree. Work that is left counts in the low digits, so that a tie goes to a real coloring.
  std::int64_t cost = 0;
  ColorSet colors = 0;

  auto operator<=>(const Option&) const = default;
};

/// The next larger number with as many bits set (Gosper).
std::uint64_t next_of_its_size(std::uint64_t set) {
  const std::uint64_t carried = set + (set & -set);
  return carried | ((set ^ carried) >> (2 + std::countr_zero(set)));
}

double count_of_sets(const Problem& problem, int horizon) {
  double count = 0;
  for (const Job& job : problem.jobs()) {
    double of_this_size = 1;
    for (int size = 0; size <= job.length && size <= horizon - job.arrival; ++size) {
      count += of_this_size;
      of_this_size *= static_cast<double>(horizon - job.arrival - size) / (size + 1);
    }
  }
  return count;
}

class ColorSets {
 public:
  ColorSets(const Analysis& analysis, int horizon)
      : problem_(analysis.problem()),
        graph_(analysis.graph().adjacency),
        forest_(analysis.shape().spanning),
        horizon_(horizon),
        low_digits_(problem_.job_count() + 1),
        best_first_(graph_.size()) {}

  /// Nothing if the budget ends first.
  std::optional<ThinResult> solve(Budget& budget) {
    std::int64_t cost = 0;
    for (std::size_t tree = 0; tree < forest_.components.size(); ++tree) {
      const std::span<const JobIndex> jobs = forest_.components[tree];
      Option best;
      for (const JobIndex job : std::views::reverse(jobs)) {
        std::vector<Option> options = own_options(job);
        for (const JobIndex child : graph_[job]) {
          if (child != forest_.parent[job] && !add_replies(child, options, budget)) return std::nullopt;
        }
        if (!budget.spend(steps_per_set * count_of(options))) return std::nullopt;
        std::ranges::sort(options);
        best = options.front();
        best_first_[job] = std::move(options);
      }
      cost += best.cost;
    }
    const bool leaves_work = cost % low_digits_ != 0;
    return ThinResult{leaves_work ? Schedule() : coloring(), cost / low_digits_, "color sets"};
  }

 private:
  std::vector<Option> own_options(JobIndex index) const {
    const Job& job = problem_.job(index);
    const auto cost_of = [&](ColorSet colors) {
      const Ticks left = job.length - std::popcount(colors);
      const Ticks end = left > 0 ? horizon_ + left : std::bit_width(colors);
      return job.weight * end * low_digits_ + (left > 0 ? 1 : 0);
    };
    std::vector<Option> options{{cost_of(0), 0}};
    const std::uint64_t past_the_sets = std::uint64_t{1} << (horizon_ - job.arrival);
    for (int size = 1; size <= job.length; ++size) {
      for (std::uint64_t set = (std::uint64_t{1} << size) - 1; set < past_the_sets;
           set = next_of_its_size(set)) {
        const auto colors = static_cast<ColorSet>(set << job.arrival);
        options.push_back({cost_of(colors), colors});
      }
    }
    return options;
  }

  /// There always is one, since a job may leave all its work.
  const Option* best_reply(JobIndex child, ColorSet of_parent) const {
    const Option* reply = best_first_[child].data();
    while ((reply->colors & of_parent) != 0) ++reply;
    return reply;
  }

  bool add_replies(JobIndex child, std::vector<Option>& options, Budget& budget) {
    std::vector<Option>& replies = best_first_[child];
    drop_useless(replies, budget);
    for (Option& option : options) {
      const Option* reply = best_reply(child, option.colors);
      option.cost += reply->cost;
      if (!budget.spend(steps_per_look * (1 + reply - replies.data()))) return false;
    }
    return true;
  }

  /// A set is never the best reply if a part of it comes earlier. The empty set is a part of all.
  static void drop_useless(std::vector<Option>& best_first, Budget& budget) {
    const auto empty = std::ranges::find(best_first, ColorSet{0}, &Option::colors);
    best_first.erase(empty + 1, best_first.end());
    best_first.shrink_to_fit();
    budget.spend(steps_per_look * count_of(best_first));
  }

  Schedule coloring() const {
    Schedule slices;
    std::vector<ColorSet> chosen(graph_.size());
    for (std::size_t tree = 0; tree < forest_.components.size(); ++tree) {
      for (const JobIndex job : forest_.components[tree]) {
        const JobIndex parent = forest_.parent[job];
        chosen[job] = best_reply(job, parent < 0 ? 0 : chosen[parent])->colors;
        for (ColorSet left = chosen[job]; left != 0;) {
          const int start = std::countr_zero(left);
          const int end = start + std::countr_one(left >> start);
          slices.push_back({job, start, end});
          left = left >> end << end;
        }
      }
    }
    return slices;
  }

  const Problem& problem_;
  const Graph& graph_;
  const SpanningForest& forest_;
  int horizon_;
  std::int64_t low_digits_;
  std::vector<std::vector<Option>> best_first_;
};

}  // namespace

ThinResult best_color_sets(const Analysis& analysis, Budget& budget) {
  const Problem& problem = analysis.problem();
  if (analysis.features().handover || !analysis.shape().forest) return {};
  if (std::ranges::max(problem.jobs(), {}, &Job::weight).weight > heaviest_job) return {};
  // Two of the longest jobs in a row are all but certain, and some must wait for both.
  const Ticks last_arrival = std::ranges::max(problem.jobs(), {}, &Job::arrival).arrival;
  ThinResult result;
  for (Ticks horizon = last_arrival + 2 * analysis.features().longest + 1; horizon <= farthest_horizon;
       horizon += 2) {
    const double sets = count_of_sets(problem, static_cast<int>(horizon));
    if (sets > most_sets_in_all || sets * steps_per_set > static_cast<double>(budget.steps_left())) break;
    const std::optional<ThinResult> relaxed = ColorSets(analysis, static_cast<int>(horizon)).solve(budget);
    if (!relaxed) break;
    result = *relaxed;
    if (!result.best.empty()) break;
  }
  return result;
}

}  // namespace chromasim::thin
