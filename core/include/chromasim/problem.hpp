#pragma once

// The one model behind every kind of scenario: jobs, what makes them conflict, and the machines.

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "chromasim/detail/lists.hpp"
#include "chromasim/error.hpp"

namespace chromasim {

using Ticks = std::int64_t;
using Weight = std::int64_t;
/// A sum of weight x ticks. A valid problem cannot overflow it.
__extension__ using Cost = __int128;

using JobIndex = int;
using ResourceIndex = int;
using MachineIndex = int;
using BundleIndex = int;
inline constexpr JobIndex no_job = -1;
inline constexpr MachineIndex no_machine = -1;
inline constexpr BundleIndex no_bundle = -1;
/// The group of a claim that shares with nobody.
inline constexpr int exclusive = -1;

/// From loosest to strictest: a schedule of one model is also a schedule of those before it.
enum class Model { preemptive, non_preemptive, co_scheduling };
std::string_view model_name(Model model);
/// Throws InputError for a name that is none of the three.
Model parse_model(std::string_view name);

struct Job {
  std::string id;
  Ticks length = 1;
  Ticks arrival = 0;
  Weight weight = 1;                  ///< 0: it must run, but its completion does not count.
  MachineIndex machine = no_machine;  ///< Where it is pinned.
};

struct Resource {
  std::string id;
  Ticks handover = 0;  ///< The gap between two holders that conflict on it.
};

/// Two claims on a resource conflict unless they name the same group.
struct Claim {
  JobIndex job = 0;
  ResourceIndex resource = 0;
  int group = exclusive;
};

struct Precedence {
  JobIndex first = 0;
  JobIndex then = 0;
};

/// Jobs that count only when all are done: a coflow, an order, a build target.
struct Bundle {
  std::string id;
  Ticks arrival = 0;  ///< Of its first job.
  Weight weight = 0;  ///< Of its heaviest job.
};

/// Whose completion times are summed.
enum class Objective { jobs, bundles };

/// What the whole numbers of a problem stand for.
struct Units {
  std::int64_t tick_nanoseconds = 1'000'000'000;
  Weight weight_one = 1;  ///< The stored weight that users know as 1, so that they can write 0.25.

  double seconds(long double ticks) const;
  long double ticks(long double seconds) const;
  /// A cost in the user's weights and in seconds.
  double weighted_seconds(long double cost) const;
};

/// Everything that states a problem. Fill it in, then construct a Problem from it.
struct ProblemSpec {
  std::vector<Job> jobs;
  std::vector<std::pair<JobIndex, JobIndex>> conflicts;  ///< Repeats are harmless.
  std::vector<Resource> resources;
  std::vector<Claim> claims;
  std::vector<Precedence> after;
  Model model = Model::non_preemptive;
  std::optional<int> machine_cap;
  std::vector<std::string> machine_names;  ///< Of the first machines; the rest are m1, m2, ...
  std::optional<Ticks> max_wait;
  Units units;
  std::vector<std::string> bundle_names;
  std::vector<BundleIndex> bundle_of_job;  ///< It may end early. A job with no_bundle is its own.
  Objective objective = Objective::jobs;
};

/// A spec that states no valid problem. `job()` is the one to look at, or no_job.
class ProblemError : public InputError {
 public:
  ProblemError(JobIndex job, const std::string& cause) : InputError(cause), job_(job) {}
  JobIndex job() const { return job_; }

 private:
  JobIndex job_;
};

/// A validated, indexed and immutable problem. Copies share their data.
///
/// A machine with pinned jobs appears as one more resource, which those jobs claim exclusively.
class Problem {
 public:
  /// Throws ProblemError.
  explicit Problem(ProblemSpec spec);

  Model model() const { return model_; }
  Problem with_model(Model model) const;
  const Units& units() const { return data_->units; }

  int job_count() const { return static_cast<int>(data_->jobs.size()); }
  const Job& job(JobIndex job) const { return data_->jobs[job]; }
  std::span<const Job> jobs() const { return data_->jobs; }

  /// The jobs joined to `job` by an explicit edge, ascending. Conflicts through resources are not listed.
  std::span<const JobIndex> neighbours(JobIndex job) const { return data_->neighbours[job]; }
  std::size_t edge_count() const { return data_->neighbours.item_count() / 2; }

  int resource_count() const { return static_cast<int>(data_->resources.size()); }
  const Resource& resource(ResourceIndex resource) const { return data_->resources[resource]; }
  /// At most one for each resource, ascending. Groups are renumbered from 0 on each resource.
  std::span<const Claim> claims_of(JobIndex job) const { return data_->claims_of[job]; }
  std::span<const Claim> claims_on(ResourceIndex resource) const { return data_->claims_on[resource]; }
  int group_count(ResourceIndex resource) const { return data_->group_counts[resource]; }

  std::span<const JobIndex> predecessors(JobIndex job) const { return data_->predecessors[job]; }
  std::span<const JobIndex> successors(JobIndex job) const { return data_->successors[job]; }
  /// All jobs, each after its predecessors.
  std::span<const JobIndex> topological_order() const { return data_->topological_order; }

  std::optional<int> machine_cap() const { return data_->machine_cap; }
  /// Machines below this number have a name or a pinned job.
  int declared_machine_count() const { return static_cast<int>(data_->machine_names.size()); }
  std::string machine_name(MachineIndex machine) const;
  /// The same problem, calling its first machines by these names, as someone else's schedule may.
  Problem with_machine_labels(std::vector<std::string> labels) const;

  /// 0 unless some job has a bundle. Then each of the others is its own, and has its id.
  int bundle_count() const { return static_cast<int>(data_->bundles.size()); }
  const Bundle& bundle(BundleIndex bundle) const { return data_->bundles[bundle]; }
  /// Needs bundles.
  BundleIndex bundle_of(JobIndex job) const { return data_->bundle_of_job[job]; }
  std::span<const JobIndex> jobs_of(BundleIndex bundle) const { return data_->jobs_of_bundle[bundle]; }
  /// Without bundles it is always `jobs`, which is then the same.
  Objective objective() const { return data_->objective; }

  /// The same problem, with each tick cut in `parts`. That must divide the tick, and keep the horizon in
  /// range.
  Problem with_finer_ticks(Ticks parts) const;

  std::optional<Ticks> max_wait() const { return data_->max_wait; }
  /// A time by which the jobs are all done even if they run one after another.
  Ticks horizon() const { return data_->horizon; }

 private:
  struct Data {
    std::vector<Job> jobs;
    std::vector<Resource> resources;
    detail::Lists<JobIndex> neighbours, predecessors, successors;
    detail::Lists<Claim> claims_of, claims_on;
    std::vector<int> group_counts;
    std::vector<JobIndex> topological_order;
    std::optional<int> machine_cap;
    std::vector<std::string> machine_names;
    std::int64_t last_machine_number = 0;
    std::optional<Ticks> max_wait;
    Units units;
    Ticks horizon = 0;
    std::vector<Bundle> bundles;
    std::vector<BundleIndex> bundle_of_job;
    detail::Lists<JobIndex> jobs_of_bundle;
    Objective objective = Objective::jobs;
  };

  std::shared_ptr<const Data> data_;
  Model model_;
  std::shared_ptr<const std::vector<std::string>> machine_labels_;
};

}  // namespace chromasim
