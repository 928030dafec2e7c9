#pragma once

// The parts of a report's JSON. tools/viewer/types.d.ts describes them.

#include <string>
#include <vector>

#include "chromasim/scenario.hpp"
#include "tools/output/json.hpp"
#include "tools/report/excerpt.hpp"

namespace chromasim {

/// `machine_count` is how many the slices name. What is left out is added to `notices`.
Json scenario_data(const Scenario& scenario, const ShownJobs& shown, int machine_count,
                   std::vector<std::string>& notices);

/// The keys that only an intersection, a LAN or a fork tree has.
Json picture_data(const Scenario& scenario, const ShownJobs& shown);

Json packed_slices(std::span<const TraceSlice> slices, const ShownJobs& shown, double tick);

/// It counts jobs or, at an intersection, cars.
Json chart_data(const Scenario& scenario, const Trace& trace);

}  // namespace chromasim
