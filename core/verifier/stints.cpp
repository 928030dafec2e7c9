#include "core/verifier/stints.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace chromasim::verifier {
namespace {

/// A measured row may be shorter than its clock can tell.
bool is_empty(const Row& row) {
  return row.end.ticks + row.end.slack <= row.start.ticks - row.start.slack;
}

template <class Items, class Key>
void sort_by(Items&& items, Key key) {
  if (!std::ranges::is_sorted(items, {}, key)) std::ranges::sort(items, {}, key);
}

}  // namespace

Stints::Stints(const Problem& problem, std::vector<Row> rows) : by_job_(std::move(rows)) {
  for (Row& row : by_job_) {
    if (row.job < 0 || row.job >= problem.job_count() || row.machine < no_machine)
      throw InputError("a slice names a job or machine that the problem does not have");
    if (row.machine == no_machine) row.machine = problem.job(row.job).machine;
  }
  set_empty_rows_aside();
  join_rows();
  index(problem.job_count());
}

std::span<const Row> Stints::repeats_of(JobIndex job) const {
  const auto found = repeats_.find(job);
  return found == repeats_.end() ? std::span<const Row>() : found->second;
}

void Stints::set_empty_rows_aside() {
  std::ranges::copy_if(by_job_, std::back_inserter(empty_rows_), is_empty);
  std::erase_if(by_job_, is_empty);
  sort_by(empty_rows_, [](const Row& row) { return std::tie(row.start.ticks, row.job); });
}

void Stints::join_rows() {
  sort_by(by_job_, [](const Row& row) {
    return std::tie(row.job, row.machine, row.start.ticks, row.end.ticks, row.lost);
  });
  std::size_t kept = 0;
  for (const Row& row : by_job_) {
    Stint* last = kept > 0 ? &by_job_[kept - 1] : nullptr;
    const bool is_same_place = last != nullptr && last->job == row.job && last->machine == row.machine;
    if (!is_same_place || last->lost || is_before(last->end, row.start)) {
      by_job_[kept] = row;
      ++kept;
      continue;
    }
    const bool ends_later = row.end.ticks >= last->end.ticks;
    if (is_before(row.start, last->end))
      repeats_[row.job].push_back({row.start, ends_later ? last->end : row.end, row.job, row.machine});
    if (ends_later) {
      last->end = row.end;
      last->lost = row.lost;
    }
  }
  by_job_.resize(kept);
}

void Stints::index(int job_count) {
  sort_by(by_job_, [](const Stint& stint) {
    return std::tie(stint.job, stint.start.ticks, stint.end.ticks, stint.machine);
  });
  firsts_.assign(job_count + 1, 0);
  by_start_.reserve(by_job_.size());
  for (const Stint& stint : by_job_) {
    ++firsts_[stint.job + 1];
    by_start_.push_back(&stint);
  }
  std::partial_sum(firsts_.begin(), firsts_.end(), firsts_.begin());

  const auto start_of = [](const Stint* stint) { return stint->start.ticks; };
  if (!std::ranges::is_sorted(by_start_, {}, start_of)) std::ranges::stable_sort(by_start_, {}, start_of);
}

}  // namespace chromasim::verifier
