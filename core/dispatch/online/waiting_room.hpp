#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <vector>

#include "chromasim/problem.hpp"
#include "core/support/containers.hpp"

namespace chromasim {

/// Lower goes first.
struct Rank {
  double value = 0;
  std::int64_t ticket = 0;

  auto operator<=>(const Rank&) const = default;
};

/// Waiting jobs, kept so that finding the next to start never walks the queue.
///
/// A job that is found blocked waits at a gate that stands for its blocker, and is not looked at again until
/// that gate is opened. Of jobs that are kin, only the best is ever looked at.
class WaitingRoom {
 public:
  using Gate = int;
  /// Where new jobs come in. It is always open.
  static constexpr Gate entrance = 0;

  struct Candidate {
    JobIndex job = 0;
    Gate gate = entrance;
    Rank rank;
  };

  WaitingRoom(const Problem& problem, int gate_count);

  /// Or changes its rank, if it is there.
  void add(JobIndex job, Rank rank);
  void remove(JobIndex job);
  bool contains(JobIndex job) const { return stamps_[job] % 2 == 1; }
  bool is_empty() const { return size_ == 0; }

  void open(Gate gate);
  /// Back to the entrance. For a gate whose jobs have different blockers, so that each needs its own look.
  void send_back_all_at(Gate gate);
  /// The best job at any open gate. Before the next call, `remove` it or `hold` it.
  std::optional<Candidate> best();
  /// Sends the candidate to wait at `gate`. If that is where it is, the gate closes.
  void hold(const Candidate& candidate, Gate gate);

 private:
  /// Heaps drop nothing when it changes. An entry counts only while its stamp is the current one.
  struct Entry {
    Rank rank;
    int index = 0;
    std::uint32_t stamp = 0;

    bool operator>(const Entry& other) const { return rank > other.rank; }
  };
  struct Kin {
    MinHeap<Entry> jobs;
    Gate gate = entrance;
    std::uint32_t stamp = 0;
  };
  struct Line {
    MinHeap<Entry> kins;
    bool is_open = false;
    std::uint32_t stamp = 0;
  };

  void post(int kin, Gate gate);
  void announce(Gate gate);

  std::vector<int> kinship_;
  std::vector<std::uint32_t> stamps_;  // Odd while the job is in the room.
  std::vector<Kin> kins_;
  std::vector<Line> lines_;
  MinHeap<Entry> open_gates_;
  int size_ = 0;
};

}  // namespace chromasim
