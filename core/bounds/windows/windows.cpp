// Russian doll search (Verfaillie, Lemaitre and Schiex) along the timeline. For each job, from the last back
// to the first, it bounds the least loss of the jobs from that one on, were the earlier ones not there.
//
// Each such search is a branch and bound, and short: it is pruned by the bounds of the later jobs, and soon
// reaches situations that an earlier search has settled. Where queues are too long for that, the search stops
// at a wall, and takes those bounds for all that lies beyond. With no wall the result is the optimum.

#include "core/bounds/windows/windows.hpp"

#include <algorithm>
#include <deque>

#include "core/bounds/windows/moves.hpp"
#include "core/bounds/windows/single_queue.hpp"

namespace chromasim {
namespace windows {
namespace {

/// The loss of a situation that cannot keep max_wait. Real losses are far below it.
constexpr Loss hopeless = Loss{1} << 62;
constexpr Cost largest_loss = Cost{1} << 60;

// What the search costs.
constexpr Steps steps_per_move = 200;
constexpr Steps steps_per_listed_job = 10;
constexpr Steps steps_per_comparison = 6;
constexpr Steps steps_per_queued_pair = 4;
constexpr Steps steps_per_pair_of_jobs = 25;
/// With less for each job, the search cannot see past the next few.
constexpr Steps least_steps_per_job = 20'000;

/// How many times its even share of the budget one search may take. Most take next to nothing.
constexpr double first_boldness = 6;
/// For each further pass, if there is time for one.
constexpr double growth_of_boldness = 4;
/// After a search that did not end, the wall keeps this share of its distance. More fails again sooner.
constexpr double wall_retreat = 0.6;
/// A second thread gains about this part of the bound, so a cut may lose no more.
constexpr Cost flows_in_a_bearable_cut = 200;
/// 128 MB for each thread.
constexpr std::size_t most_table_words = 16'000'000;

class DollSearch {
 public:
  DollSearch(const Problem& problem, const Timeline& timeline, Place begin, Place end)
      : timeline_(timeline),
        moves_(problem, timeline),
        table_(end),
        queue_(timeline),
        begin_(begin),
        end_(end),
        from_(end + 1) {}

  Loss least_loss() const { return from_[begin_]; }

  /// Returns whether every search ended.
  bool make_a_pass(double boldness, Budget& budget) {
    bool all_ended = true;
    wall_ = end_;
    for (Place first = end_ - 1; first >= begin_; --first) {
      from_[first] = std::max(from_[first], from_[first + 1]);
      if (!budget.spend(steps_per_pair_of_jobs * std::min(widest_window, end_ - first))) continue;
      moves_.slide_to(first, std::min(end_, first + widest_window));
      move_wall_to(std::min(wall_, first + widest_window));
      Budget own = budget.share(boldness / (first - begin_ + boldness));
      const bool has_ended = search_from(first, own);
      budget.spend(own.spent());
      all_ended = all_ended && has_ended;
      if (!has_ended || table_.size() > most_table_words)
        move_wall_to(first + 1 + static_cast<int>(wall_retreat * (wall_ - first - 1)));
    }
    move_wall_to(begin_);
    table_.forget(begin_);
    return all_ended;
  }

 private:
  struct Child {
    Situation situation;
    Loss of_the_move = 0;
    Outlook outlook;

    Loss least() const { return of_the_move + outlook.least; }
  };
  struct Level {
    std::vector<Unplaced> choices;
    std::vector<Child> children;
    std::vector<Child*> best_first;
  };

  void move_wall_to(Place place) {
    for (; wall_ > place; --wall_) table_.forget(wall_);
  }

  /// Rising limits keep it from going deep into a poor branch. Returns false if the budget ended first.
  bool search_from(Place first, Budget& budget) {
    const Situation start{.next = first};
    from_[first] = estimate(start).least;
    constexpr int jobs_in_a_mean = 64;
    const Place far = std::min(end_, first + jobs_in_a_mean);
    Loss step = 1 + (from_[first] - from_[far]) / (2 * jobs_in_a_mean);
    while (!budget.is_exhausted()) {
      const Outlook outlook = search(start, from_[first], from_[first] + step, 0, budget);
      from_[first] = outlook.least;
      if (outlook.is_settled) return true;
      step = std::min<Loss>(2 * step, largest_loss);
    }
    return false;
  }

  /// The jobs before any place lose at least their delays, and those from it on at least what they do alone.
  Outlook estimate(const Situation& situation) {
    Outlook outlook = table_.find(situation);
    if (outlook.is_settled) return outlook;
    Loss delays = 0;
    for (const auto& [place, delay] : situation.jobs) {
      if (place >= situation.next) outlook.least = std::max(outlook.least, delays + from_[place]);
      delays += timeline_.arrivals[place].weight * delay;
    }
    outlook.least = std::max(outlook.least, delays + from_[situation.first_unlisted()]);
    if (timeline_.handover_of_all)
      outlook.least = std::max(outlook.least, queue_.least_loss(situation, from_));
    return outlook;
  }

