// Three levels of heaps: the jobs of a kin, the kins at a gate, and the open gates. Each lists only the best
// of the level below, so a change costs O(log n), amortised over the dropping of stale entries.

#include "core/dispatch/online/waiting_room.hpp"

#include <algorithm>

#include "core/model/features.hpp"

namespace chromasim {

WaitingRoom::WaitingRoom(const Problem& problem, int gate_count)
    : kinship_(kinship_of(problem)),
      stamps_(kinship_.size()),
      kins_(std::ranges::max(kinship_) + 1),
      lines_(gate_count) {
  lines_[entrance].is_open = true;
}

void WaitingRoom::add(JobIndex job, Rank rank) {
  remove(job);
  ++size_;
  Kin& kin = kins_[kinship_[job]];
  ++stamps_[job];
  kin.jobs.push({rank, job, stamps_[job]});
  if (kin.jobs.top().index == job) post(kinship_[job], entrance);
}

void WaitingRoom::remove(JobIndex job) {
  if (!contains(job)) return;
  --size_;
  ++stamps_[job];
  Kin& kin = kins_[kinship_[job]];
  if (kin.jobs.top().index != job) return;
  while (!kin.jobs.empty() && kin.jobs.top().stamp != stamps_[kin.jobs.top().index]) kin.jobs.pop();
  post(kinship_[job], kin.gate);
}

void WaitingRoom::post(int index, Gate gate) {
  Kin& kin = kins_[index];
  kin.gate = gate;
  ++kin.stamp;
  if (kin.jobs.empty()) return;
  Line& line = lines_[gate];
  line.kins.push({kin.jobs.top().rank, index, kin.stamp});
  if (line.is_open && line.kins.top().index == index) announce(gate);
}

void WaitingRoom::announce(Gate gate) {
  Line& line = lines_[gate];
  while (!line.kins.empty() && line.kins.top().stamp != kins_[line.kins.top().index].stamp) line.kins.pop();
  ++line.stamp;
  if (!line.kins.empty()) open_gates_.push({line.kins.top().rank, gate, line.stamp});
}

void WaitingRoom::open(Gate gate) {
  if (lines_[gate].is_open) return;
  lines_[gate].is_open = true;
  announce(gate);
}

void WaitingRoom::send_back_all_at(Gate gate) {
  MinHeap<Entry>& waiting = lines_[gate].kins;
  while (!waiting.empty()) {
    const Entry entry = waiting.top();
    waiting.pop();
    if (entry.stamp == kins_[entry.index].stamp) post(entry.index, entrance);
  }
}

std::optional<WaitingRoom::Candidate> WaitingRoom::best() {
  while (!open_gates_.empty()) {
    const Entry listed = open_gates_.top();
    const Line& line = lines_[listed.index];
    const bool is_current = line.is_open && listed.stamp == line.stamp;
    if (is_current) {
      const Entry& first = line.kins.top();
      const Kin& kin = kins_[first.index];
      const bool is_as_listed = first.stamp == kin.stamp && first.rank == listed.rank;
      if (is_as_listed) return Candidate{kin.jobs.top().index, listed.index, first.rank};
    }
    open_gates_.pop();
    if (is_current) announce(listed.index);
  }
  return std::nullopt;
}

void WaitingRoom::hold(const Candidate& candidate, Gate gate) {
  // Whatever blocks this job there blocks all that rank below it. Any above it have had their turn.
  lines_[gate].is_open = false;
  if (gate != candidate.gate) post(kinship_[candidate.job], gate);
}

}  // namespace chromasim
