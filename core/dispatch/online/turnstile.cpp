#include "core/dispatch/online/turnstile.hpp"

#include "core/model/handovers.hpp"
#include "core/support/containers.hpp"

namespace chromasim {

Turnstile::Turnstile(const Problem& problem, std::function<void(JobIndex)> on_turn)
    : problem_(problem),
      on_turn_(std::move(on_turn)),
      places_(problem.job_count()),
      queues_(problem.resource_count()) {}

void Turnstile::join(JobIndex job) {
  ++tickets_;
  // One extra, so that its turn cannot come before it has joined every queue. The last line takes it back.
  Place place{.ticket = tickets_, .ahead = 1 + count_of(problem_.claims_of(job))};
  for (const JobIndex neighbour : problem_.neighbours(job)) {
    if (contains(neighbour)) ++place.ahead;
  }
  places_[job] = place;
  for (const Claim& claim : problem_.claims_of(job)) {
    queues_[claim.resource].claims.push_back(claim);
    let_through(queues_[claim.resource]);
  }
  advance(job);
}

void Turnstile::leave(JobIndex job) {
  places_[job].ahead = -1;
  for (const JobIndex neighbour : problem_.neighbours(job)) {
    if (contains(neighbour)) advance(neighbour);
  }
  for (const Claim& claim : problem_.claims_of(job)) {
    --queues_[claim.resource].through;
    let_through(queues_[claim.resource]);
  }
}

void Turnstile::disband(std::span<const JobIndex> jobs) {
  for (const JobIndex job : jobs) {
    places_[job].ahead = -1;
    for (const Claim& claim : problem_.claims_of(job)) {
      Queue& queue = queues_[claim.resource];
      queue.claims.clear();
      queue.next = 0;
      queue.through = 0;
    }
  }
}

bool Turnstile::is_wanted_against(const Claim& claim) const {
  const Queue& queue = queues_[claim.resource];
  return queue.through > 0 && (queue.side != side_of(claim) || queue.next < queue.claims.size());
}

void Turnstile::let_through(Queue& queue) {
  while (queue.next < queue.claims.size()) {
    const Claim claim = queue.claims[queue.next];
    const bool must_wait = queue.through != 0 && side_of(claim) != queue.side;
    if (must_wait) break;
    ++queue.next;
    queue.side = side_of(claim);
    ++queue.through;
    advance(claim.job);
  }
  // Dropping the front only once it is half of the queue costs O(1) for each claim.
  if (2 * queue.next < queue.claims.size()) return;
  queue.claims.erase(queue.claims.begin(), queue.claims.begin() + static_cast<std::ptrdiff_t>(queue.next));
  queue.next = 0;
}

void Turnstile::advance(JobIndex job) {
  --places_[job].ahead;
  if (places_[job].ahead == 0) on_turn_(job);
}

}  // namespace chromasim
