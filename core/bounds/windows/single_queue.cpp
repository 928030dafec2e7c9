// With equal weights, least remaining first is optimal. Otherwise a job's weight is spread over its length,
// and most weight a tick goes first (Goemans's mean busy times). Either way a newcomer adds, for each job in
// the queue, the lesser of the delays that the two could cause each other.

#include "core/bounds/windows/single_queue.hpp"

namespace chromasim::windows {
namespace {

/// For one situation. More follows a long busy spell to its end, and leaves less time to search.
constexpr std::int64_t most_pairs_weighed = 30'000;

}  // namespace

Loss SingleQueue::join(const Arrival& arrival) {
  const Queued newcomer{arrival.length + *timeline_.handover_of_all,
                        arrival.length + *timeline_.handover_of_all, arrival.weight};
  Loss loss = arrival.weight * (now_ - arrival.release);
  std::size_t place = 0;
  for (const Queued& job : queue_) {
    const Ticks ranked_length = timeline_.has_equal_weights ? job.left : job.length;
    const Loss if_it_passes = job.weight * newcomer.length;
    if (newcomer.weight * ranked_length <= if_it_passes) {
      loss += newcomer.weight * job.left;
      continue;
    }
    loss += job.left == ranked_length ? if_it_passes
                                      : static_cast<Loss>(Cost{if_it_passes} * job.left / job.length);
    ++place;
  }
  pairs_ += 1 + count_of(queue_);
  queue_.insert(queue_.begin() + static_cast<std::ptrdiff_t>(place), newcomer);
  return loss;
}

void SingleQueue::serve_until(Ticks time) {
  while (now_ < time && !queue_.empty()) {
    const Ticks served = std::min(time - now_, queue_.back().left);
    now_ += served;
    queue_.back().left -= served;
    if (queue_.back().left == 0) queue_.pop_back();
  }
}

Loss SingleQueue::least_loss(const Situation& situation, std::span<const Loss> from) {
  const std::vector<Arrival>& arrivals = timeline_.arrivals;
  const Place end = count_of(from) - 1;
  now_ = situation.first_unlisted() < end ? arrivals[situation.first_unlisted()].release : never;
  for (const Unplaced& job : situation.jobs) now_ = std::min(now_, arrivals[job.place].release + job.delay);
  queue_.clear();
  const std::int64_t most_pairs = pairs_ + most_pairs_weighed;

  Loss so_far = 0;
  for (const Unplaced& job : situation.jobs) {
    if (job.place < situation.next) so_far += join(arrivals[job.place]);
  }
  Loss least = so_far + from[situation.next];
  for (Place place = situation.next; place < end && pairs_ < most_pairs; ++place) {
    serve_until(arrivals[place].release);
    if (now_ < arrivals[place].release) break;  // The lock is idle, so the later jobs are on their own.
    so_far += join(arrivals[place]);
    least = std::max(least, so_far + from[place + 1]);
  }
  return least;
}

}  // namespace chromasim::windows
