#include <fmt/format.h>

#include <algorithm>

#include "core/support/cores.hpp"
#include "scenarios/details.hpp"
#include "tools/commands/results.hpp"
#include "tools/compare/comparison.hpp"
#include "tools/compare/parallel_runs.hpp"
#include "tools/compare/replication.hpp"
#include "tools/output/console.hpp"

namespace chromasim {
namespace {

std::vector<Contestant> contestants_for(const Scenario& scenario, const CompareOptions& comparing) {
  std::vector<Analysis> analyses;
  for (const Model model :
       comparing.models.empty() ? std::vector{scenario.problem.model()} : comparing.models) {
    analyses.emplace_back(scenario.problem.with_model(model), scenario.environment.network.has_value());
  }
  std::vector<Contestant> contestants;
  for (const Policy& policy : policy_table()) {
    const bool is_named = std::ranges::count(comparing.policies, policy.name) > 0;
    if (!is_named && !comparing.policies.empty()) continue;
    for (const Analysis& analysis : analyses) {
      if (!objection_to(policy, analysis))
        contestants.push_back(
            {&policy, analysis.problem().model(), std::vector<Json>(comparing.replications)});
    }
    if (is_named && (contestants.empty() || contestants.back().policy != &policy))
      require_applicable(policy, analyses.front());
  }
  return contestants;
}

/// Replication r has the seed of the scenario plus r, so `run --seed` repeats it.
std::string run_replication(const Scenario& first, Options options, const Contestant& contestant,
                            std::size_t replication, std::size_t room_for_slices) {
  options.load.seed = first.seed + replication;
  Scenario scenario = replication == 0 ? first : load_scenario(options.scenario, options.load);
  scenario.problem = scenario.problem.with_model(contestant.model);
  options.policy = contestant.policy->name;
  return run_and_pack(scenario, options, replication == 0 ? room_for_slices : 0);
}

/// The bound is on the problem, so the best that any policy proved holds for all.
void share_lower_bounds(std::vector<Contestant>& contestants) {
  for (Contestant& contestant : contestants) {
    for (const Contestant& other : contestants) {
      if (contestant.error || other.error || other.model != contestant.model) continue;
      for (std::size_t index = 0; index < contestant.runs.size(); ++index) {
        Json& run = contestant.runs[index];
        const Json& better = other.runs[index];
        if (better["lower_bound"] <= run["lower_bound"]) continue;
        run["lower_bound"] = better["lower_bound"];
        run["mean_flow_bound"] = better["mean_flow_bound"];
        run["gap"] =
            json_number(run["mean_flow"].get<double>() / better["mean_flow_bound"].get<double>() - 1);
      }
    }
  }
}

std::vector<std::optional<ShownRun>> first_runs_by_rank(const std::vector<Contestant>& contestants,
                                                        const Json& comparison) {
  std::vector<std::optional<ShownRun>> runs;
  for (const Json& row : comparison["results"]) {
    const auto contestant = std::ranges::find_if(contestants, [&](const Contestant& one) {
      return row["policy"] == one.policy->name && row["model"] == model_name(one.model);
    });
    runs.push_back(contestant->error ? std::nullopt : contestant->first_run);
  }
  return runs;
}

}  // namespace

ExitStatus compare_command(Options options, const CompareOptions& comparing) {
  const Scenario scenario = load_scenario(options.scenario, options.load);
  print_warnings(scenario.warnings);
  const Results results(options, scenario.details->files);
  std::vector<Contestant> contestants = contestants_for(scenario, comparing);

  const std::size_t run_count = contestants.size() * comparing.replications;
  const int cores = options.planning.threads > 0 ? options.planning.threads : usable_cores();
  options.planning.threads = static_cast<int>(std::max<std::size_t>(1, cores / run_count));

  std::size_t done = 0;
  std::vector<std::size_t> first_failures(contestants.size(), run_count);
  run_in_parallel(
      run_count, cores,
      [&](std::size_t run) {
        return run_replication(scenario, options, contestants[run % contestants.size()],
                               run / contestants.size(),
                               options.out ? most_slices_shown / contestants.size() : 0);
      },
      [&](std::size_t run, const RunAnswer& answer) {
        const std::size_t index = run % contestants.size();
        if (!answer.error) {
          Replication replication = unpack_replication(answer.bytes);
          contestants[index].runs[run / contestants.size()] = std::move(replication.summary);
          if (replication.run) contestants[index].first_run = std::move(replication.run);
        }
        if (answer.error && run < first_failures[index])
          std::tie(first_failures[index], contestants[index].error) = std::tie(run, answer.error);
        print_progress(++done < run_count ? fmt::format("{} of {} runs done", done, run_count) : "");
      });
  share_lower_bounds(contestants);

  const Json comparison = comparison_json(contestants, scenario.name, scenario.seed);
  results.deliver(json_text(comparison), comparison_text(comparison), [&] {
    return std::vector<TextFile>{
        {"comparison.csv", comparison_csv(comparison)},
        {"report.html",
         comparison_report(scenario, comparison, first_runs_by_rank(contestants, comparison))}};
  });
  return all_well;
}

}  // namespace chromasim
