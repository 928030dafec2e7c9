#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "chromasim/study.hpp"
#include "tools/output/json.hpp"
#include "tools/report/report.hpp"

namespace chromasim {

struct Replication {
  Json summary;
  std::optional<ShownRun> run;
};

/// Runs a scenario, and packs the result to leave its process. With room for slices, they go along.
std::string run_and_pack(const Scenario& scenario, const Policy& policy, Options options,
                         std::size_t room_for_slices, bool with_breakdown = false);

Replication unpack_replication(std::string_view bytes);

}  // namespace chromasim
