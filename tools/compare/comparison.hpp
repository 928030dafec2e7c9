#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/policies/policy_definition.hpp"
#include "tools/output/json.hpp"
#include "tools/report/report.hpp"

namespace chromasim {

/// One policy in one model, and what its replications gave.
struct Contestant {
  Policy policy;
  Model model = Model::non_preemptive;
  std::vector<Json> runs;  ///< The summary of each.
  std::optional<std::string> error;
  std::optional<ShownRun> first_run;  ///< Only if there is to be a report.
};

/// summary.json of `compare`: means and intervals, ranked, with the paired differences in mean flow time.
Json comparison_json(const std::vector<Contestant>& contestants, const std::string& name, std::uint64_t seed);

/// The other forms are made from that one.
std::string comparison_answer(const Json& comparison);  ///< Which policy wins, by how much, and how surely.
std::string comparison_text(const Json& comparison);
std::string comparison_csv(const Json& comparison);

}  // namespace chromasim
