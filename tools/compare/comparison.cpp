#include "tools/compare/comparison.hpp"

#include <algorithm>
#include <map>

#include "tools/compare/statistics.hpp"
#include "tools/output/summary_json.hpp"

namespace chromasim {
namespace {

/// Differences below this share of the mean flow time are rounding.
constexpr double negligible_difference = 1e-9;

std::vector<double> samples_of(const Contestant& contestant, const Json::json_pointer& key) {
  std::vector<double> samples;
  for (const Json& run : contestant.runs) samples.push_back(run.at(key));
  return samples;
}

Json interval_json(const Estimate& estimate) {
  return {json_number(estimate.low()), json_number(estimate.high())};
}

void merge_checks(const Contestant& contestant, Json& row) {
  row["violations"] = Json::array();
  row["failed_replications"] = 0;
  for (const Json& run : contestant.runs) {
    for (const auto& [check, held] : run["checks"].items())
      row["checks"][check] = row["checks"][check] == true && held == true;
    row["optimal"] = row["optimal"] == true && run["optimal"] == true;
    if (run["checks"]["valid"] == true) continue;
    if (row["failed_replications"] == 0) {
      row["violations"] = run["violations"];
      row["stuck"] = run["stuck"];
      row["first_failed_seed"] = run["seed"];
    }
    row["failed_replications"] = row["failed_replications"].get<int>() + 1;
  }
}

/// The groups' sizes are means over the replications, and their waits are of all their jobs together.
Json pooled_breakdown(const Contestant& contestant) {
  std::vector<std::vector<const Json*>> rows_of_group;
  std::map<std::string, std::size_t> index_of_name;
  for (const Json& run : contestant.runs) {
    for (const Json& row : run["breakdown"]) {
      const auto [entry, is_new] = index_of_name.try_emplace(row["name"], rows_of_group.size());
      if (is_new) rows_of_group.emplace_back();
      rows_of_group[entry->second].push_back(&row);
    }
  }
  return list_of(rows_of_group, [&](const std::vector<const Json*>& rows) {
    const auto total = [&](const char* key, bool is_weighted) {
      double sum = 0;
      for (const Json* row : rows)
        sum += (*row)[key].get<double>() * (is_weighted ? (*row)["weight"].get<double>() : 1);
      return sum;
    };
    Json pooled =
        *std::ranges::max(rows, {}, [](const Json* row) { return (*row)["longest_wait"].get<double>(); });
    const double weight = total("weight", false);
    for (const char* key : {"mean_wait", "mean_flow"})
      pooled[key] = json_number(weight > 0 ? total(key, true) / weight : 0);
    for (const char* key : {"jobs", "weight", "sum_completion"})
      pooled[key] = json_number(total(key, false) / static_cast<double>(contestant.runs.size()));
    return pooled;
  });
}

Json row_of(const Contestant& contestant) {
  Json row{{"policy", contestant.policy.name()},
           {"model", model_name(contestant.model)},
           {"knows_future", contestant.policy.is_planner()},
           {"keeps_exclusion", contestant.policy.definition().keeps_exclusion}};
  if (contestant.error) {
    row["error"] = *contestant.error;
    return row;
  }
  row.update(contestant.runs.front());
  row["intervals"] = Json::object();
  for (const auto& [key, value] : contestant.runs.front().items()) {
    if (!value.is_number() || key == "format" || key == "seed" || key == "tick" || key == "machines")
      continue;
    const Estimate estimate = estimate_from(samples_of(contestant, Json::json_pointer("/" + key)));
    row[key] = json_number(estimate.mean);
    if (contestant.runs.size() > 1) row["intervals"][key] = interval_json(estimate);
  }
  for (const auto& [phase, seconds] : row["timing"].items())
    seconds = estimate_from(samples_of(contestant, Json::json_pointer("/timing/" + phase))).mean;
  row["longest_wait_of_all"] =
      json_number(std::ranges::max(samples_of(contestant, Json::json_pointer("/longest_wait"))));
  row["breakdown"] = pooled_breakdown(contestant);
  merge_checks(contestant, row);
  return row;
}

/// A run that left jobs unfinished has means that flatter it, and one that failed a check solved another
/// problem.
std::pair<int, double> standing_of(const Json& row) {
  if (row.contains("error")) return {3, 0};
  return {row["checks"]["valid"] == true ? 0 : row["stuck"].empty() ? 1 : 2, row[flow_key_of(row)]};
}

/// Each replication gives both the same jobs, so the interval is that of their difference within one.
Json difference_of(const Contestant& first, const Contestant& second) {
  const std::string flow_key = flow_key_of(first.runs.front());
  const Json::json_pointer key("/" + flow_key);
  const std::vector<double> base = samples_of(first, key);
  std::vector<double> differences = samples_of(second, key);
  for (std::size_t run = 0; run < base.size(); ++run) differences[run] -= base[run];
  const Estimate estimate = estimate_from(differences);
  return {
      {"a", {{"policy", first.policy.name()}, {"model", model_name(first.model)}}},
      {"b", {{"policy", second.policy.name()}, {"model", model_name(second.model)}}},
      {flow_key, json_number(estimate.mean)},
      {"interval", interval_json(estimate)},
      {"distinguishable", std::abs(estimate.mean) > estimate.margin + negligible_difference * base.front()}};
}

}  // namespace

Json comparison_json(const std::vector<Contestant>& contestants, const std::string& name,
                     std::uint64_t seed) {
  std::vector<std::pair<Json, const Contestant*>> ranked;
  for (const Contestant& contestant : contestants) ranked.emplace_back(row_of(contestant), &contestant);
  std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return standing_of(entry.first); });

  const std::size_t replications = contestants.front().runs.size();
  Json comparison{{"format", json_format},
                  {"name", name},
                  {"seed", seed},
                  {"replications", replications},
                  {"results", Json::array()},
                  {"differences", Json::array()}};
  for (std::size_t place = 0; place < ranked.size(); ++place) {
    auto& [row, contestant] = ranked[place];
    const bool ties = place > 0 && standing_of(row) == standing_of(ranked[place - 1].first);
    row["rank"] = ties ? ranked[place - 1].first["rank"] : Json(place + 1);
    comparison["results"].push_back(row);
    for (std::size_t above = 0; above < place && replications > 1 && !contestant->error; ++above) {
      comparison["differences"].push_back(difference_of(*ranked[above].second, *contestant));
    }
  }
  return comparison;
}

}  // namespace chromasim
