#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "core/policies/policy_table.hpp"
#include "core/support/cores.hpp"
#include "core/support/text.hpp"
#include "scenarios/details.hpp"
#include "scenarios/origin.hpp"
#include "tools/compare/comparison.hpp"
#include "tools/compare/parallel_runs.hpp"
#include "tools/compare/replication.hpp"
#include "tools/output/summary_json.hpp"
#include "tools/study/study_frame.hpp"

namespace chromasim {
namespace {

/// Ours in the table's order, however they were named, and then the user's own.
std::vector<Policy> entrants_from(const std::vector<Policy>& named) {
  std::vector<Policy> entrants;
  for (const Policy& policy : built_in_policies()) {
    if (named.empty() || std::ranges::count(named, policy.name(), &Policy::name) > 0)
      entrants.push_back(policy);
  }
  for (const Policy& policy : named) {
    if (!policy.definition().is_users) continue;
    if (std::ranges::count(entrants, policy.name(), &Policy::name) > 0)
      throw InputError(
          fmt::format("two policies are called {}; give each a name of its own", in_quotes(policy.name())));
    entrants.push_back(policy);
  }
  return entrants;
}

/// A policy that the user named must apply in some model.
std::vector<Contestant> contestants_for(const Scenario& scenario, const std::vector<Policy>& named,
                                        const Options& options) {
  const std::vector<Model> models =
      options.models.empty() ? std::vector{scenario.problem.model()} : options.models;
  std::deque<Analysis> analyses;
  for (const Model model : models)
    analyses.emplace_back(scenario.problem.with_model(model), scenario.environment.network.has_value());

  std::vector<Contestant> contestants;
  for (const Policy& policy : entrants_from(named)) {
    const std::size_t before = contestants.size();
    for (const Analysis& analysis : analyses) {
      if (objection_to(policy.definition(), analysis)) continue;
      contestants.push_back({policy, analysis.problem().model(), std::vector<Json>(options.replications)});
    }
    if (!named.empty() && contestants.size() == before)
      require_applicable(policy.definition(), analyses.front());
  }
  return contestants;
}

/// Replication r has the seed of the scenario plus r, so `run --seed` repeats it.
std::string run_replication(const Scenario& first, const Options& options, const Contestant& contestant,
                            std::size_t replication, std::size_t room_for_slices) {
  Scenario scenario = with_overrides(first, {.seed = first.seed + replication});
  scenario.problem = scenario.problem.with_model(contestant.model);
  return run_and_pack(scenario, contestant.policy, options, replication == 0 ? room_for_slices : 0, true);
}

void run_contest(const Scenario& scenario, const Options& options, std::vector<Contestant>& contestants) {
  const std::size_t run_count = contestants.size() * options.replications;
  const auto place_of = [&](std::size_t run) { return run % contestants.size(); };
  const auto replication_of = [&](std::size_t run) { return run / contestants.size(); };
  const int cores = options.planning.threads > 0 ? options.planning.threads : usable_cores();
  Options of_a_run = options;
  of_a_run.planning.threads = static_cast<int>(std::max<std::size_t>(1, cores / run_count));

  const auto perform = [&](std::size_t run) {
    const std::size_t room_for_slices = most_slices_shown / contestants.size();
    return run_replication(scenario, of_a_run, contestants[place_of(run)], replication_of(run),
                           room_for_slices);
  };
  std::size_t done = 0;
  std::vector<std::size_t> first_failures(contestants.size(), run_count);
  const auto record = [&](std::size_t run, const RunAnswer& answer) {
    Contestant& contestant = contestants[place_of(run)];
    if (!answer.error) {
      Replication replication = unpack_replication(answer.bytes);
      contestant.runs[replication_of(run)] = std::move(replication.summary);
      if (replication.run) contestant.first_run = std::move(replication.run);
    } else if (run < first_failures[place_of(run)]) {
      first_failures[place_of(run)] = run;
      contestant.error = answer.error;
    }
    ++done;
    if (options.observer != nullptr) options.observer->on_runs(done, run_count);
  };
  const auto is_users = [&](std::size_t run) {
    return contestants[place_of(run)].policy.definition().is_users;
  };
  run_in_parallel(run_count, cores, perform, record, is_users);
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
        if (run["checks"]["no_starvation"] == false) continue;  // The bound may rest on max_wait.
        run["lower_bound"] = better["lower_bound"];
        run["bound_method"] = better["bound_method"];
        run["mean_flow_bound"] = better["mean_flow_bound"];
        run["gap"] =
            json_number(run[flow_key_of(run)].get<double>() / better["mean_flow_bound"].get<double>() - 1);
      }
    }
  }
}

std::vector<std::optional<ShownRun>> first_runs_by_rank(const std::vector<Contestant>& contestants,
                                                        const Json& comparison) {
  std::vector<std::optional<ShownRun>> runs;
  for (const Json& row : comparison["results"]) {
    const auto contestant = std::ranges::find_if(contestants, [&](const Contestant& one) {
      return row["policy"] == one.policy.name() && row["model"] == model_name(one.model);
    });
    runs.push_back(contestant->error ? std::nullopt : contestant->first_run);
  }
  return runs;
}

}  // namespace

Result compare(const Scenario& given, const std::vector<Policy>& policies, const Options& options) {
  if (options.replications == 0) throw InputError("a comparison needs at least one replication");
  StudyFrame frame(given, options);
  ResultData& result = frame.result();
  const Scenario& scenario = frame.scenario();
  if (options.replications > 1 && !can_read_again(scenario))
    result.warn("a program made or changed this scenario, so every replication has the same jobs");
  if (options.replications > 1) require_same_files(scenario);
  const auto* intersection = details_of<IntersectionDetails>(scenario);
  if (intersection != nullptr && !intersection->gives_way.empty())
    result.warn(
        "in SUMO turns give way at this junction, and here they cannot, so policies may rank otherwise "
        "there; `control --policy NAME` tries one in SUMO");
  std::vector<Contestant> contestants = contestants_for(scenario, policies, options);
  run_contest(scenario, options, contestants);
  share_lower_bounds(contestants);

  Json summary = comparison_json(contestants, scenario.name, scenario.seed);
  summary["answer"] = comparison_answer(summary);
  result.set_summary(std::move(summary));
  const Json& comparison = result.summary;
  result.make_text = [&] { return comparison_text(comparison); };
  result.add_file("comparison.csv", [&] { return comparison_csv(comparison); });
  result.add_file("report.html", [&, runs = first_runs_by_rank(contestants, comparison)] {
    return comparison_report(scenario, comparison, runs);
  });
  return frame.finish();
}

}  // namespace chromasim
