#include "chromasim/problem.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/model/machine_names.hpp"
#include "core/model/validation.hpp"
#include "core/support/containers.hpp"
#include "core/support/text.hpp"

namespace chromasim {
namespace {

constexpr std::array<std::string_view, 3> model_names{"preemptive", "non-preemptive", "co-scheduling"};

template <class Each>
Lists<JobIndex> job_sets(std::size_t job_count, Each each) {
  auto lists = Lists<JobIndex>::gather(job_count, each);
  lists.sort_each(std::less<>());
  lists.unique_each(std::equal_to<>());
  return lists;
}

/// Names every machine that has a pinned job, and returns the highest number that a name has taken.
std::int64_t name_pinned_machines(ProblemSpec& spec) {
  std::int64_t last_number = count_of(spec.machine_names);
  for (const std::string& name : spec.machine_names) {
    last_number = std::max<std::int64_t>(last_number, default_machine_number(name).value_or(0));
  }
  for (const Job& job : spec.jobs) {
    while (job.machine >= count_of(spec.machine_names)) {
      spec.machine_names.push_back(default_machine_name(++last_number));
    }
  }
  return last_number;
}

void turn_pins_into_claims(ProblemSpec& spec) {
  std::map<MachineIndex, ResourceIndex> resource_of;
  for (JobIndex job = 0; job < count_of(spec.jobs); ++job) {
    const MachineIndex machine = spec.jobs[job].machine;
    if (machine == no_machine) continue;
    const auto [entry, is_new] = resource_of.try_emplace(machine, count_of(spec.resources));
    if (is_new) spec.resources.push_back({.id = "machine " + spec.machine_names[machine]});
    spec.claims.push_back({.job = job, .resource = entry->second});
  }
}

/// A job that claims one resource in two different ways conflicts with every other holder.
std::vector<Claim> merge_repeated_claims(std::vector<Claim> claims) {
  const auto holder = [](const Claim& claim) { return std::pair(claim.job, claim.resource); };
  if (!std::ranges::is_sorted(claims, {}, &Claim::job)) std::ranges::sort(claims, {}, &Claim::job);
  for (auto first = claims.begin(); first != claims.end();) {
    const auto last =
        std::find_if(first, claims.end(), [&](const Claim& claim) { return claim.job != first->job; });
    std::ranges::sort(first, last, {}, &Claim::resource);
    first = last;
  }
  std::size_t kept = 0;
  for (const Claim& claim : claims) {
    if (kept == 0 || holder(claims[kept - 1]) != holder(claim)) {
      claims[kept++] = claim;
    } else if (claims[kept - 1].group != claim.group) {
      claims[kept - 1].group = exclusive;
    }
  }
  claims.resize(kept);
  return claims;
}

std::vector<int> renumber_groups(std::vector<Claim>& claims, std::size_t resource_count) {
  std::vector<int> group_counts(resource_count);
  std::map<std::pair<ResourceIndex, int>, int> numbers;
  for (Claim& claim : claims) {
    if (claim.group == exclusive) continue;
    const auto [entry, is_new] = numbers.try_emplace({claim.resource, claim.group}, 0);
    if (is_new) entry->second = group_counts[claim.resource]++;
    claim.group = entry->second;
  }
  return group_counts;
}

/// In the order of their first jobs. It renumbers `bundle_of_job` to match, and leaves no job without one.
std::vector<Bundle> gather_bundles(ProblemSpec& spec) {
  const auto is_named = [](BundleIndex bundle) { return bundle != no_bundle; };
  if (std::ranges::none_of(spec.bundle_of_job, is_named)) return {};
  spec.bundle_of_job.resize(spec.jobs.size(), no_bundle);
  std::vector<Bundle> bundles;
  std::vector<BundleIndex> new_numbers(spec.bundle_names.size(), no_bundle);
  for (JobIndex index = 0; index < count_of(spec.jobs); ++index) {
    const Job& job = spec.jobs[index];
    const BundleIndex named = spec.bundle_of_job[index];
    BundleIndex number = is_named(named) ? new_numbers[named] : no_bundle;
    if (number == no_bundle) {
      number = count_of(bundles);
      bundles.push_back({.id = is_named(named) ? spec.bundle_names[named] : job.id, .arrival = job.arrival});
    }
    if (is_named(named)) new_numbers[named] = number;
    spec.bundle_of_job[index] = number;
    bundles[number].arrival = std::min(bundles[number].arrival, job.arrival);
    bundles[number].weight = std::max(bundles[number].weight, job.weight);
  }
  return bundles;
}

}  // namespace

std::string_view model_name(Model model) {
  return model_names.at(static_cast<std::size_t>(model));
}

Model parse_model(std::string_view name) {
  const auto* found = std::ranges::find(model_names, lower_case(name));
  if (found == model_names.end()) throw InputError(unknown_choice("model", name, model_names));
  return static_cast<Model>(found - model_names.begin());
}

double Units::seconds(long double ticks) const {
  return static_cast<double>(ticks * tick_nanoseconds / 1e9L);
}

long double Units::ticks(long double seconds) const {
  return seconds * 1e9L / tick_nanoseconds;
}

double Units::weighted_seconds(long double cost) const {
  return seconds(cost / weight_one);
}

Problem::Problem(ProblemSpec spec) : model_(spec.model) {
  check_ranges(spec);
  auto data = std::make_shared<Data>();
  data->horizon = checked_horizon(spec);
  data->last_machine_number = name_pinned_machines(spec);
  turn_pins_into_claims(spec);

  const std::size_t count = spec.jobs.size();
  data->neighbours = job_sets(count, [&](auto add) {
    for (const auto& [a, b] : spec.conflicts) {
      add(a, b);
      add(b, a);
    }
  });
  data->predecessors = job_sets(count, [&](auto add) {
    for (const auto& [first, then] : spec.after) add(then, first);
  });
  data->successors = job_sets(count, [&](auto add) {
    for (const auto& [first, then] : spec.after) add(first, then);
  });
  data->topological_order = checked_topological_order(spec.jobs, data->predecessors, data->successors);

  std::vector<Claim> claims = merge_repeated_claims(std::move(spec.claims));
  data->group_counts = renumber_groups(claims, spec.resources.size());
  data->claims_of = Lists<Claim>::gather(count, [&](auto add) {
    for (const Claim& claim : claims) add(claim.job, claim);
  });
  data->claims_on = Lists<Claim>::gather(spec.resources.size(), [&](auto add) {
    for (const Claim& claim : claims) add(claim.resource, claim);
  });

  data->bundles = gather_bundles(spec);
  if (!data->bundles.empty()) {
    data->jobs_of_bundle = Lists<JobIndex>::gather(data->bundles.size(), [&](auto add) {
      for (JobIndex job = 0; job < count_of(spec.jobs); ++job) add(spec.bundle_of_job[job], job);
    });
    data->bundle_of_job = std::move(spec.bundle_of_job);
    data->objective = spec.objective;
  }

  data->jobs = std::move(spec.jobs);
  data->resources = std::move(spec.resources);
  data->machine_cap = spec.machine_cap;
  data->machine_names = std::move(spec.machine_names);
  if (spec.max_wait) data->max_wait = std::min(*spec.max_wait, longest_horizon);
  data->units = spec.units;
  data_ = std::move(data);
}

Problem Problem::with_model(Model model) const {
  Problem copy = *this;
  copy.model_ = model;
  return copy;
}

Problem Problem::with_finer_ticks(Ticks parts) const {
  if (parts < 1 || units().tick_nanoseconds % parts != 0 || Cost{horizon()} * parts > longest_horizon)
    throw InputError("the tick cannot be cut into that many parts");
  const auto scaled = [&](Ticks time) {
    return static_cast<Ticks>(std::min<Cost>(Cost{time} * parts, longest_horizon));
  };
  auto data = std::make_shared<Data>(*data_);
  for (Job& job : data->jobs) {
    job.length *= parts;
    job.arrival *= parts;
  }
  for (Resource& resource : data->resources) resource.handover = scaled(resource.handover);
  for (Bundle& bundle : data->bundles) bundle.arrival *= parts;
  if (data->max_wait) data->max_wait = scaled(*data->max_wait);
  data->horizon *= parts;
  data->units.tick_nanoseconds /= parts;
  Problem copy = *this;
  copy.data_ = std::move(data);
  return copy;
}

Problem Problem::with_machine_labels(std::vector<std::string> labels) const {
  Problem copy = *this;
  copy.machine_labels_ = std::make_shared<const std::vector<std::string>>(std::move(labels));
  return copy;
}

std::string Problem::machine_name(MachineIndex machine) const {
  if (machine_labels_ && machine < count_of(*machine_labels_)) return (*machine_labels_)[machine];
  if (machine < declared_machine_count()) return data_->machine_names[machine];
  return default_machine_name(data_->last_machine_number + 1 + machine - declared_machine_count());
}

}  // namespace chromasim
