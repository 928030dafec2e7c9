#include <fmt/format.h>

#include "core/policies/policy_table.hpp"
#include "tools/commands/commands.hpp"
#include "tools/output/console.hpp"
#include "tools/output/json.hpp"
#include "tools/output/text_table.hpp"

namespace chromasim {
namespace {

std::vector<std::string_view> models_of(const Policy& policy) {
  std::vector<std::string_view> models;
  for (const Model model : {Model::preemptive, Model::non_preemptive, Model::co_scheduling}) {
    if (model <= policy.strictest_model) models.push_back(model_name(model));
  }
  return models;
}

}  // namespace

ExitStatus policies_command(const Options& options) {
  Json policies = Json::array();
  std::vector<TextRow> rows;
  for (const Policy& policy : policy_table()) {
    const std::vector<std::string_view> models = models_of(policy);
    policies.push_back({{"name", policy.name},
                        {"type", policy.plan != nullptr ? "planner" : "dispatcher"},
                        {"summary", policy.summary},
                        {"models", models},
                        {"accepts", policy.accepts},
                        {"guarantee", policy.promise},
                        {"can_starve", policy.can_starve},
                        {"keeps_exclusion", policy.keeps_exclusion},
                        {"steers_by_max_wait", policy.keeps_max_wait}});
    const bool begins_a_type =
        policies.size() == 1 || policies.back()["type"] != policies[policies.size() - 2]["type"];
    if (begins_a_type)
      rows.insert(rows.end(), {{},
                               {policy.plan != nullptr ? "Planners, which know all jobs in advance"
                                                       : "Dispatchers, which see only what has arrived"}});
    rows.push_back({fmt::format("  {}", policy.name), std::string(policy.summary)});
    rows.push_back({"", fmt::format("  models: {}; problems: {}",
                                    models.size() == 3 ? "all" : fmt::format("{}", fmt::join(models, ", ")),
                                    policy.accepts)});
    rows.push_back({"", fmt::format("  guarantee: {}", policy.promise)});
  }
  print_result(options.json
                   ? json_text({{"format", json_format}, {"policies", policies}})
                   : text_table(rows) +
                         "\n`chromasim describe SCENARIO` says which guarantees hold on your problem.\n");
  return all_well;
}

}  // namespace chromasim
