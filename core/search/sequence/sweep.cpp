#include "core/search/sequence/sweep.hpp"

#include <algorithm>

namespace chromasim::search {
namespace {

// Larger windows see further, and make each move dearer.
constexpr int usual_movable = 28;
constexpr int usual_behind = 12;
/// A window with room for fewer than this many jobs one after another is made as wide as it can be.
constexpr int least_window_depth = 4;
// A stride is this much of a window, and up to the spread more, so that each sweep cuts at other places.
// Longer strides overlap less, so each window gets more steps and fewer jobs cross a cut.
constexpr double least_stride = 0.3;
constexpr double stride_spread = 0.4;
constexpr double strides_per_window = 2;
/// With less to go round, windows are spread out, since a shorter walk would be over before it had cooled.
constexpr Steps least_steps_for_a_sequence_window = 120'000;
/// What timing the sequence costs.
constexpr Steps steps_per_turn = 80;

/// The first place from `place` on that opens a round, or the end.
int boundary_from(const Sequence& sequence, int place) {
  while (place < count_of(sequence) && !sequence[place].opens_round) ++place;
  return place;
}

/// The last such place up to `place`.
int boundary_up_to(const Sequence& sequence, int place) {
  while (place < count_of(sequence) && !sequence[place].opens_round) --place;
  return place;
}

/// How many windows will share the budget: this one, and those for the `turns_after` it that can be paid for.
double count_windows_left(int turns_after, int width, const Budget& budget) {
  if (turns_after == 0) return 1;
  const double affordable = static_cast<double>(budget.steps_left()) / least_steps_for_a_sequence_window + 1;
  const double wanted = 1 + strides_per_window * turns_after / width;
  return std::min(affordable, wanted);
}

/// Windows overlap by about half, or are spread out if the budget cannot pay for them all.
int choose_stride(int turns_left, double windows_left, int width, Random& random) {
  const double spread_out = turns_left / windows_left;
  const double overlapping = width * (least_stride + stride_spread * random.uniform());
  return std::max(1, static_cast<int>(std::max(spread_out, overlapping)));
}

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

int SequenceSweep::window_width() const {
  const int size = count_of(before_);
  if (size <= most_window_jobs) return size;
  const bool is_wide = parallelism_ * least_window_depth > usual_movable;
  return is_wide ? most_window_jobs - usual_behind : usual_movable;
}

WindowStart SequenceSweep::window_start(const SequenceClock& clock) const {
  return {.ready_time = [&clock](JobIndex job) { return clock.ready_time(job); },
          .length = [this](JobIndex job) { return problem_.job(job).length; },
          .cap = cap_,
          .machines = clock.first_free_machines(most_window_jobs)};
}

/// A delay at the back of a window spreads to the jobs that are queueing by then.
double SequenceSweep::weight_passed_on(const SequenceClock& clock, int place, int behind) const {
  if (behind == 0 || place >= count_of(before_)) return 0;
  const Ticks time = clock.ready_time(before_[place - 1].job);
  const auto arrived = std::ranges::upper_bound(weight_arrived_, time, {}, &std::pair<Ticks, double>::first);
  const double queueing = std::prev(arrived)->second - weight_before_[place];
  return std::max(0.0, queueing) / std::max<double>(behind, parallelism_);
}

void SequenceSweep::improve_part(int part, int parts, double heat, Random& random, Budget& budget) {
  const int size = count_of(before_);
  const auto part_start = [&](int index) {
    return boundary_from(before_, static_cast<int>(std::int64_t{size} * index / parts));
  };
  const int end = part_start(part + 1);
  int first = part_start(part);
  SequenceClock clock(problem_, cap_);
  clock.run(std::span(before_).first(first));
  budget.spend(steps_per_turn * size);

  const int width = window_width();
  // Other threads own the rest of `after_`, so this one works on a copy, with the old order behind it.
  Sequence own(before_.begin() + first, before_.begin() + std::min(size, end + usual_behind));
  const int offset = first;
  while (first < end && !budget.is_exhausted()) {
    const int last = offset + boundary_up_to(own, std::min(first + width, end) - offset);
    const int behind = std::min(usual_behind, offset + count_of(own) - last);
    const double windows_left = count_windows_left(end - last, width, budget);
    if (last - first > 1) {
      Budget for_window = budget.share(1 / windows_left);
      const SequenceWindow window{.movable = std::span(own).subspan(first - offset, last - first),
                                  .behind = std::span(own).subspan(last - offset, behind),
                                  .weight_passed_on = weight_passed_on(clock, last + behind, behind)};
      anneal_window(problem_, window_start(clock), window, heat, random, for_window);
      budget.spend(for_window.spent());
    }
    if (last == end) break;
    const int stride = choose_stride(end - first, windows_left, width, random);
    const int next = offset + boundary_from(own, std::min(first + stride, end) - offset);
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
