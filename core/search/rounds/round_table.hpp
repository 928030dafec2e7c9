#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "core/graph/analysis.hpp"
#include "core/placing/rounds.hpp"

namespace chromasim::search {

/// A partition into rounds, kept in Smith's order, with each job's number of rivals in each round.
/// Rounds keep their numbers as they change places, and a few are empty.
class RoundTable {
 public:
  struct Entry {
    double length = 0;
    double weight = 0;
    double start = 0;
    double weight_after = 0;
    int place = 0;
    int longest_count = 0;
    Round jobs;
  };

  RoundTable(const Analysis& analysis, const std::vector<Round>& rounds, int spare_rounds)
      : graph_(analysis.graph().adjacency),
        rounds_(rounds.size() + spare_rounds),
        order_(indices(count_of(rounds_))),
        rivals_in_(graph_.size() * rounds_.size()) {
    for (const Job& job : analysis.problem().jobs())
      jobs_.push_back({static_cast<double>(job.length), static_cast<double>(job.weight)});
    for (int round = 0; round < count_of(rounds); ++round) {
      for (const JobIndex job : rounds[round]) enter(job, round);
    }
    reorder();
  }

  int round_count() const { return count_of(rounds_); }
  const Entry& operator[](int round) const { return rounds_[round]; }
  int round_of(JobIndex job) const { return jobs_[job].round; }
  double length_of(JobIndex job) const { return jobs_[job].length; }
  double weight_of(JobIndex job) const { return jobs_[job].weight; }
  const int* rivals_by_round(JobIndex job) const { return &rivals_in_[job * rounds_.size()]; }
  /// The sum of weight x start.
  double cost() const { return cost_; }

  /// Call `reorder` after the last move.
  void move(JobIndex job, int round) {
    leave(job);
    enter(job, round);
  }

  /// The order changes little, so insertion sort is linear.
  void reorder() {
    const auto goes_before = [&](int a, int b) {
      if (rounds_[a].jobs.empty() || rounds_[b].jobs.empty())
        return rounds_[b].jobs.empty() && !rounds_[a].jobs.empty();
      return rounds_[a].length * rounds_[b].weight < rounds_[b].length * rounds_[a].weight;
    };
    for (int place = 1; place < round_count(); ++place) {
      for (int at = place; at > 0 && goes_before(order_[at], order_[at - 1]); --at)
        std::swap(order_[at], order_[at - 1]);
    }
    double time = 0;
    double weight_after = 0;
    cost_ = 0;
    for (int place = 0; place < round_count(); ++place) {
      Entry& early = rounds_[order_[place]];
      Entry& late = rounds_[order_[round_count() - 1 - place]];
      early.place = place;
      early.start = time;
      time += early.length;
      late.weight_after = weight_after;
      weight_after += late.weight;
      cost_ += early.start * early.weight;
    }
  }

 private:
  struct Member {
    double length = 0;
    double weight = 0;
    int round = 0;
    int seat = 0;  ///< In the round's list of jobs.
  };

  void note_length(Entry& round, JobIndex job) const {
    if (jobs_[job].length > round.length) round.longest_count = 0;
    round.length = std::max(round.length, jobs_[job].length);
    if (jobs_[job].length == round.length) ++round.longest_count;
  }

  void enter(JobIndex job, int index) {
    Entry& round = rounds_[index];
    jobs_[job].round = index;
    jobs_[job].seat = count_of(round.jobs);
    round.jobs.push_back(job);
    round.weight += jobs_[job].weight;
    note_length(round, job);
    for (const JobIndex rival : graph_[job]) ++rivals_in_[rival * rounds_.size() + index];
  }

  void leave(JobIndex job) {
    const Member member = jobs_[job];
    Entry& round = rounds_[member.round];
    round.jobs[member.seat] = round.jobs.back();
    jobs_[round.jobs.back()].seat = member.seat;
    round.jobs.pop_back();
    round.weight -= member.weight;
    if (member.length == round.length) --round.longest_count;
    if (round.longest_count == 0) {
      round.length = 0;
      for (const JobIndex other : round.jobs) note_length(round, other);
    }
    for (const JobIndex rival : graph_[job]) --rivals_in_[rival * rounds_.size() + member.round];
  }

  const Graph& graph_;
  std::vector<Member> jobs_;
  std::vector<Entry> rounds_;
  std::vector<int> order_;
  std::vector<int> rivals_in_;
  double cost_ = 0;
};

}  // namespace chromasim::search
