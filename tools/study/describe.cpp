#include <fmt/format.h>

#include <numeric>

#include "core/bounds/lower_bound.hpp"
#include "core/policies/policy_table.hpp"
#include "core/support/text.hpp"
#include "scenarios/details.hpp"
#include "scenarios/real_machines.hpp"
#include "tools/output/json.hpp"
#include "tools/output/summary_text.hpp"
#include "tools/output/text_table.hpp"
#include "tools/study/study_frame.hpp"

namespace chromasim {
namespace {

/// Each fact goes to both the JSON and the text, so that they cannot disagree.
struct Description {
  Json json;
  std::vector<TextRow> rows;

  void add_count(const char* key, const char* label, std::size_t count) {
    add(key, count, label, grouped(count));
  }
  void add_time(const char* key, const char* label, double seconds) {
    add(key, json_number(seconds), label, seconds_text(seconds));
  }
  void add(const char* key, Json value, const char* label, const std::string& text) {
    json[key] = std::move(value);
    rows.push_back({label, text});
  }
};

void describe_kind(const Scenario& scenario, Description& description) {
  if (const auto* intersection = details_of<IntersectionDetails>(scenario)) {
    const std::vector<int>& cars = intersection->cars_of_job;
    description.add_count("movements", "Movements", intersection->movements.size());
    description.add_count("movement_conflicts", "Conflicting movements", intersection->conflicts.size());
    description.add_count("cars", "Cars", std::accumulate(cars.begin(), cars.end(), std::size_t{0}));
  } else if (const auto* lan = details_of<LanDetails>(scenario)) {
    description.add_count("nodes", "Nodes", lan->nodes.size());
    description.add_count("links", "Links", lan->links.size());
  } else {
    description.add_count("edges", "Explicit edges", scenario.problem.edge_count());
    description.add_count("resources", "Resources", scenario.problem.resource_count());
  }
}

void describe_graph(const Analysis& analysis, Description& description) {
  if (!analysis.has_graph()) {
    description.add("class", nullptr, "Graph class",
                    fmt::format("not worked out: over {} conflicting pairs", grouped(most_resource_pairs)));
    return;
  }
  const GraphShape& shape = analysis.shape();
  description.add("class", analysis.class_name(), "Graph class", analysis.class_name());
  description.add_count("conflicting_pairs", "Conflicting pairs of jobs", shape.edges);
  description.add_count("components", "Components", shape.spanning.components.size());
  description.add_count("max_degree", "Most conflicts of a job, Δ", shape.max_degree);
}

void describe_jobs(const Analysis& analysis, Description& description) {
  const Features& features = analysis.features();
  const Units& units = analysis.problem().units();
  description.add_time("longest_length", "Longest job, p", units.seconds(features.longest));
  description.add_time("tick", "Tick", units.seconds(1));
  std::vector<std::string> used;
  for (const auto& [is_used, name] : {std::pair{features.weights, "weights"},
                                      {features.arrivals, "arrivals"},
                                      {features.after, "after"},
                                      {features.handover, "handover"},
                                      {features.pins, "pins"},
                                      {analysis.problem().bundle_count() > 0, "bundles"},
                                      {features.cap.has_value(), "machine cap"},
                                      {analysis.problem().max_wait().has_value(), "max_wait"}}) {
    if (is_used) used.emplace_back(name);
  }
  description.add(
      "features", used, "Features",
      used.empty() ? "none beyond lengths and conflicts" : fmt::format("{}", fmt::join(used, ", ")));
}

std::string describe_guarantees(const Analysis& analysis, const Analysis& real, Json& json) {
  std::vector<TextRow> rows{{"Policy", "Guarantee on this problem"}};
  std::vector<TextRow> others{{}, {"Does not apply", "Because"}};
  for (const PolicyDefinition& policy : policy_table()) {
    const Objection objection = objection_to(policy, analysis);
    const bool has_speeds = !real.speeds().empty();
    std::string text =
        objection ? *objection : guarantee_of(policy, has_speeds && policy.knows_speeds ? real : analysis);
    const bool is_blind = has_speeds && policy.plan != nullptr && !policy.knows_speeds;
    if (!objection && is_blind && !text.starts_with("none"))
      text.insert(0, "none with the machine speeds; otherwise: ");
    json.push_back(
        {{"name", policy.name}, {"applies", !objection}, {objection ? "reason" : "guarantee", text}});
    (objection ? others : rows).push_back({fmt::format("  {}", policy.name), text});
  }
  if (others.size() > 2) rows.insert(rows.end(), others.begin(), others.end());
  return text_table(rows);
}

}  // namespace

Result describe(const Scenario& given, const Options& options) {
  StudyFrame frame(given, options);
  const Scenario& scenario = frame.scenario();
  const Analysis analysis(scenario.problem, scenario.environment.network.has_value());
  Description description{.json = {{"format", json_format},
                                   {"name", scenario.name},
                                   {"kind", scenario.kind},
                                   {"model", model_name(scenario.problem.model())},
                                   {"jobs", scenario.problem.job_count()}}};
  describe_kind(scenario, description);
  describe_graph(analysis, description);
  describe_jobs(analysis, description);
  if (scenario.problem.bundle_count() > 0)
    description.add_count("bundles", "Bundles", scenario.problem.bundle_count());
  if (const std::optional<Recording> recording = recording_of(scenario)) {
    description.add_time("recorded_makespan", "Recorded time", recording->makespan);
    if (recording->critical_path)
      description.add_time("critical_path", "Critical path", *recording->critical_path);
  }
  const Analysis real = on_real_machines(scenario);
  const ProvenBound bound = usual_bound(real.speeds().empty() ? analysis : real);
  description.add_time("lower_bound", "Lower bound on the sum", bound_in_seconds(real.problem(), bound).sum);
  const std::string policies = describe_guarantees(analysis, real, description.json["policies"]);

  std::string text = fmt::format("{}\n{}\n{}", headline(scenario), text_table(description.rows), policies);
  frame.result().set_summary(std::move(description.json));
  frame.result().make_text = [text = std::move(text)] { return text; };
  return frame.finish();
}

}  // namespace chromasim
