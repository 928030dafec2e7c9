#include "tools/sweep/sweep_results.hpp"

#include <fmt/format.h>

#include <set>

#include "core/support/text.hpp"
#include "tools/compare/replication.hpp"
#include "tools/compare/statistics.hpp"
#include "tools/output/json_csv.hpp"
#include "tools/output/summary_json.hpp"
#include "tools/output/text_table.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_rows_printed = 100;

/// All that is set in any run, but for the policy and the seed.
std::vector<std::string> parameters_in(const Json& records) {
  std::set<std::string> seen{"policy", "seed"};
  std::vector<std::string> names;
  for (const Json& record : records) {
    for (const auto& [name, value] : record["setting"].items()) {
      if (seen.insert(name).second) names.push_back(name);
    }
  }
  return names;
}

std::vector<std::string> measures_among(std::span<const Json> runs) {
  const auto with_bundles =
      std::ranges::find_if(runs, [](const Json& run) { return run["summary"].contains("bundles"); });
  return measures_in(with_bundles != runs.end() ? (*with_bundles)["summary"] : Json());
}

Json point_of(std::span<const Json> runs, const std::vector<std::string>& parameters) {
  const Json& setting = runs.front()["setting"];
  Json point{{"setting", {{"scenario", runs.front()["scenario"]}}},
             {"policy", setting["policy"]},
             {"runs", runs.size()},
             {"failed", 0},
             {"error", nullptr},
             {"measures", Json::object()}};
  for (const std::string& name : parameters) point["setting"][name] = setting.value(name, Json("default"));
  point["failed"] = std::ranges::count_if(runs, [](const Json& run) {
    return run["error"].is_string() || run["summary"]["checks"]["valid"] == false;
  });
  for (const Json& run : runs) {
    if (point["error"].is_null()) point["error"] = run["error"];
  }
  for (const std::string& key : measures_among(runs)) {
    std::vector<double> samples;
    for (const Json& run : runs) {
      if (run["summary"].contains(key) && run["summary"][key].is_number())
        samples.push_back(run["summary"][key]);
    }
    if (samples.empty()) continue;
    const Estimate estimate = estimate_from(samples);
    point["measures"][key] = {{"mean", json_number(estimate.mean)},
                              {"low", json_number(estimate.low())},
                              {"high", json_number(estimate.high())}};
  }
  return point;
}

TextRow cells_of_point(const Json& point) {
  TextRow row;
  for (const Json& value : point["setting"])
    row.push_back(value.is_string() ? printable(value.get<std::string>()) : value.dump());
  row.push_back(point["policy"]);
  if (point["measures"].empty()) {
    row.push_back("no result: " + point["error"].get<std::string>());
    return row;
  }
  for (const char* key : {"mean_flow", "mean_wait", "longest_wait"})
    row.push_back(seconds_text(point["measures"][key]["mean"]));
  const int runs = point["runs"];
  row.push_back(fmt::format("{} of {}", runs - point["failed"].get<int>(), runs));
  return row;
}

}  // namespace

Json run_record(const Grid& grid, const SweepRun& run, const RunAnswer& answer) {
  Json record{{"format", json_format},
              {"version", CHROMASIM_VERSION},
              {"scenario", grid.scenarios[run.scenario].name},
              {"setting", run.setting},
              {"summary", nullptr},
              {"error", nullptr},
              {"try_again", answer.may_pass}};
  if (answer.error) {
    record["error"] = *answer.error;
    return record;
  }
  record["summary"] = unpack_replication(answer.bytes).summary;
  Json& violations = record["summary"]["violations"];
  if (violations.size() > 1) violations.erase(violations.begin() + 1, violations.end());
  return record;
}

Json sweep_json(const Grid& grid, const Json& records) {
  const std::vector<Choice>& innermost = grid.axes.back();
  const std::size_t seeds = innermost.front().name == "seed" ? innermost.size() : 1;
  const std::span all(records.get_ref<const Json::array_t&>());
  const std::vector<std::string> parameters = parameters_in(records);
  Json results = Json::array();
  for (std::size_t first = 0; first < all.size(); first += seeds)
    results.push_back(point_of(all.subspan(first, seeds), parameters));
  return {{"format", json_format}, {"name", grid.name}, {"runs", all.size()}, {"results", results}};
}

std::string sweep_csv(const Json& records) {
  JsonColumns columns{{"scenario", "/scenario"}};
  for (const std::string& name : parameters_in(records)) {
    if (name != "model" && name != "machines") columns.emplace_back(name, "/setting/" + name);
  }
  // What the sweep leaves open is the scenario's own, which the summary knows.
  Json rows = records;
  for (const std::string name : {"model", "machines", "policy", "seed"}) {
    columns.emplace_back(name, "/setting/" + name);
    for (Json& row : rows) {
      if (row["summary"].is_object()) row["setting"][name] = row["summary"][name];
    }
  }
  columns.emplace_back("jobs", "/summary/jobs");
  for (const std::string& key : measures_among(records.get_ref<const Json::array_t&>()))
    columns.emplace_back(key, "/summary/" + key);
  for (const std::string check : {"mutual_exclusion", "no_starvation", "valid"})
    columns.emplace_back(check, "/summary/checks/" + check);
  columns.insert(columns.end(), {{"optimal", "/summary/optimal"}, {"error", "/error"}});
  return json_as_csv(rows, columns);
}

std::string sweep_text(const Json& sweep) {
  const Json& points = sweep["results"];
  std::vector<TextRow> table{{}};
  for (const auto& [name, value] : points.front()["setting"].items()) table[0].push_back(name);
  const std::string alignment = std::string(table[0].size() + 1, 'l') + "rrrr";
  table[0].insert(table[0].end(), {"policy", "mean flow", "mean wait", "longest wait", "runs that pass"});
  for (const Json& point : points) {
    if (table.size() > most_rows_printed) break;
    table.push_back(cells_of_point(point));
  }
  const std::string rest = points.size() > most_rows_printed
                               ? fmt::format("and {} more, in --json and in the files of --out\n",
                                             grouped(points.size() - most_rows_printed))
                               : "";
  return fmt::format("{}: {}, with means over the seeds\n\n{}{}", printable(sweep["name"].get<std::string>()),
                     counted(sweep["runs"], "run"), text_table(table, alignment), rest);
}

}  // namespace chromasim
