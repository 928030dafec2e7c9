#include "scenarios/import/sumo/programs.hpp"

#include <fmt/format.h>

#include "core/support/text.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

signals::Standard standard_for(const SumoNetwork& network, const ControlledLight& light,
                               const LoadOptions& options) {
  constexpr double shortest_usual_yellow = 3;
  signals::Standard standard{.movements = light.movements,
                             .conflicts = light.conflicts,
                             .may_yield = light.gives_way,
                             .yellow = options.import.yellow.value_or(shortest_usual_yellow),
                             .all_red = options.import.all_red.value_or(0),
                             .min_green = options.import.min_green.value_or(0),
                             .longest_red = options.max_wait};
  // An engineer may let a turn yield where the network's program does not, but not traffic that goes
  // straight.
  for (const auto& [index, movement] : light.movement_of_connection) {
    if (network.connections[index].direction == 's') continue;
    const auto first = light.responses.lower_bound({movement, 0});
    standard.may_yield.insert(first, light.responses.lower_bound({movement + 1, 0}));
  }
  return standard;
}

void warn_of_own_programs(const SumoNetwork& network, const ControlledLight& light,
                          std::span<const SourceFile> files, const Source& source) {
  for (const SourceFile& file : files) {
    if (!contains(file.content, "<tlLogic")) continue;
    for (const signals::Program& program : signals::read_programs(XmlFile(file))) {
      if (program.light != light.id || program.is_nema) continue;
      const std::vector<signals::Finding> findings =
          check_program(program, standard_for(network, light, source.options));
      const std::string fault =
          findings.empty() ? "" : fmt::format(", and finds that {}", findings.front().message);
      source.reading.warn(program.where,
                          "our schedule takes the place of this signal program, so the checks are not "
                          "of it; `check` with the network and this file judges it" +
                              fault);
    }
  }
}

}  // namespace chromasim