  void make_children(const Situation& situation, Level& level, Budget& budget) {
    if (level.children.size() < level.choices.size()) level.children.resize(level.choices.size());
    level.best_first.clear();
    for (const Unplaced& choice : level.choices) {
      Child& child = level.children[level.best_first.size()];
      if (!moves_.place(situation, choice, child.situation)) continue;
      child.of_the_move = timeline_.arrivals[choice.place].weight * choice.delay;
      child.outlook = estimate(child.situation);
      level.best_first.push_back(&child);
    }
    const auto is_better = [](const Child* a, const Child* b) {
      return std::pair(a->least(), a) < std::pair(b->least(), b);
    };
    std::ranges::sort(level.best_first, is_better);
    const Steps each = steps_per_move + steps_per_listed_job * count_of(situation.jobs);
    const Steps to_estimate =
        steps_per_comparison * table_.take_comparisons() + steps_per_queued_pair * queue_.take_pairs();
    has_budget_ = budget.spend(each * (1 + count_of(level.choices)) + to_estimate);
  }

  /// Settles the situation, or proves that its loss is at least `limit`, unless the budget ends.
  Outlook search(const Situation& situation, Loss known, Loss limit, std::size_t depth, Budget& budget) {
    if (depth == levels_.size()) levels_.emplace_back();
    Level& level = levels_[depth];
    moves_.list_choices(situation, wall_ < end_ ? timeline_.arrivals[wall_].release : 2 * never - 1,
                        level.choices);
    if (level.choices.empty()) return {known, true};

    make_children(situation, level, budget);
    Outlook best{hopeless, true};
    for (Child* child : level.best_first) {
      if (!child->outlook.is_settled && child->least() < limit && has_budget_) {
        child->outlook =
            search(child->situation, child->outlook.least, limit - child->of_the_move, depth + 1, budget);
      }
      const bool is_settled = child->outlook.is_settled;
      if (child->least() < best.least || (child->least() == best.least && is_settled))
        best = {child->least(), is_settled};
      if (is_settled) limit = std::min(limit, child->least());
      if (limit <= known) break;
    }
    best.least = limit <= known ? known : std::max(best.least, known);
    table_.store(situation, best);
    return best;
  }

  const Timeline& timeline_;
  Moves moves_;
  SituationTable table_;
  SingleQueue queue_;
  Place begin_;
  Place end_;
  Place wall_ = 0;
  std::vector<Loss> from_;  // By place: a bound on the loss of the jobs from there on.
  std::deque<Level> levels_;
  bool has_budget_ = true;
};

/// Near an even split, where the schedule has the least waiting across the cut. Nothing if even that would
/// lose too much of the bound.
std::optional<Place> cut_near(Place even, int leeway, const BoundRequest& request, const Timeline& timeline) {
  const std::vector<Ticks> ends = completion_times(request.problem(), request.schedule);
  std::pair<Cost, Place> best{largest_loss, even};
  for (Place cut = even - leeway; cut < even + leeway; ++cut) {
    const Ticks time = timeline.arrivals[cut].release - timeline.longest_handover;
    Cost crossing = 0;
    for (Place place = std::max(0, cut - widest_window); place < cut; ++place) {
      const Arrival& arrival = timeline.arrivals[place];
      crossing += Cost{arrival.weight} * std::max<Ticks>(0, ends[arrival.job] - time);
    }
    best = std::min(best, {crossing, cut});
  }
  const Cost flow = request.score.sum - sum_arrival(request.problem());
  return best.first <= flow / flows_in_a_bearable_cut ? std::optional(best.second) : std::nullopt;
}

/// A part with no good cut before it goes to the one before.
Place cut_before_part(const BoundRequest& request, const Timeline& timeline, int part, int part_count) {
  const int count = count_of(timeline.arrivals);
  if (part == 0 || part == part_count) return part == 0 ? 0 : count;
  const auto even = static_cast<Place>(std::int64_t{count} * part / part_count);
  const int leeway = std::min(widest_window, count / part_count / 3);
  const std::optional<Place> cut = cut_near(even, leeway, request, timeline);
  return cut ? *cut : cut_before_part(request, timeline, part + 1, part_count);
}

}  // namespace
}  // namespace windows

bool suits_windows(const BoundRequest& request, Steps steps) {
  const Problem& problem = request.problem();
  const Features& features = request.analysis.features();
  const bool losses_fit = Cost{total_weight(problem)} * problem.horizon() < windows::largest_loss;
  return features.arrivals && !features.bundles && !request.allows_preemption() && losses_fit &&
         steps / problem.job_count() >= windows::least_steps_per_job;
}

Cost window_bound(const BoundRequest& request, int part, int part_count, Budget& budget) {
  using namespace windows;
  const Timeline timeline = timeline_of(request);
  const Place begin = cut_before_part(request, timeline, part, part_count);
  const Place end = cut_before_part(request, timeline, part + 1, part_count);
  DollSearch search(request.problem(), timeline, begin, end);
  double boldness = first_boldness;
  while (!search.make_a_pass(boldness, budget) && !budget.is_exhausted())
    boldness = std::min<double>(boldness * growth_of_boldness, end - begin);

  Cost bound = search.least_loss();
  for (const Arrival& arrival : std::span(timeline.arrivals).subspan(begin, end - begin))
    bound += Cost{arrival.weight} * (arrival.release + arrival.length);
  return bound;
}

}  // namespace chromasim
