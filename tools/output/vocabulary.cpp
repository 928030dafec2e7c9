#include "tools/output/vocabulary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/details.hpp"
#include "scenarios/text/name_index.hpp"

namespace chromasim {
namespace {

constexpr int no_group = -1;
/// More single jobs than this share a row.
constexpr int most_jobs_with_own_rows = 20;

JobGroups by_movement(const IntersectionDetails& intersection) {
  JobGroups groups{.kind = "movement", .group_of_job = intersection.movement_of_job};
  for (const Movement& movement : intersection.movements) groups.names.push_back(movement.id);
  return groups;
}

JobGroups by_command(const ForkTreeDetails& tree) {
  JobGroups groups{.kind = "command"};
  NameIndex programs;
  for (const std::string& command : tree.commands) {
    const std::string_view path = std::string_view(command).substr(0, command.find(' '));
    const std::string_view program = path.starts_with('[') ? path : path.substr(path.rfind('/') + 1);
    groups.group_of_job.push_back(programs.add(program.empty() ? "(no command)" : program).index);
  }
  groups.names = programs.take_names();
  return groups;
}

JobGroups by_bundle(const Problem& problem) {
  JobGroups groups{.kind = "bundle"};
  for (BundleIndex bundle = 0; bundle < problem.bundle_count(); ++bundle)
    groups.names.push_back(problem.bundle(bundle).id);
  for (JobIndex job = 0; job < problem.job_count(); ++job)
    groups.group_of_job.push_back(problem.bundle_of(job));
  return groups;
}

JobGroups by_stream(const Scenario& scenario) {
  const Problem& problem = scenario.problem;
  const std::vector<Stream>& streams = scenario.details->streams;
  JobGroups groups{.kind = streams.empty() ? "job" : "stream",
                   .group_of_job = std::vector(problem.job_count(), no_group)};
  for (const Stream& stream : streams) {
    std::fill(groups.group_of_job.begin() + stream.first, groups.group_of_job.begin() + stream.end,
              count_of(groups.names));
    groups.names.push_back(stream.name);
  }
  const bool share_a_row = std::ranges::count(groups.group_of_job, no_group) > most_jobs_with_own_rows;
  if (share_a_row) groups.names.emplace_back(streams.empty() ? "(all)" : "(the others)");
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    if (groups.group_of_job[job] != no_group) continue;
    if (!share_a_row) groups.names.push_back(problem.job(job).id);
    groups.group_of_job[job] = count_of(groups.names) - 1;
  }
  return groups;
}

}  // namespace

std::string Noun::count(std::size_t number) const {
  return counted(number, one, many);
}

Noun noun_for_jobs(const Scenario& scenario) {
  if (const auto* intersection = details_of<IntersectionDetails>(scenario)) {
    const bool come_singly = std::ranges::max(intersection->cars_of_job) <= 1;
    return come_singly ? Noun{"car", "cars"} : Noun{"platoon", "platoons"};
  }
  if (details_of<LanDetails>(scenario) != nullptr) return {"session", "sessions"};
  const auto* tree = details_of<ForkTreeDetails>(scenario);
  return tree != nullptr && !tree->keeps_order ? Noun{"process", "processes"} : Noun{"job", "jobs"};
}

std::string jobs_text(const Scenario& scenario) {
  const Noun noun = noun_for_jobs(scenario);
  const auto* intersection = details_of<IntersectionDetails>(scenario);
  if (intersection == nullptr) return noun.count(scenario.problem.job_count());
  const std::vector<int>& sizes = intersection->cars_of_job;
  const auto calls = static_cast<std::size_t>(std::ranges::count(sizes, 0));
  const std::size_t cars = std::accumulate(sizes.begin(), sizes.end(), std::size_t{0});
  std::string text = noun.count(sizes.size() - calls);
  if (cars != sizes.size() - calls) text += " of " + counted(cars, "car");
  return calls == 0 ? text : text + " and " + counted(calls, "crossing call");
}

std::string job_label(const Scenario& scenario, JobIndex job) {
  const std::string& id = scenario.problem.job(job).id;
  std::string more;
  if (const auto* tree = details_of<ForkTreeDetails>(scenario)) more = tree->commands[job];
  if (const auto* intersection = details_of<IntersectionDetails>(scenario))
    more = intersection->movements[intersection->movement_of_job[job]].id;
  return id.starts_with(more) ? in_quotes(id) : fmt::format("{} ({})", in_quotes(id), printable(more));
}

std::vector<std::string> resource_labels(const Scenario& scenario) {
  const Problem& problem = scenario.problem;
  std::vector<std::string> labels;
  for (ResourceIndex resource = 0; resource < problem.resource_count(); ++resource)
    labels.push_back(problem.resource(resource).id);
  const auto* lan = details_of<LanDetails>(scenario);
  if (lan == nullptr || !lan->route_ends.empty()) return labels;

  std::map<std::pair<int, int>, int> links_between;
  for (const auto& [from, to] : lan->links) ++links_between[std::minmax(from, to)];
  // Under full duplex each link has two resources, the forward one first.
  const bool has_directions = lan->link_of_resource.size() > lan->links.size();
  for (int resource = 0; resource < count_of(lan->link_of_resource); ++resource) {
    const int link = lan->link_of_resource[resource];
    auto [from, to] = lan->links[link];
    if (has_directions && resource % 2 == 1) std::swap(from, to);
    const std::string ends =
        fmt::format("{}{}{}", lan->nodes[from].name, has_directions ? '>' : '-', lan->nodes[to].name);
    const bool has_a_twin = links_between[std::minmax(from, to)] > 1;
    if (!has_a_twin) {
      labels[resource] = ends;
    } else if (!labels[resource].starts_with(ends)) {
      labels[resource] = fmt::format("{} ({})", ends, lan->link_names[link]);
    }
  }
  return labels;
}

JobGroups groups_of_jobs(const Scenario& scenario) {
  if (const auto* intersection = details_of<IntersectionDetails>(scenario)) return by_movement(*intersection);
  const auto* tree = details_of<ForkTreeDetails>(scenario);
  if (tree != nullptr && !std::ranges::all_of(tree->commands, &std::string::empty)) return by_command(*tree);
  if (scenario.details->streams.empty() && scenario.problem.bundle_count() > 0)
    return by_bundle(scenario.problem);
  return by_stream(scenario);
}

}  // namespace chromasim
