#include <fmt/format.h>

#include "core/policies/policy_table.hpp"
#include "tools/output/text_table.hpp"
#include "tools/study/result_data.hpp"

namespace chromasim {
namespace {

std::vector<std::string_view> models_of(const PolicyDefinition& policy) {
  std::vector<std::string_view> models;
  for (const Model model : {Model::preemptive, Model::non_preemptive, Model::co_scheduling}) {
    if (model <= policy.strictest_model) models.push_back(model_name(model));
  }
  return models;
}

Json policy_json(const PolicyDefinition& policy) {
  return {{"name", policy.name},
          {"type", policy.plan != nullptr ? "planner" : "dispatcher"},
          {"summary", policy.summary},
          {"models", models_of(policy)},
          {"accepts", policy.accepts},
          {"guarantee", policy.promise},
          {"can_starve", policy.can_starve},
          {"keeps_exclusion", policy.keeps_exclusion},
          {"steers_by_max_wait", policy.keeps_max_wait}};
}

void add_policy_rows(const PolicyDefinition& policy, std::vector<TextRow>& rows) {
  const bool serves_all = policy.strictest_model == Model::co_scheduling;
  const std::string models = serves_all ? "all" : fmt::format("{}", fmt::join(models_of(policy), ", "));
  rows.push_back({"  " + policy.name, policy.summary});
  rows.push_back({"", fmt::format("  models: {}; problems: {}", models, policy.accepts)});
  rows.push_back({"", "  guarantee: " + policy.promise});
}

std::string policies_text() {
  std::vector<TextRow> rows;
  for (const bool of_planners : {true, false}) {
    rows.emplace_back();
    rows.push_back({of_planners ? "Planners, which know all jobs in advance"
                                : "Dispatchers, which see only what has arrived"});
    for (const PolicyDefinition& policy : policy_table()) {
      if ((policy.plan != nullptr) == of_planners) add_policy_rows(policy, rows);
    }
  }
  return text_table(rows) + "\n`chromasim describe SCENARIO` says which guarantees hold on your problem.\n";
}

}  // namespace

Result describe_policies() {
  const auto result = std::make_shared<ResultData>();
  result->set_summary({{"format", json_format}, {"policies", list_of(policy_table(), policy_json)}});
  result->make_text = policies_text;
  return Result(result);
}

}  // namespace chromasim
