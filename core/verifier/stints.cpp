#include "core/verifier/stints.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "core/support/containers.hpp"
#include "core/support/radix_order.hpp"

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

/// Positions by rising moment, and equal moments in their own order.
std::vector<int> order_of_moments(const std::vector<Moment>& moments) {
  std::vector<std::uint64_t> keys;
  keys.reserve(moments.size());
  bool all_fit_a_double = true;
  for (const Moment moment : moments) {
    const auto rounded = static_cast<double>(moment);
    keys.push_back(radix_key(rounded));
    all_fit_a_double &= rounded == moment;
  }
  std::vector<int> order = radix_order(keys);
  if (all_fit_a_double) return order;

  const auto moment_at = [&](int position) { return moments[position]; };
  for (auto first = order.begin(); first != order.end();) {
    const auto last =
        std::find_if(first, order.end(), [&](int position) { return keys[position] != keys[*first]; });
    if (!std::ranges::is_sorted(first, last, {}, moment_at))
      std::ranges::stable_sort(first, last, {}, moment_at);
    first = last;
  }
  return order;
}

/// Where each job's rows begin, if they are by job. One more entry marks the end.
std::vector<std::size_t> first_places(const std::vector<Row>& rows, int job_count) {
  std::vector<std::size_t> firsts(job_count + 1);
  for (const Row& row : rows) ++firsts[row.job + 1];
  std::partial_sum(firsts.begin(), firsts.end(), firsts.begin());
  return firsts;
}

void group_by_job(std::vector<Row>& rows, int job_count) {
  if (std::ranges::is_sorted(rows, {}, &Row::job)) return;
  std::vector<std::size_t> next_place = first_places(rows, job_count);
  std::vector<Row> grouped(rows.size());
  for (const Row& row : rows) {
    grouped[next_place[row.job]] = row;
    ++next_place[row.job];
  }
  rows = std::move(grouped);
}

template <class Key>
void sort_within_jobs(std::vector<Row>& rows, Key key) {
  for (auto first = rows.begin(); first != rows.end();) {
    const auto last = std::find_if(first, rows.end(), [&](const Row& row) { return row.job != first->job; });
    sort_by(std::span(first, last), key);
    first = last;
  }
}

}  // namespace

Stints::Stints(const Problem& problem, std::vector<Row> rows) : by_job_(std::move(rows)) {
  for (Row& row : by_job_) {
    if (row.job < 0 || row.job >= problem.job_count() || row.machine < no_machine)
      throw InputError("a slice names a job or machine that the problem does not have");
    if (row.machine == no_machine) row.machine = problem.job(row.job).machine;
  }
  set_empty_rows_aside();
  group_by_job(by_job_, problem.job_count());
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
  sort_within_jobs(by_job_, [](const Row& row) {
    return std::tie(row.machine, row.start.ticks, row.end.ticks, row.lost);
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
  sort_within_jobs(by_job_, [](const Stint& stint) {
    return std::tie(stint.start.ticks, stint.end.ticks, stint.machine);
  });
  firsts_ = first_places(by_job_, job_count);

  std::vector<Moment> moments;
  moments.reserve(by_job_.size());
  for (const Stint& stint : by_job_) moments.push_back(stint.start.ticks);
  by_start_.reserve(by_job_.size());
  for (const int position : order_of_moments(moments)) by_start_.push_back(&by_job_[position]);
  count_running();
}

/// One pass over the starts and the ends, each in order. A stint counts at its own start, however short it
/// is.
void Stints::count_running() {
  std::vector<Moment> latest_starts;
  std::vector<Moment> earliest_ends;
  latest_starts.reserve(by_start_.size());
  earliest_ends.reserve(by_start_.size());
  for (const Stint* stint : by_start_) {
    latest_starts.push_back(stint->start.ticks + stint->start.slack);
    earliest_ends.push_back(stint->end.ticks - stint->end.slack);
  }
  const std::vector<int> by_end = order_of_moments(earliest_ends);

  auto next_to_end = by_end.begin();
  MinHeap<int> ended_before_their_turn;
  int ended = 0;
  for (int turn = 0; turn < count_of(by_start_); ++turn) {
    for (; next_to_end != by_end.end() && earliest_ends[*next_to_end] <= latest_starts[turn]; ++next_to_end) {
      if (*next_to_end < turn) {
        ++ended;
      } else {
        ended_before_their_turn.push(*next_to_end);
      }
    }
    while (!ended_before_their_turn.empty() && ended_before_their_turn.top() < turn) {
      ended_before_their_turn.pop();
      ++ended;
    }
    running_counts_.push_back(turn + 1 - ended);
  }
}

}  // namespace chromasim::verifier
