#pragma once

#include <optional>

#include "scenarios/import/graphs/attributed_graph.hpp"

namespace chromasim {

struct LinkSpeed {
  double bytes_a_second = 0;
  bool is_from_text = false;  ///< It was found in a label such as "OC-192c".
};

std::optional<LinkSpeed> speed_of(const GraphElement& edge, Reading& reading);

}  // namespace chromasim
