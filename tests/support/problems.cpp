#include "tests/support/problems.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

std::string Catch::StringMaker<chromasim::Cost>::convert(chromasim::Cost cost) {
  return fmt::format("{}", cost);
}

namespace chromasim::test {
namespace {

void add_random_resources(Random& random, ProblemSpec& spec) {
  const bool handovers = random.chance(0.6);
  for (int resource = 0, count = 1 + random.below(3); resource < count; ++resource) {
    spec.resources.push_back({fmt::format("r{}", resource), handovers ? random.between(0, 2) : 0});
    for (int job = 0; job < std::ssize(spec.jobs); ++job) {
      if (random.chance(0.4)) spec.claims.push_back({job, resource, random.below(3) - 1});
    }
  }
}

void add_random_features(Random& random, ProblemSpec& spec, Ticks longest) {
  const int count = static_cast<int>(spec.jobs.size());
  const bool weights = random.chance(0.5);
  const bool arrivals = random.chance(0.5);
  const bool pins = random.chance(0.15);
  if (random.chance(0.35)) spec.machine_cap = 1 + random.below(3);
  for (Job& job : spec.jobs) {
    if (weights) job.weight = random.between(1, 4);
    if (arrivals) job.arrival = random.between(0, longest + count / 2);
    if (pins && (spec.machine_cap || random.chance(0.5)))
      job.machine = random.below(spec.machine_cap.value_or(2));
  }
  if (random.chance(0.6)) add_random_resources(random, spec);
  if (random.chance(0.4)) {
    for (int first = 1; first < count; ++first) {
      if (random.chance(0.3)) spec.after.push_back({first, random.below(first)});
    }
  }
}

}  // namespace

ProblemSpec spec_of(const std::vector<Ticks>& lengths, std::vector<std::pair<int, int>> edges, Model model) {
  ProblemSpec spec{.conflicts = std::move(edges), .model = model};
  for (const Ticks length : lengths) {
    const std::size_t index = spec.jobs.size();
    spec.jobs.push_back(
        {index < 26 ? std::string(1, static_cast<char>('a' + index)) : fmt::format("j{}", index), length});
  }
  return spec;
}

ProblemSpec random_spec(Random& random, Shape shape) {
  std::vector<Ticks> lengths(random.between(std::max(1, shape.most_jobs / 2), shape.most_jobs));
  for (Ticks& length : lengths) length = random.between(1, shape.longest);
  ProblemSpec spec = spec_of(lengths, {}, random.pick(all_models));
  const double density = random.uniform() * (shape.all_features ? 0.6 : 0.9);
  for (int job = 1; job < std::ssize(lengths); ++job) {
    if (shape.forest && random.chance(0.9)) spec.conflicts.emplace_back(job, random.below(job));
    for (int other = 0; other < job && !shape.forest; ++other) {
      if (random.chance(density)) spec.conflicts.emplace_back(job, other);
    }
  }
  if (shape.all_features) add_random_features(random, spec, shape.longest);
  return spec;
}

ProblemSpec with_bundles(Random& random, ProblemSpec spec) {
  spec.objective = Objective::bundles;
  spec.bundle_names = {"x", "y", "z"};
  spec.bundle_of_job = {0};
  while (spec.bundle_of_job.size() < spec.jobs.size()) spec.bundle_of_job.push_back(random.below(4) - 1);
  return spec;
}

ProblemSpec with_weightless_jobs(Random& random, ProblemSpec spec) {
  for (Job& job : std::span(spec.jobs).subspan(1)) job.weight *= random.below(2);
  return spec;
}

std::string text_of(const ProblemSpec& spec) {
  std::string text = fmt::format("{}, cap {}, max_wait {}\nedges {}\n", model_name(spec.model),
                                 spec.machine_cap.value_or(0), spec.max_wait.value_or(-1), spec.conflicts);
  for (const Job& job : spec.jobs) {
    text += fmt::format("{}: length {} arrival {} weight {} pin {}\n", job.id, job.length, job.arrival,
                        job.weight, job.machine);
  }
  for (const auto& [job, resource, group] : spec.claims) {
    text += fmt::format("{} claims {} (handover {}) in group {}\n", job, resource,
                        spec.resources[resource].handover, group);
  }
  if (spec.objective == Objective::bundles) text += fmt::format("bundles {}\n", spec.bundle_of_job);
  for (const auto& [first, then] : spec.after) text += fmt::format("{} after {}\n", then, first);
  return text;
}

std::set<Rule> broken_rules(const Verdict& verdict) {
  std::set<Rule> rules;
  for (const Violation& violation : verdict.violations) rules.insert(violation.rule);
  return rules;
}

std::string first_violation(const Verdict& verdict) {
  return verdict.valid ? "" : verdict.violations.at(0).message;
}

}  // namespace chromasim::test
