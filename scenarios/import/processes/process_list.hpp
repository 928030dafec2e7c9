#pragma once

#include <string>
#include <vector>

#include "scenarios/import/source.hpp"
#include "scenarios/text/quantity.hpp"
#include "scenarios/write/scenario_document.hpp"

namespace chromasim {

struct RecordedProcess {
  std::string id;
  std::string parent;  ///< Empty for a root.
  std::string command;
  Nanoseconds length = 0;
  Nanoseconds start = 0;  ///< On any one clock.
};

/// Writes them as a fork tree. `step` is the smallest time that the source can record.
void write_fork_tree(const std::vector<RecordedProcess>& processes, Nanoseconds step, const Source& source,
                     ScenarioDocument& document);

/// The value of the last digit of a time: 10 ms for 1:08.04.
Nanoseconds step_of(std::string_view time);
/// "cc" for /usr/bin/cc.
std::string program_name(std::string_view path);

}  // namespace chromasim
