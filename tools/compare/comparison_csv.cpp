#include <array>

#include "tools/compare/comparison.hpp"
#include "tools/output/json_csv.hpp"
#include "tools/output/summary_json.hpp"

namespace chromasim {
namespace {

JsonColumns comparison_columns(const Json& best) {
  JsonColumns columns;
  for (const std::string key : {"rank", "policy", "model", "knows_future", "keeps_exclusion", "jobs"})
    columns.emplace_back(key, "/" + key);
  for (const std::string& key : measures_in(best)) {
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
  return json_as_csv(comparison["results"], comparison_columns(comparison["results"].front()));
}

}  // namespace chromasim
