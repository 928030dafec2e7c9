// `check` of signal programs.

#include <fmt/format.h>

#include "core/support/text.hpp"
#include "scenarios/import/sumo/inputs.hpp"
#include "scenarios/import/sumo/programs.hpp"
#include "tools/output/signal_findings.hpp"
#include "tools/study/result_data.hpp"

namespace chromasim {
namespace {

std::vector<signals::Program> programs_in(const SourceFile& file) {
  std::vector<signals::Program> programs = signals::read_programs(XmlFile(file));
  if (programs.empty()) file.whole().fail("there is no <tlLogic> with phases in this file");
  return programs;
}

/// A configuration's additional files replace the network's program of a light.
std::vector<signals::Program> programs_in_force(const SumoInputs& inputs) {
  std::vector<signals::Program> added;
  for (const SourceFile& file : inputs.demand_files)
    std::ranges::move(signals::read_programs(XmlFile(file)), std::back_inserter(added));
  std::vector<signals::Program> programs = inputs.network.programs;
  std::erase_if(programs, [&](const signals::Program& shipped) {
    return std::ranges::count(added, shipped.light, &signals::Program::light) > 0;
  });
  std::ranges::move(added, std::back_inserter(programs));
  return programs;
}

/// The network's own is probably made for its speeds, but is no rule.
void warn_of_a_shorter_yellow(const signals::Program& program, const SumoNetwork& network,
                              const signals::Standard& standard, ResultData& result) {
  const std::vector<double> own = signals::yellows_of(program);
  const std::vector<double> shipped = shipped_yellows(network, program.light);
  if (own.empty() || shipped.empty() || own.front() >= shipped.front() || shipped.front() <= standard.yellow)
    return;
  result.warn(fmt::format(
      "light {0} has {1} s of yellow, where the network's program has {2} s; --yellow {2} holds it to that",
      in_quotes(program.light), decimal(own.front()), decimal(shipped.front())));
}

std::string programs_text(const Json& summary) {
  std::string text;
  for (const Json& program : summary["programs"]) {
    text += fmt::format("Light {}, program {}: {}, held to {} s of yellow\n",
                        in_quotes(program["light"].get<std::string>()),
                        in_quotes(program["program"].get<std::string>()), counted(program["phases"], "phase"),
                        decimal(program["yellow"]));
  }
  return text + '\n' + signal_verdict_text(summary, "every movement gets green");
}

}  // namespace

Result check_signals(const std::filesystem::path& network_file,
                     const std::optional<std::filesystem::path>& program_file, const Options& options) {
  Reading reading;
  const SourceFile file = reading.open_text(network_file);
  const SumoInputs inputs = gather_sumo_network(reading, file);
  const SumoNetwork& network = inputs.network;
  std::vector<signals::Program> programs =
      program_file ? programs_in(reading.open_text(*program_file)) : programs_in_force(inputs);
  if (const std::optional<std::string>& choice = options.load.import.tls) {
    light_ids(network, choice);
    std::erase_if(programs, [&](const signals::Program& program) { return program.light != *choice; });
  }
  if (programs.empty()) file.whole().fail("there is no signal program to check");

  const auto result = std::make_shared<ResultData>(options.observer);
  Json summary{{"format", json_format},
               {"name", network_file.filename().string()},
               {"kind", "signals"},
               {"programs", Json::array()}};
  Json findings = Json::array();
  for (const signals::Program& program : programs) {
    const ControlledLight light = light_named(network, program.light);
    if (light.movements.empty()) program.where.fail("the network has no light " + in_quotes(program.light));
    if (program.is_nema)
      program.where.fail(
          "a NEMA program is not a sequence of states, and cannot be checked; --tls chooses another light");
    require_conflicts(network, light);
    const signals::Standard standard = standard_for(network, light, options.load);
    for (const signals::Finding& finding : signals::check_program(program, standard)) {
      findings.push_back(finding_json(finding, light.id, light.movements));
      findings.back()["program"] = program.id;
      findings.back()["line"] = (finding.phase ? program.phases[*finding.phase].where : program.where).line;
    }
    if (!options.load.import.yellow) warn_of_a_shorter_yellow(program, network, standard, *result);
    summary["programs"].push_back({{"light", light.id},
                                   {"program", program.id},
                                   {"phases", program.phases.size()},
                                   {"yellow", json_number(standard.yellow)}});
  }
  add_signal_verdict(summary, findings);

  result->inputs = reading.files();
  result->set_summary(std::move(summary));
  result->make_text = [&kept = result->summary] { return programs_text(kept); };
  return Result(result);
}

}  // namespace chromasim
