#include "tools/control/sumo_arguments.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/support/text.hpp"
#include "scenarios/import/xml.hpp"

namespace chromasim {

std::vector<std::string> sumo_arguments(const SourceFile& input, const LoadOptions& options,
                                        const std::vector<std::string>& users) {
  const std::string_view root = xml_root_name(input.content);
  if (root != "net" && root != "configuration" && root != "sumoConfiguration")
    input.whole().fail("`control` needs a SUMO configuration, or a network with --routes");
  // `names` are an option's spellings, with spaces between them.
  const auto is_given = [&](std::string_view names) {
    return std::ranges::any_of(
        users, [&](std::string_view word) { return matches_one_of(word.substr(0, word.find('=')), names); });
  };
  if (is_given("--remote-port --num-clients"))
    throw InputError(
        "`control` is SUMO's only client, and chooses the port; leave out --remote-port and --num-clients");
  if (root == "net" && options.import.routes.empty() &&
      !is_given("-r --routes --route-files -a --additional*"))
    input.whole().fail("a network has no vehicles; name them with --routes");

  std::vector<std::string> arguments{root == "net" ? "--net-file" : "--configuration-file", *input.name};
  const auto add = [&](const std::string& name, std::string value) {
    if (!is_given(name)) arguments.insert(arguments.end(), {name, std::move(value)});
  };
  std::vector<std::string> routes;
  for (const std::filesystem::path& path : options.import.routes) routes.push_back(path.string());
  if (!routes.empty()) add("--route-files", fmt::format("{}", fmt::join(routes, ",")));
  if (options.seed) add("--seed", std::to_string(*options.seed));
  add("--no-step-log", "true");
  // To validate, a SUMO without its data folder would fetch schemas from the web.
  for (const char* kind : {"", ".net", ".routes"}) add(fmt::format("--xml-validation{}", kind), "never");
  arguments.insert(arguments.end(), users.begin(), users.end());
  return arguments;
}

}  // namespace chromasim
