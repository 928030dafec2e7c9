#pragma once

// What the rows of jobs, platoons, sessions and processes have in common.

#include <functional>

#include "core/support/random.hpp"
#include "scenarios/draft/draft.hpp"

namespace chromasim {

/// `own` and the keys that a job of any kind may have.
Keys with_job_keys(Keys own);

Weight parse_weight(const Field& field);

struct JobSize {
  Nanoseconds length = 0;
  Weight weight = whole_weight;  ///< Unless the row gives one.
};
/// Called once for each job of a row.
using DrawSize = std::function<JobSize(Random&)>;

/// Adds the job of a row or, if it has `arrivals`, a numbered job for each. They get the row's weight,
/// machine, bundle and `after`. A row without an id is numbered, if `id_prefix` is not empty.
JobRange add_job_row(Draft& draft, const Record& row, const DrawSize& draw_size,
                     std::string_view id_prefix = {});

/// The row's `length`: a time or a distribution.
DrawSize length_of_row(Draft& draft, const Record& row);

/// A time that the row may have, or `otherwise`. It is shown to the draft's choice of tick.
Nanoseconds written_time(Draft& draft, const Record& row, std::string_view key, Nanoseconds otherwise);

}  // namespace chromasim
