#include "tools/output/signal_findings.hpp"

#include <fmt/format.h>

#include "core/support/text.hpp"
#include "tools/output/text_table.hpp"

namespace chromasim {

Json finding_json(const signals::Finding& finding, const std::string& light,
                  std::span<const Movement> movements) {
  return {{"rule", signals::fault_name(finding.fault)},
          {"unsafe", signals::is_unsafe(finding.fault)},
          {"light", light},
          {"phase", finding.phase ? Json(*finding.phase) : Json()},
          {"movements", list_of(finding.movements, [&](int movement) { return movements[movement].id; })},
          {"signals", list_of(finding.movements, [&](int movement) { return movements[movement].signal; })},
          {"message", finding.message}};
}

void add_signal_verdict(Json& summary, const Json& findings) {
  constexpr int most_listed_of_a_rule = 100;
  bool is_safe = true;
  bool serves_all = true;
  std::map<std::string, int> count_of_rule;
  Json listed = Json::array();
  for (const Json& finding : findings) {
    (finding["unsafe"] ? is_safe : serves_all) = false;
    if (++count_of_rule[finding["rule"]] <= most_listed_of_a_rule) listed.push_back(finding);
  }
  summary["checks"] = {
      {"mutual_exclusion", is_safe}, {"no_starvation", serves_all}, {"valid", findings.empty()}};
  summary["violations"] = std::move(listed);
  summary["violation_count"] = findings.size();
}

std::string signal_verdict_text(const Json& summary, std::string_view meaning) {
  constexpr std::size_t most_shown = 20;
  const auto result = [&](const char* check, std::string_view words, std::string_view otherwise) {
    return summary["checks"][check] ? fmt::format("ok: {}", words) : fmt::format("FAILED: {}", otherwise);
  };
  std::string text =
      text_table({{"Mutual exclusion",
                   result("mutual_exclusion", "foes were kept apart, with every yellow and clearance",
                          "an unsafe state or change of state")},
                  {"No starvation", result("no_starvation", meaning, "a red lasts too long")}});
  const Json& violations = summary["violations"];
  const std::size_t shown = std::min(violations.size(), most_shown);
  for (std::size_t at = 0; at < shown; ++at) {
    const Json& violation = violations[at];
    std::string place = "light " + in_quotes(violation["light"].get<std::string>());
    if (violation.contains("program"))
      place += ", program " + in_quotes(violation["program"].get<std::string>());
    if (violation.contains("time")) {
      place += fmt::format(", at {} s", decimal(violation["time"]));
    } else if (!violation["phase"].is_null()) {
      place += fmt::format(", phase {}", violation["phase"].get<int>());
    }
    text += fmt::format("  {}: {}\n", place, violation["message"].get<std::string>());
  }
  const std::size_t count = summary["violation_count"];
  if (count > shown) text += fmt::format("  and {} more\n", grouped(count - shown));
  return text;
}

}  // namespace chromasim
