#include <array>

#include "scenarios/text/csv_writer.hpp"
#include "tools/compare/comparison.hpp"

namespace chromasim {
namespace {

constexpr std::array measures{"sum_completion", "mean_completion", "mean_flow", "mean_wait",
                              "p95_wait",       "longest_wait",    "makespan",  "utilisation",
                              "preemptions",    "lower_bound",     "gap"};

/// Each column's name, and where its value is in a row of the JSON.
std::vector<std::pair<std::string, std::string>> comparison_columns() {
  std::vector<std::pair<std::string, std::string>> columns;
  for (const std::string key : {"rank", "policy", "model", "knows_future", "keeps_exclusion", "jobs"})
    columns.emplace_back(key, "/" + key);
  for (const std::string key : measures) {
    columns.insert(columns.end(), {{key, "/" + key},
                                   {key + "_low", "/intervals/" + key + "/0"},
                                   {key + "_high", "/intervals/" + key + "/1"}});
  }
  for (const std::string check : {"mutual_exclusion", "no_starvation", "valid"})
    columns.emplace_back(check, "/checks/" + check);
  columns.insert(columns.end(),
                 {{"optimal", "/optimal"}, {"error", "/error"}, {"timing_plan", "/timing/plan"}});
  return columns;
}

}  // namespace

std::string comparison_csv(const Json& comparison) {
  const auto columns = comparison_columns();
  CsvWriter csv;
  for (const auto& [name, place] : columns) csv.text(name);
  csv.end_row();
  for (const Json& row : comparison["results"]) {
    for (const auto& [name, place] : columns) {
      const Json value = row.value(Json::json_pointer(place), Json(""));
      value.is_number() ? csv.number(value)
                        : csv.text(value.is_string() ? value.get<std::string>() : value.dump());
    }
    csv.end_row();
  }
  return csv.take();
}

}  // namespace chromasim
