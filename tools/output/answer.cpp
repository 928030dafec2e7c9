#include "tools/output/answer.hpp"

#include <fmt/format.h>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/details.hpp"
#include "tools/output/hold_ups.hpp"
#include "tools/output/text_table.hpp"
#include "tools/output/vocabulary.hpp"

namespace chromasim {
namespace {

/// The key with the most seconds, and its share of them all.
std::pair<int, double> largest_of(const std::map<int, double>& seconds) {
  double total = 0;
  for (const auto& [key, value] : seconds) total += value;
  const auto largest = std::ranges::max_element(seconds, {}, [](const auto& entry) { return entry.second; });
  return {largest->first, largest->second / total};
}

std::string crossing_traffic(const IntersectionDetails& intersection, const HoldUps& hold_ups) {
  std::map<int, double> by_movement;
  for (const auto& [rival, seconds] : hold_ups.by_rival)
    by_movement[intersection.movement_of_job[rival]] += seconds;
  const std::string name = printable(intersection.movements[largest_of(by_movement).first].id);
  return by_movement.size() == 1 ? fmt::format("for {} to cross and clear", name)
                                 : fmt::format("for traffic across its path, {} above all", name);
}

std::string rivals_clause(const Scenario& scenario, const HoldUps& hold_ups) {
  if (const auto* intersection = details_of<IntersectionDetails>(scenario))
    return crossing_traffic(*intersection, hold_ups);
  const auto [rival, share] = largest_of(hold_ups.by_rival);
  const std::size_t count = hold_ups.by_rival.size();
  std::string clause = "for " + job_label(scenario, rival);
  if (count > 1) clause += " and " + counted(count - 1, "other");
  if (hold_ups.by_resource.empty())
    return clause + (count > 1 ? ", which conflict with it" : ", which conflicts with it");
  const std::string name = in_quotes(resource_labels(scenario)[largest_of(hold_ups.by_resource).first]);
  const bool is_a_link = details_of<LanDetails>(scenario) != nullptr;
  return fmt::format("{}, {} {}{}", clause, hold_ups.by_resource.size() > 1 ? "mostly over" : "which held",
                     is_a_link ? "the link " : "", name);
}

std::string cause_of_waiting(const Scenario& scenario, const HoldUps& hold_ups, double wait) {
  // At a junction the car ahead is only a sign of the red light.
  const bool is_in_a_lane = details_of<IntersectionDetails>(scenario) != nullptr;
  const double of_predecessors =
      is_in_a_lane && hold_ups.of_any_rival > wait / 2 ? 0 : hold_ups.of_predecessors;
  const double most = std::max({hold_ups.of_any_rival, of_predecessors, hold_ups.of_full_machines});
  const bool has_outages =
      !scenario.environment.outages.empty() || !scenario.environment.recurring_outages.empty();
  const bool is_explained =
      hold_ups.of_any_rival + hold_ups.of_predecessors + hold_ups.of_full_machines >= wait / 2;
  std::string otherwise =
      fmt::format("Most of the time no job was in its way, but {}the schedule held it back.",
                  has_outages ? "an outage or " : "");
  constexpr double least_share_worth_naming = 0.1;
  if (most <= least_share_worth_naming * wait) return otherwise;
  std::string clause = "for a free machine";
  if (most == of_predecessors) {
    clause = is_in_a_lane ? "in the queue of its lane"
                          : fmt::format("for {}, which it comes after",
                                        job_label(scenario, hold_ups.last_predecessor));
  } else if (most == hold_ups.of_any_rival) {
    clause = rivals_clause(scenario, hold_ups);
  }
  constexpr double nearly_all = 0.999;
  if (most > nearly_all * wait) return fmt::format("It waited {}.", clause);
  return fmt::format("For {} of that it waited {}.{}", brief_seconds(most), clause,
                     is_explained ? "" : " " + otherwise);
}

std::string coloring_sentence(const Scenario& scenario, const Outcome& outcome) {
  const std::optional<Ticks> colors = colors_used(scenario, outcome);
  if (!colors || scenario.problem.units().seconds(1) != 1) return "";
  const std::string quality = outcome.is_optimal()
                                  ? ", which is the least possible"
                                  : "; none can have less than " + rounded(outcome.bound->sum);
  return fmt::format("The coloring has {} and a sum of {}{}. ", counted(*colors, "color"),
                     rounded(outcome.planned_sum()), quality);
}

std::string how_it_went(const Scenario& scenario, const Metrics& metrics) {
  const Problem& problem = scenario.problem;
  const bool are_cars = details_of<IntersectionDetails>(scenario) != nullptr;
  const std::string noun = are_cars ? "car" : noun_for_jobs(scenario).one;
  const bool weights_differ = std::ranges::any_of(
      problem.jobs(), [&](const Job& job) { return job.weight != problem.job(0).weight; });
  const char* average = weights_differ && !are_cars ? "on a weighted average" : "on average";
  const std::string end = brief_seconds(metrics.makespan);
  if (problem.objective() == Objective::bundles)
    return fmt::format(
        "A bundle took {} on average from its arrival to its end, and the last was done at {}.",
        brief_seconds(metrics.mean_bundle_flow), end);
  if (metrics.longest_wait == 0) return fmt::format("No {} waited, and the last was done at {}.", noun, end);
  return fmt::format("A {} waited {} {}, and the last was done at {}.", noun,
                     brief_seconds(metrics.mean_wait), average, end);
}

/// In a recorded order nearly all waiting is for the steps before, which says nothing.
std::string answer_for_a_kept_order(const Scenario& scenario, const Metrics& metrics, double critical_path,
                                    const std::vector<JobTimes>& times) {
  const std::string text = fmt::format("It took {}, and no number of machines could take less than {}.",
                                       brief_seconds(metrics.makespan), brief_seconds(critical_path));
  const JobIndex job = std::ranges::max(indices(count_of(times)), {},
                                        [&](JobIndex one) { return times[one].wait_once_ready(); });
  const double wait = times[job].wait_once_ready();
  if (wait < scenario.problem.units().seconds(1) / 2) return text + " No job waited for a machine.";
  return fmt::format("{} {} waited longest for a machine, {}.", text, job_label(scenario, job),
                     brief_seconds(wait));
}

}  // namespace

std::string answer_of(const Scenario& scenario, const Outcome& outcome, const Trace& trace,
                      const std::vector<JobTimes>& times) {
  const Verdict& verdict = outcome.verdict;
  std::string text;
  if (!verdict.violations.empty()) {
    const Violation& first = verdict.violations.front();
    // Who that was is said below.
    text = fmt::format("A check failed: {}. ",
                       first.rule == Rule::max_wait ? "a wait was longer than max_wait" : first.message);
  }
  // The figures of the jobs that did run would mislead.
  if (std::ranges::count(verdict.violations, Rule::unfinished, &Violation::rule) > 0)
    return std::string(trimmed(text));
  if (const std::optional<Recording> recording = recording_of(scenario);
      recording && recording->critical_path)
    return text + answer_for_a_kept_order(scenario, verdict.metrics, *recording->critical_path, times);
  text += coloring_sentence(scenario, outcome) + how_it_went(scenario, verdict.metrics);
  if (verdict.metrics.longest_wait == 0) return text;

  const JobIndex job =
      std::ranges::max(indices(count_of(times)), {}, [&](JobIndex one) { return times[one].wait(); });
  const double wait = times[job].wait();
  if (wait <= 0) return text;  // It was shorter than the simulation's clock can resolve.
  return fmt::format("{} {} waited longest, {}. {}", text, job_label(scenario, job), brief_seconds(wait),
                     cause_of_waiting(scenario, hold_ups_of(job, scenario.problem, trace, times), wait));
}

}  // namespace chromasim
