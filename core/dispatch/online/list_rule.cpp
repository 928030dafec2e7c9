#include "core/dispatch/online/list_rule.hpp"

namespace chromasim {

std::vector<WaitingRoom::Gate> ListRule::number_gates(const Problem& problem) {
  std::vector<Gate> first_gates{outage_gate + 1};
  for (ResourceIndex resource = 0; resource < problem.resource_count(); ++resource) {
    first_gates.push_back(first_gates.back() + 2 * (1 + problem.group_count(resource)));
  }
  return first_gates;
}

ListRule::ListRule(const Problem& problem)
    : first_gates_(number_gates(problem)),
      room_(problem, gate_of(problem.edge_count() > 0 ? problem.job_count() : 0)),
      line_(problem, [this](JobIndex job) {
        if (is_ready(job)) return_to_line(job);
      }) {}

void ListRule::on_interrupt(JobIndex job) {
  on_release(job);
  on_ready_again(job);
}

void ListRule::take_back(JobIndex job) {
  preempt(job);
  on_release(job);
}

void ListRule::wait_in_line(JobIndex job) {
  room_.remove(job);
  line_.join(job);
}

void ListRule::disband_line(std::span<const JobIndex> jobs) {
  line_.disband(jobs);
  for (const JobIndex job : jobs) {
    room_.remove(job);
    open_line_gates(job);
  }
}

void ListRule::open_gates(ResourceIndex resource, int offset) {
  for (Gate gate = first_gates_[resource]; gate < first_gates_[resource + 1]; gate += 2)
    room_.open(gate + offset);
}

void ListRule::open_line_gates(JobIndex job) {
  if (!problem().neighbours(job).empty()) room_.open(for_line(gate_of(job)));
  for (const Claim& claim : problem().claims_of(job)) open_gates(claim.resource, for_line(0));
}

void ListRule::on_release(JobIndex job) {
  if (!problem().neighbours(job).empty()) room_.open(gate_of(job));
  for (const Claim& claim : problem().claims_of(job)) open_gates(claim.resource, 0);
}

std::optional<WaitingRoom::Gate> ListRule::blocker_of(const Claim& claim,
                                                      const WaitingRoom::Candidate& candidate) {
  if (candidate.rank.value >= 0 && line_.is_wanted_against(claim)) return for_line(gate_of(claim));
  if (occupancy().is_held_against(claim)) {
    const double handover = seconds(problem().resource(claim.resource).handover);
    const auto makes_way = [&](JobIndex holder) { return yields(holder, handover, candidate.rank); };
    if (std::ranges::all_of(occupancy().holders(claim.resource), makes_way)) return std::nullopt;
    return gate_of(claim);
  }
  if (executor().has_come(occupancy().clear_at(claim))) return std::nullopt;
  handovers_.emplace(occupancy().clear_at(claim), gate_of(claim));
  return gate_of(claim);
}

/// The candidate's own gate is tried first: closing it spares all who wait behind.
std::optional<WaitingRoom::Gate> ListRule::blocker_of(const WaitingRoom::Candidate& candidate) {
  if (executor().is_cut_off(candidate.job)) return outage_gate;
  std::optional<Gate> blocker;
  for (const Claim& claim : problem().claims_of(candidate.job)) {
    const bool is_own = candidate.gate == gate_of(claim) || candidate.gate == for_line(gate_of(claim));
    if (blocker && !is_own) continue;
    if (const std::optional<Gate> gate = blocker_of(claim, candidate)) blocker = gate;
  }
  if (blocker) return blocker;
  for (const JobIndex neighbour : problem().neighbours(candidate.job)) {
    if (occupancy().holds(neighbour) && !yields(neighbour, 0, candidate.rank)) return gate_of(neighbour);
    if (candidate.rank.value >= 0 && line_.contains(neighbour)) return for_line(gate_of(neighbour));
  }
  return std::nullopt;
}

/// Returns false if there is no machine for it, nor for any that rank below.
bool ListRule::take_turn(const WaitingRoom::Candidate& candidate) {
  const bool has_machine = executor().free_machine_count() > count_of(claimants_);
  const std::optional<JobIndex> machine_holder =
      has_machine ? std::nullopt : machine_to_yield(candidate.rank);
  if (!has_machine && !machine_holder) return false;
  if (const std::optional<Gate> gate = blocker_of(candidate)) {
    room_.hold(candidate, *gate);
    return true;
  }
  const JobIndex job = candidate.job;
  room_.remove(job);
  std::vector<JobIndex> preempted = blockers(job);
  if (preempted.empty() && machine_holder) preempted.push_back(*machine_holder);
  for (const JobIndex holder : preempted) {
    take_back(holder);
    on_ready(holder);
  }
  occupancy().acquire(job);
  claimants_.push_back(job);
  if (line_.contains(job)) {
    line_.leave(job);
    open_line_gates(job);
  }
  start_claimants();
  return true;
}

void ListRule::start_claimants() {
  std::erase_if(claimants_, [&](JobIndex job) {
    if (!can_start(job)) return false;
    start(job);
    on_job_start(job);
    return true;
  });
}

void ListRule::choose() {
  while (!handovers_.empty() && executor().has_come(handovers_.top().first)) {
    room_.open(handovers_.top().second);
    handovers_.pop();
  }
  start_claimants();
  while (const std::optional<WaitingRoom::Candidate> next = room_.best()) {
    if (!take_turn(*next)) break;
  }
  if (!handovers_.empty()) executor().wake_at(handovers_.top().first);
}

}  // namespace chromasim
