#pragma once

#include <functional>
#include <map>
#include <ranges>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/details.hpp"
#include "scenarios/draft/settings.hpp"
#include "scenarios/draft/tick_choice.hpp"
#include "scenarios/text/name_index.hpp"

namespace chromasim {

/// Weights are kept in millionths until the coarsest unit that holds them all is known.
inline constexpr Weight whole_weight = 1'000'000;

struct DraftJob {
  Nanoseconds length = one_second;
  Nanoseconds arrival = 0;
  Location where;
  Weight weight = whole_weight;
  int pin = -1;  ///< From Draft::pin.
  BundleIndex bundle = no_bundle;
};

/// The jobs of one row: from `first` up to `end`.
using JobRange = std::ranges::iota_view<JobIndex, JobIndex>;

/// A scenario as it is being read, with names and real times. Every kind translates into one of these,
/// and `finish` turns it into indices and ticks. Show each time to `ticks()` before adding it.
class Draft {
 public:
  /// `noun` is what the kind calls a job: "platoon".
  Draft(Reading& reading, Location file, Settings settings, std::string_view noun);

  Reading& reading() { return reading_; }
  const Settings& settings() const { return settings_; }
  /// The scenario's `duration`, for arrivals to end by.
  std::optional<Nanoseconds> duration_of_arrivals() {
    uses_duration_ = true;
    return settings_.duration;
  }
  TickChoice& ticks() { return ticks_; }
  Environment& environment() { return environment_; }
  ScenarioDetails& details() { return *details_; }
  std::string_view noun() const { return noun_; }

  /// Fails on a repeated id.
  JobIndex add_job(std::string_view id, const DraftJob& job);
  int job_count() const { return ids_.size(); }
  const DraftJob& job(JobIndex job) const { return jobs_[job]; }
  const std::string& id_of(JobIndex job) const { return ids_.names()[job]; }
  bool has_job(std::string_view id) const { return ids_.find(id).has_value(); }
  /// Fails on an unknown id, with the nearest one.
  JobIndex job_named(const Field& id) const;
  /// The same, but the id may also be that of a row with `arrivals`.
  JobRange jobs_named(const Field& id) const;
  void name_stream(std::string_view id, JobRange jobs, Location where);

  /// Declares it on first use.
  ResourceIndex resource(std::string_view id);
  /// One that nothing else shares: if the name is taken, it gets a number.
  ResourceIndex new_resource(std::string_view name);
  const NameIndex& resources() const { return resource_ids_; }
  void set_handover(ResourceIndex resource, Nanoseconds handover) { handovers_[resource] = handover; }
  int pin(const Field& machine);
  /// Declares it on first use.
  BundleIndex bundle(std::string_view name) { return bundle_names_.add(name).index; }

  void add_conflict(JobIndex a, JobIndex b, Location where);
  void add_claim(Claim claim);
  void add_after(Precedence precedence);
  /// For predecessors that may be further down the file. They are looked up by `finish`.
  void add_after(const Field& firsts, bool is_csv_cell, JobIndex then);

  /// `read_the_rest` reads what refers to the finished problem.
  Scenario finish(std::string_view kind, const std::function<void(Scenario&)>& read_the_rest = {});

 private:
  struct NamedPredecessor {
    std::string id;
    Location where;
    bool is_csv_cell = false;
    JobIndex then = 0;
  };

  void check_room(std::size_t count, std::string_view what, Location where) const;
  void resolve_predecessors();
  std::vector<MachineIndex> resolve_pins();
  void convert_to_ticks();
  void settle_objective();
  void keep_times_as_written(Nanoseconds tick);
  void warn_of_idle_settings();
  Problem build_problem();

  Reading& reading_;
  Location file_;
  Settings settings_;
  std::string_view noun_;
  TickChoice ticks_;
  bool uses_duration_ = false;
  NameIndex ids_;
  std::vector<DraftJob> jobs_;
  std::map<std::string, JobRange, std::less<>> streams_;
  NameIndex resource_ids_;
  std::vector<Nanoseconds> handovers_;
  NameIndex bundle_names_;
  NameIndex pin_names_;
  std::vector<Location> first_pins_;
  std::vector<NamedPredecessor> named_predecessors_;
  ProblemSpec spec_;
  Environment environment_;
  std::shared_ptr<ScenarioDetails> details_ = std::make_shared<ScenarioDetails>();
};

}  // namespace chromasim
