#pragma once

// The rules never see rows. They see stints: the rows of a job on one machine, joined where they touch, in
// one fixed order. So no verdict can depend on the order of the rows, or on where a slice was cut.

#include <map>

#include "core/verifier/evidence.hpp"

namespace chromasim::verifier {

using Stint = Row;

class Stints {
 public:
  /// Throws InputError for a row that names no job of the problem.
  Stints(const Problem& problem, std::vector<Row> rows);
  Stints(const Stints&) = delete;
  Stints& operator=(const Stints&) = delete;

  std::span<const Stint* const> by_start() const { return by_start_; }
  /// Beside `by_start`: how many run once that one has started.
  std::span<const int> running_counts() const { return running_counts_; }
  /// In no order of time, which is quicker to walk.
  std::span<const Stint> all() const { return by_job_; }
  /// By start.
  std::span<const Stint> of(JobIndex job) const {
    return {by_job_.data() + firsts_[job], by_job_.data() + firsts_[job + 1]};
  }
  void mark_lost(const Stint& stint) { by_job_[&stint - by_job_.data()].lost = true; }

  /// Rows that do not end after they start. They are in no stint.
  const std::vector<Row>& empty_rows() const { return empty_rows_; }
  /// The stretches that a second row of the job repeats on the same machine.
  std::span<const Row> repeats_of(JobIndex job) const;

 private:
  void set_empty_rows_aside();
  void join_rows();
  void index(int job_count);
  void count_running();

  std::vector<Stint> by_job_;
  std::vector<std::size_t> firsts_;
  std::vector<const Stint*> by_start_;
  std::vector<int> running_counts_;
  std::vector<Row> empty_rows_;
  std::map<JobIndex, std::vector<Row>> repeats_;
};

}  // namespace chromasim::verifier
