// Sum coloring of interval graphs (Nicoloso, Sarrafzadeh and Song; thesis, section 2.3.2). Taking intervals
// by their right ends gives, for every k at once, a largest set that k colors can hold, and each such set
// lies within the next. An interval's level is the least k that takes it, so the sum of the levels is a lower
// bound. The first level needs one color and each other level at most two, so the sum is below twice the
// optimum. On proper intervals each level needs one, and it is optimal. The cost is O(n x colors).

#include <algorithm>

#include "core/planners/classes/colored_in_order.hpp"
#include "core/policies/conditions.hpp"

namespace chromasim {
namespace {

struct JobInterval {
  int level = 0;
  int left = 0;
  int right = 0;
  JobIndex job = 0;

  auto operator<=>(const JobInterval&) const = default;
};

std::vector<JobInterval> intervals_of(const Analysis& analysis) {
  const std::vector<JobIndex>& order = analysis.chordality().order;
  std::vector<int> left_of(order.size());
  for (int at = 0; at < count_of(order); ++at) left_of[order[at]] = at;
  std::vector<JobInterval> intervals;
  for (const JobIndex job : order) {
    int right = left_of[job];
    for (const JobIndex rival : analysis.graph().adjacency[job]) right = std::max(right, left_of[rival]);
    intervals.push_back({.left = left_of[job], .right = right, .job = job});
  }
  return intervals;
}

/// The first k of `ends` are where the k colors end. Each k that has a color free for the interval gives it
/// the one that ends last.
int insert_into_levels(const JobInterval& interval, std::vector<int>& ends) {
  const auto is_free = [&](int end) { return end < interval.left; };
  if (std::ranges::none_of(ends, is_free)) ends.push_back(-1);
  const auto first_free = std::ranges::find_if(ends, is_free);
  int replaced = std::exchange(*first_free, interval.right);
  for (auto end = first_free + 1; end != ends.end(); ++end) {
    if (is_free(*end) && *end > replaced) std::swap(*end, replaced);
  }
  return 1 + static_cast<int>(first_free - ends.begin());
}

Coloring plan_interval_color(const PlanRequest& request) {
  std::vector<JobInterval> intervals = intervals_of(request.analysis());
  std::ranges::stable_sort(intervals, {}, &JobInterval::right);
  std::vector<int> ends;
  std::int64_t sum_of_levels = 0;
  for (JobInterval& interval : intervals) {
    interval.level = insert_into_levels(interval, ends);
    sum_of_levels += interval.level;
  }
  std::ranges::sort(intervals);
  std::vector<JobIndex> order;
  for (const JobInterval& interval : intervals) order.push_back(interval.job);
  return colored_in_order(request, order, sum_of_levels);
}

Objection needs_intervals(const Analysis& analysis) {
  if (!analysis.features().equal_lengths) return "the lengths differ";
  if (Objection objection = needs_no_cap_or_after(analysis)) return objection;
  if (!analysis.has_graph()) return needs_graph(analysis);
  return analysis.chordality().interval ? std::nullopt
                                        : Objection(not_of_class(analysis, "an interval graph"));
}

bool is_plain_and_proper(const Analysis& analysis) {
  return !beyond_plain_coloring(analysis) && analysis.chordality().proper_interval;
}

std::string interval_guarantee(const Analysis& analysis) {
  if (const auto feature = beyond_plain_coloring(analysis)) return no_ratio_with(*feature);
  return analysis.chordality().proper_interval ? "optimal" : "below 2 times the optimum";
}

}  // namespace

PolicyDefinition interval_color_policy() {
  return {.name = "interval-color",
          .summary = "level by level, each adding most to what the colors so far can hold",
          .accepts = "interval graphs with equal lengths",
          .promise = "below 2 times the optimum; optimal on proper interval graphs",
          .object = needs_intervals,
          .guarantee = interval_guarantee,
          .solves_outright = is_plain_and_proper,
          .plan = plan_interval_color};
}

}  // namespace chromasim
