#include "scenarios/kinds/kinds.hpp"

#include <fmt/format.h>

#include "core/support/text.hpp"
#include "scenarios/random/disturbances.hpp"

namespace chromasim {
namespace {

Kind kind_of(const YamlNode& root) {
  const std::vector<Kind> kinds{graph_kind(), intersection_kind(), lan_kind(), fork_tree_kind()};
  Keys names;
  for (const Kind& kind : kinds) names.push_back(kind.name);
  NearestName misspelt("kind");
  for (std::size_t at = 0; root.type == YamlNode::Type::map && at < root.children.size(); at += 2) {
    const std::string& key = root.children[at]->text;
    if (key == "kind") return kinds[parse_choice(scalar_field(*root.children[at + 1], "kind"), names)];
    misspelt.offer(key);
    if (!misspelt.hint().empty())
      root.children[at]->where.fail(unknown_choice("scenario key", key, Keys{"kind"}));
  }
  root.where.fail(fmt::format("a scenario needs a 'kind', which is one of {}", fmt::join(names, ", ")));
}

}  // namespace

Scenario read_yaml_scenario(Reading& reading, const SourceFile& file, const LoadOptions& options) {
  return read_yaml_tree(reading, YamlDocument(file).root(), options);
}

Scenario read_yaml_tree(Reading& reading, const YamlNode& root, const LoadOptions& options) {
  const Kind kind = kind_of(root);
  const Record scenario(root, "scenario", with_common_keys(kind.keys));
  Draft draft(reading, scenario.where(), read_settings(reading, scenario, options, kind.name == "lan"),
              kind.noun);
  kind.read(scenario, draft);
  return draft.finish(kind.name, [&](Scenario& finished) {
    add_outages(reading, scenario, finished);
    scenario.require("kind");
    scenario.account(reading);
  });
}

}  // namespace chromasim
