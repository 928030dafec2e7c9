#pragma once

// What a scenario's own domain calls things.

#include <string>
#include <vector>

#include "chromasim/scenario.hpp"

namespace chromasim {

struct Noun {
  std::string one;
  std::string many;

  /// "1 car", "2,000 cars".
  std::string count(std::size_t number) const;
};

/// A car, a platoon, a session, a process, or just a job.
Noun noun_for_jobs(const Scenario& scenario);
/// "384 cars", "1,631 platoons of 2,011 cars".
std::string jobs_text(const Scenario& scenario);
/// Its id and, for a process, its command; for a platoon, its movement.
std::string job_label(const Scenario& scenario, JobIndex job);
/// A link is called by its ends, where those are known: "A-B", or "A>B" for one direction.
std::vector<std::string> resource_labels(const Scenario& scenario);

/// Puts each job in one group.
struct JobGroups {
  std::string kind;  ///< "movement", "stream", "command", "bundle" or "job".
  std::vector<std::string> names;
  std::vector<int> group_of_job;
};

JobGroups groups_of_jobs(const Scenario& scenario);

}  // namespace chromasim
