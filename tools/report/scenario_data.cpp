#include "tools/report/page_data.hpp"

#include <fmt/format.h>

#include <map>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "tools/output/vocabulary.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_relations_shown = 520'000;
constexpr std::size_t most_outages_shown = 20'000;

/// For each job, those of its `others_of` that are shown.
template <class OthersOf>
Json relation_data(const ShownJobs& shown, std::string_view name, std::vector<std::string>& notices,
                   OthersOf others_of) {
  std::size_t count = 0;
  Json lists = list_of(shown.all(), [&](JobIndex job) {
    std::vector<int> others;
    for (const JobIndex other : others_of(job)) {
      if (shown.number_of(other) != no_job && ++count <= most_relations_shown)
        others.push_back(shown.number_of(other));
    }
    return others;
  });
  if (count > most_relations_shown)
    notices.push_back(fmt::format(
        "Less detail: this page knows only the first {} of {} {}, so a job's list of them may be short.",
        grouped(most_relations_shown), grouped(count), name));
  return count > 0 ? lists : Json::array();
}

void add_claims(const Problem& problem, const ShownJobs& shown, Json& data) {
  using ClaimSet = std::vector<std::pair<ResourceIndex, int>>;
  std::map<ClaimSet, int> numbers;
  Json sets = Json::array();
  data["claimSetOfJob"] = list_of(shown.all(), [&](JobIndex job) {
    ClaimSet set;
    for (const Claim& claim : problem.claims_of(job)) set.emplace_back(claim.resource, claim.group);
    const auto [entry, is_new] = numbers.try_emplace(std::move(set), count_of(numbers));
    if (is_new) sets.push_back(entry->first);
    return entry->second;
  });
  data["claimSets"] = std::move(sets);
  const std::vector<ResourceIndex> resources = indices(problem.resource_count());
  data["handovers"] = list_of(resources, [&](ResourceIndex resource) {
    return json_number(problem.units().seconds(problem.resource(resource).handover));
  });
}

Json outage_data(std::vector<Outage> outages, std::vector<std::string>& notices) {
  std::ranges::stable_sort(outages, {}, &Outage::start);
  if (outages.size() > most_outages_shown) {
    notices.push_back(fmt::format("Less detail: outages from {} s on are left out.",
                                  decimal(outages[most_outages_shown].start)));
    outages.resize(most_outages_shown);
  }
  return list_of(outages, [](const Outage& outage) {
    return Json{{"of", outage.of == Outage::Of::machine ? "machine" : "link"},
                {"index", outage.index},
                {"start", outage.start},
                {"end", std::isinf(outage.end) ? Json() : Json(outage.end)}};
  });
}

}  // namespace

Json scenario_data(const Scenario& scenario, const ShownJobs& shown, int machine_count,
                   std::vector<std::string>& notices) {
  const Problem& problem = scenario.problem;
  const Units& units = problem.units();
  Json data{{"tick", units.seconds(1)},
            {"cap", problem.machine_cap() ? Json(*problem.machine_cap()) : Json()}};
  data["ids"] = list_of(shown.all(), [&](JobIndex job) { return problem.job(job).id; });
  data["arrival"] = list_of(shown.all(), [&](JobIndex job) { return problem.job(job).arrival; });
  data["length"] = list_of(shown.all(), [&](JobIndex job) { return problem.job(job).length; });
  const bool has_weights =
      std::ranges::any_of(problem.jobs(), [&](const Job& job) { return job.weight != units.weight_one; });
  data["weight"] = !has_weights ? Json::array() : list_of(shown.all(), [&](JobIndex job) {
    return json_number(static_cast<double>(problem.job(job).weight) / static_cast<double>(units.weight_one));
  });
  data["edges"] = relation_data(shown, "conflicts", notices, [&](JobIndex job) {
    const std::span<const JobIndex> neighbours = problem.neighbours(job);
    return std::span(std::ranges::upper_bound(neighbours, job), neighbours.end());
  });
  data["after"] = relation_data(shown, "'after' relations", notices,
                                [&](JobIndex job) { return problem.predecessors(job); });
  add_claims(problem, shown, data);
  data["resources"] = resource_labels(scenario);
  const Noun noun = noun_for_jobs(scenario);
  data["noun"] = {noun.one, noun.many};
  data["size"] = jobs_text(scenario);
  const JobGroups groups = groups_of_jobs(scenario);
  data["groups"] = {{"kind", groups.kind},
                    {"names", groups.names},
                    {"ofJob", list_of(shown.all(), [&](JobIndex job) { return groups.group_of_job[job]; })}};
  data["outages"] = outage_data(scenario.environment.outages, notices);
  data["machines"] = list_of(indices(std::max(machine_count, problem.declared_machine_count())),
                             [&](MachineIndex machine) { return problem.machine_name(machine); });
  data.update(picture_data(scenario, shown));
  return data;
}

}  // namespace chromasim
