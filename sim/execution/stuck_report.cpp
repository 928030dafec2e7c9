#include "sim/execution/stuck_report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/model/features.hpp"
#include "core/support/text.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_jobs_explained = 20;

std::string cause_behind_others(const Problem& problem, JobIndex job, const std::vector<bool>& finished,
                                std::span<const JobIndex> explained) {
  for (const JobIndex first : problem.predecessors(job)) {
    if (!finished[first]) return fmt::format("{} to finish", in_quotes(problem.job(first).id));
  }
  for (const JobIndex other : explained) {
    if (conflict_gap(problem, job, other))
      return fmt::format("{}, which conflicts with it and goes first", in_quotes(problem.job(other).id));
  }
  return explained.empty() ? "its policy to start it"
                           : "its turn, which comes after that of a job that is stuck";
}

}  // namespace

std::vector<std::string> stuck_report(const Problem& problem, const std::vector<bool>& finished,
                                      const OutageOf& outage_of) {
  std::vector<JobIndex> stuck;
  for (const JobIndex job : problem.topological_order()) {
    if (!finished[job]) stuck.push_back(job);
  }
  std::ranges::stable_sort(stuck, {}, [&](JobIndex job) { return problem.job(job).arrival; });
  std::ranges::stable_partition(stuck, [&](JobIndex job) { return outage_of(job).has_value(); });

  std::vector<std::string> lines;
  for (const JobIndex job : std::span(stuck).first(std::min(stuck.size(), most_jobs_explained))) {
    const std::string cause = outage_of(job).value_or(
        cause_behind_others(problem, job, finished, std::span(stuck).first(lines.size())));
    lines.push_back(fmt::format("{} waits for {}", in_quotes(problem.job(job).id), cause));
  }
  if (stuck.size() > lines.size())
    lines.push_back(fmt::format("and {} more", grouped(stuck.size() - lines.size())));
  return lines;
}

}  // namespace chromasim
