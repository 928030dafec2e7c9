#include "core/search/sequence/sweep.hpp"

#include <algorithm>

#include "core/search/sequence/window.hpp"

namespace chromasim::search {
namespace {

// Larger windows see further, and make each move dearer.
constexpr int usual_movable = 28;
constexpr int usual_behind = 12;
constexpr Steps least_steps_for_a_sequence_window = 120'000;
constexpr Steps steps_per_turn = 80;

}  // namespace

double parallelism_of(const Schedule& schedule) {
  double work = 0;
  for (const Slice& slice : schedule) work += static_cast<double>(slice.end - slice.start);
  const Ticks span =
      std::ranges::max(schedule, {}, &Slice::end).end - std::ranges::min(schedule, {}, &Slice::start).start;
  return work / static_cast<double>(span);
}

SequenceSweep::SequenceSweep(const Analysis& analysis, const Schedule& start)
    : problem_(analysis.problem()),
      cap_(analysis.features().cap),
      before_(sequence_of(problem_, start)),
      after_(before_),
      weight_before_{0},
      parallelism_(parallelism_of(start)) {
  for (const Turn& turn : before_) {
    const Job& job = problem_.job(turn.job);
    weight_before_.push_back(weight_before_.back() + static_cast<double>(job.weight));
    weight_arrived_.emplace_back(job.arrival, job.weight);
  }
  if (analysis.features().arrivals) std::ranges::sort(weight_arrived_);
  for (std::size_t at = 1; at < weight_arrived_.size(); ++at)
    weight_arrived_[at].second += weight_arrived_[at - 1].second;
}

int SequenceSweep::round_boundary(const Sequence& sequence, int place, int step) {
  while (place < count_of(sequence) && !sequence[place].opens_round) place += step;
  return place;
}

/// A delay at the back of a window spreads to the jobs that are queueing by then.
double SequenceSweep::weight_passed_on(const SequenceClock& clock, int place, int behind) const {
  if (behind == 0) return 0;
  const Ticks time = clock.ready_time(before_[place - 1].job);
  const auto arrived = std::ranges::upper_bound(weight_arrived_, time, {}, &std::pair<Ticks, double>::first);
  const double queueing = std::prev(arrived)->second - weight_before_[place];
  return std::max(0.0, queueing) / std::max<double>(behind, parallelism_);
}

void SequenceSweep::improve_part(int part, int parts, double heat, Random& random, Budget& budget) {
  const int size = count_of(before_);
  const auto part_start = [&](int index) {
    return round_boundary(before_, static_cast<int>(std::int64_t{size} * index / parts), 1);
  };
  const int end = part_start(part + 1);
  int first = part_start(part);
  SequenceClock clock(problem_, cap_);
  clock.run(std::span(before_).first(first));
  budget.spend(steps_per_turn * size);

  const bool is_wide = parallelism_ * 4 > usual_movable;
  const int width = size <= most_window_jobs ? size
                    : is_wide                ? most_window_jobs - usual_behind
                                             : usual_movable;
  // Other threads own the rest of `after_`, so this one works on a copy, with the old order behind it.
  Sequence own(before_.begin() + first, before_.begin() + std::min(size, end + usual_behind));
  const int offset = first;
  while (first < end && !budget.is_exhausted()) {
    const int last = offset + round_boundary(own, std::min(first + width, end) - offset, -1);
    const int behind = std::min(usual_behind, offset + count_of(own) - last);
    const double affordable_windows =
        static_cast<double>(budget.steps_left()) / least_steps_for_a_sequence_window + 1;
    const double windows_left =
        last == end ? 1 : std::min(affordable_windows, 1 + 2.0 * (end - last) / width);
    if (last - first > 1) {
      Budget for_window = budget.share(1 / windows_left);
      const SequenceWindow window{std::span(own).subspan(first - offset, last - first),
                                  std::span(own).subspan(last - offset, behind),
                                  last + behind < size ? weight_passed_on(clock, last + behind, behind) : 0};
      const WindowStart start{[&](JobIndex job) { return clock.ready_time(job); },
                              [&](JobIndex job) { return problem_.job(job).length; }, cap_,
                              clock.first_free_machines(most_window_jobs)};
      anneal_window(problem_, start, window, heat, random, for_window);
      budget.spend(for_window.spent());
    }
    if (last == end) break;
    // Windows overlap by half, or are spread out if the budget cannot pay for them all.
    const auto stride =
        static_cast<int>(std::max((end - first) / windows_left, width * (0.3 + 0.4 * random.uniform())));
    const int next = offset + round_boundary(own, std::min(first + std::max(1, stride), end) - offset, 1);
    clock.run(std::span(own).subspan(first - offset, next - first));
    first = next;
  }
  std::copy_n(own.begin(), end - offset, after_.begin() + offset);
}

Schedule SequenceSweep::schedule() const {
  SequenceClock clock(problem_, cap_);
  clock.run(after_);
  return clock.schedule();
}

}  // namespace chromasim::search
