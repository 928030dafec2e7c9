#pragma once

// Each kind of scenario is a translation of its YAML keys into a draft.

#include "scenarios/draft/draft.hpp"

namespace chromasim {

struct Kind {
  std::string_view name;
  std::string_view noun;  ///< What it calls a job.
  Keys keys;              ///< Beside those of every kind.
  void (*read)(const Record& scenario, Draft& draft);
};

Kind graph_kind();
Kind intersection_kind();
Kind lan_kind();
Kind fork_tree_kind();

Scenario read_yaml_scenario(Reading& reading, const SourceFile& file, const LoadOptions& options);
Scenario read_yaml_tree(Reading& reading, const YamlNode& root, const LoadOptions& options);

}  // namespace chromasim
