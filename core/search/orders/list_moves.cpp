#include "core/search/orders/list_moves.hpp"

#include <algorithm>

#include "core/model/score.hpp"
#include "core/model/subproblem.hpp"

namespace chromasim::search {
namespace {

/// Most good moves are this short. The others go anywhere.
constexpr int usual_list_reach = 8;
constexpr double chance_of_a_far_move = 0.25;
/// Passing a job that shares nothing changes nothing, so a job passes rivals: at most so many, and so far
/// away.
constexpr int most_rivals_passed = 4;
constexpr int farthest_rival = 200;
// The other moves carry one mover to another place.
constexpr double chance_to_trade_places = 0.3;
constexpr double chance_to_change_machine = 0.3;

/// By their last completion, each with its jobs as scheduled.
Lists<JobIndex> families_as_scheduled(const Problem& problem, const Schedule& schedule) {
  const Lists<JobIndex> families = families_of(problem);
  const std::vector<Ticks> completions = completion_times(problem, schedule);
  std::vector<Ticks> ends(families.size());
  for (int family = 0; family < count_of(families); ++family) {
    for (const JobIndex job : families[family]) ends[family] = std::max(ends[family], completions[job]);
  }
  std::vector<int> by_end = indices(count_of(families));
  std::ranges::stable_sort(by_end, {}, [&](int family) { return ends[family]; });

  std::vector<int> place_of_job(problem.job_count());
  for (int place = 0; place < count_of(by_end); ++place) {
    for (const JobIndex job : families[by_end[place]]) place_of_job[job] = place;
  }
  const std::vector<JobIndex> jobs = jobs_as_scheduled(problem, schedule);
  return Lists<JobIndex>::gather(families.size(), [&](auto add) {
    for (const JobIndex job : jobs) add(place_of_job[job], job);
  });
}

Lists<JobIndex> movers_of(const Problem& problem, Mover mover, const Schedule& start) {
  if (mover == Mover::family) return families_as_scheduled(problem, start);
  Lists<JobIndex> singles;
  for (const JobIndex job : jobs_as_scheduled(problem, start)) singles.push_back({&job, 1});
  return singles;
}

}  // namespace

std::vector<JobIndex> jobs_as_scheduled(const Problem& problem, const Schedule& schedule) {
  // A preempted job counts as if it ran in one piece up to its end. That is still after its predecessors.
  std::vector<Ticks> starts = completion_times(problem, schedule);
  for (const Slice& slice : schedule) starts[slice.job] -= slice.end - slice.start;
  std::vector<JobIndex> jobs = indices(problem.job_count());
  // A round starts when its first job may, so the last to arrive goes first.
  std::ranges::stable_sort(jobs, {},
                           [&](JobIndex job) { return std::pair(starts[job], -problem.job(job).arrival); });
  return jobs;
}

ListMoves::ListMoves(const Analysis& analysis, Mover mover, const Schedule& start, Random& random)
    : analysis_(analysis),
      problem_(analysis.problem()),
      random_(random),
      mover_(mover),
      movers_(movers_of(problem_, mover, start)),
      is_tied_(problem_.job_count()) {
  listing = {indices(size()), std::vector<MachineIndex>(problem_.job_count(), no_machine)};
}

int ListMoves::make(int place, int end) {
  place_ = place;
  order_before_.clear();
  MachineIndex& machine = listing.machines[job_at(place)];
  machine_before_ = machine;
  const int machine_count = count_of(analysis_.speeds());
  if (mover_ == Mover::job && machine_count > 0 && random_.chance(chance_to_change_machine)) {
    const bool is_freed = machine != no_machine && random_.chance(0.5);
    machine = is_freed ? no_machine : random_.below(machine_count);
    return 1;
  }

  const bool all_compete = mover_ == Mover::family || analysis_.features().cap || machine_count > 0 ||
                           problem_.model() == Model::co_scheduling;
  const int other = all_compete ? place_of_any(end) : place_of_a_rival(end);
  if (other == place) return 0;
  const std::span<int> stretch = std::span(listing.order).subspan(place, other - place + 1);
  order_before_.assign(stretch.begin(), stretch.end());
  const bool may_trade = mover_ == Mover::family || !analysis_.features().after;
  if (may_trade && random_.chance(chance_to_trade_places)) {
    std::swap(stretch.front(), stretch.back());
    return count_of(stretch);
  }
  const bool has_moved = random_.chance(0.5) ? carry_back(stretch) : carry_forward(stretch);
  return has_moved ? count_of(stretch) : 0;
}

void ListMoves::undo() {
  std::ranges::copy(order_before_, listing.order.begin() + place_);
  listing.machines[job_at(place_)] = machine_before_;
}

int ListMoves::place_of_any(int end) {
  const int reach = random_.chance(chance_of_a_far_move) ? size() : usual_list_reach;
  return static_cast<int>(random_.between(std::min(place_ + 1, end - 1), std::min(place_ + reach, end - 1)));
}

int ListMoves::place_of_a_rival(int end) {
  int found = place_;
  int to_pass = random_.chance(0.5) ? 1 : 1 + random_.below(most_rivals_passed);
  for (int place = place_ + 1; place < std::min(end, place_ + farthest_rival) && to_pass > 0; ++place) {
    if (!conflict_gap(problem_, job_at(place_), job_at(place))) continue;
    found = place;
    --to_pass;
  }
  return found;
}

/// The first mover goes behind the last, with those between that are tied to it.
template <class TiedTo>
bool ListMoves::carry(std::span<int> stretch, TiedTo tied_to) {
  carried_.clear();
  std::size_t kept = 0;
  for (std::size_t at = 0; at < stretch.size(); ++at) {
    const JobIndex job = movers_[stretch[at]].front();
    if (at > 0 && !is_tied_[job]) {
      stretch[kept] = stretch[at];
      ++kept;
      continue;
    }
    carried_.push_back(stretch[at]);
    for (const JobIndex tied : tied_to(job)) is_tied_[tied] = mover_ == Mover::job;
  }
  for (const int mover : carried_) {
    for (const JobIndex tied : tied_to(movers_[mover].front())) is_tied_[tied] = false;
  }
  std::ranges::copy(carried_, stretch.subspan(kept).begin());
  return kept > 0;
}

bool ListMoves::carry_back(std::span<int> stretch) {
  return carry(stretch, [&](JobIndex job) { return problem_.successors(job); });
}

bool ListMoves::carry_forward(std::span<int> stretch) {
  std::ranges::reverse(stretch);
  const bool has_moved = carry(stretch, [&](JobIndex job) { return problem_.predecessors(job); });
  std::ranges::reverse(stretch);
  return has_moved;
}

}  // namespace chromasim::search
