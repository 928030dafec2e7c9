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
  Place place{.ticket = ++tickets_, .ahead = 1 + count_of(problem_.claims_of(job))};
  for (const JobIndex neighbour : problem_.neighbours(job)) place.ahead += contains(neighbour) ? 1 : 0;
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
      queue.next = queue.through = 0;
    }
  }
}

bool Turnstile::is_wanted_against(const Claim& claim) const {
  const Queue& queue = queues_[claim.resource];
  return queue.through > 0 && (queue.side != side_of(claim) || queue.next < queue.claims.size());
}

void Turnstile::let_through(Queue& queue) {
  while (queue.next < queue.claims.size() &&
         (queue.through == 0 || side_of(queue.claims[queue.next]) == queue.side)) {
    const Claim claim = queue.claims[queue.next++];
    queue.side = side_of(claim);
    ++queue.through;
    advance(claim.job);
  }
  if (2 * queue.next < queue.claims.size()) return;
  queue.claims.erase(queue.claims.begin(), queue.claims.begin() + static_cast<std::ptrdiff_t>(queue.next));
  queue.next = 0;
}

void Turnstile::advance(JobIndex job) {
  if (--places_[job].ahead == 0) on_turn_(job);
}

}  // namespace chromasim
