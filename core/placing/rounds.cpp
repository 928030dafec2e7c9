#include "core/placing/rounds.hpp"

#include <algorithm>

#include "core/model/score.hpp"

namespace chromasim {

void RoundClock::run(std::span<const JobIndex> round) {
  Ticks start = now_;
  for (const JobIndex job : round)
    start = std::max({start, problem_.job(job).arrival, handovers_.clear_at(job)});
  for (const JobIndex job : round) {
    const Ticks end = start + problem_.job(job).length;
    schedule_.push_back({job, start, end});
    handovers_.release(job, end);
    now_ = std::max(now_, end);
  }
}

Schedule time_rounds(const Problem& problem, std::span<const Round> rounds) {
  RoundClock clock(problem);
  for (const Round& round : rounds) clock.run(round);
  return clock.take_schedule();
}

std::vector<Round> rounds_of(Schedule schedule) {
  std::ranges::stable_sort(schedule, {}, &Slice::start);
  std::vector<Round> rounds;
  for (std::size_t at = 0; at < schedule.size(); ++at) {
    if (at == 0 || schedule[at].start != schedule[at - 1].start) rounds.emplace_back();
    rounds.back().push_back(schedule[at].job);
  }
  return rounds;
}

void sort_rounds(const Problem& problem, std::vector<Round>& rounds) {
  struct Summary {
    Round jobs;
    Ticks length = 0;
    Weight weight = 0;
  };
  std::vector<Summary> summaries;
  for (Round& round : rounds) {
    if (round.empty()) continue;
    Summary summary{.jobs = std::move(round)};
    for (const JobIndex job : summary.jobs) {
      summary.length = std::max(summary.length, problem.job(job).length);
      summary.weight += problem.job(job).weight;
    }
    summaries.push_back(std::move(summary));
  }
  std::ranges::stable_sort(summaries, [](const Summary& a, const Summary& b) {
    return has_smaller_ratio(a.length, a.weight, b.length, b.weight);
  });
  rounds.clear();
  for (Summary& summary : summaries) rounds.push_back(std::move(summary.jobs));
}

}  // namespace chromasim
