#pragma once

// What the rows of jobs, platoons, sessions and processes have in common.

#include "scenarios/draft/draft.hpp"

namespace chromasim {

/// `own` and the keys that a job of any kind may have.
Keys with_job_keys(Keys own);

/// Adds the job of a row, with its id, arrival, weight, machine and `after`.
/// A row without an id is numbered, if `id_prefix` is not empty.
JobIndex add_job_row(Draft& draft, const Record& row, Nanoseconds length,
                     Weight default_weight = whole_weight, std::string_view id_prefix = {});

/// A time that the row may have, or `otherwise`. It is shown to the draft's choice of tick.
Nanoseconds written_time(Draft& draft, const Record& row, std::string_view key, Nanoseconds otherwise);

}  // namespace chromasim
