#pragma once

#include "core/dispatch/online/built_in_rule.hpp"
#include "core/dispatch/online/turnstile.hpp"
#include "core/dispatch/online/waiting_room.hpp"

namespace chromasim {

/// The base of the rules that start whatever fits, best rank first.
///
/// A rule may also put jobs in line. Those keep their order among themselves, rank above all others, and bar
/// any other job that they conflict with.
class ListRule : public BuiltInRule {
 public:
  explicit ListRule(const Problem& problem);

  void on_finish(JobIndex job) final { on_release(job); }
  void on_interrupt(JobIndex job) final;
  void on_repair() override { room_.send_back_all_at(outage_gate); }

 protected:
  void wait(JobIndex job, double rank) { room_.add(job, {rank, job}); }
  void wait_in_line(JobIndex job);
  /// Back to the head of the line, with the ticket that it had.
  void return_to_line(JobIndex job) { room_.add(job, rank_in_line(job)); }
  /// Takes these jobs, which must be the whole line, out of the line and the room.
  void disband_line(std::span<const JobIndex> jobs);

  void choose() override;
  /// Preempts the job, and lets in those that it held up.
  void take_back(JobIndex job);
  /// The job has given up what it held, for whatever reason.
  virtual void on_release(JobIndex job);
  /// An outage has stopped the job.
  virtual void on_ready_again(JobIndex job) { on_ready(job); }
  virtual void on_job_start(JobIndex /*job*/) {}
  /// Whether a running job must make way for a waiting one of this rank.
  virtual bool yields(JobIndex /*holder*/, double /*handover*/, Rank /*to*/) const { return false; }
  /// With no machine free: the running job that must give up its own, if any.
  virtual std::optional<JobIndex> machine_to_yield(Rank /*to*/) const { return std::nullopt; }

  WaitingRoom& room() { return room_; }
  const Turnstile& line() const { return line_; }

 private:
  using Gate = WaitingRoom::Gate;
  static constexpr Gate outage_gate = 1;

  // Each resource has a pair of gates for exclusive claims and a pair for each group: one for its holders,
  // one for the line. A job with explicit edges has a pair too.
  Gate gate_of(const Claim& claim) const { return first_gates_[claim.resource] + 2 * (1 + claim.group); }
  Gate gate_of(JobIndex job) const { return first_gates_.back() + 2 * job; }
  static Gate for_line(Gate gate) { return gate + 1; }
  static std::vector<Gate> number_gates(const Problem& problem);
  void open_gates(ResourceIndex resource, int offset);
  void open_line_gates(JobIndex job);

  Rank rank_in_line(JobIndex job) const { return {-1, line_.ticket_of(job)}; }
  std::optional<Gate> blocker_of(const WaitingRoom::Candidate& candidate);
  std::optional<Gate> blocker_of(const Claim& claim, const WaitingRoom::Candidate& candidate);
  void start_claimants();
  bool take_turn(const WaitingRoom::Candidate& candidate);

  std::vector<Gate> first_gates_;
  WaitingRoom room_;
  Turnstile line_;
  MinHeap<std::pair<double, Gate>> handovers_;
  /// They have preempted others and hold their resources, but wait for the handover.
  std::vector<JobIndex> claimants_;
};

}  // namespace chromasim
