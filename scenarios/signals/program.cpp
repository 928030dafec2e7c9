#include "scenarios/signals/program.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/support/containers.hpp"
#include "scenarios/import/sumo/departures.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/number.hpp"

namespace chromasim::signals {
namespace {

Phase read_phase(const XmlFile& xml, XmlNode node, bool is_static, int phase_count) {
  constexpr std::string_view letters = "GgyYrusoO";
  const Field state = xml.require(node, "state");
  if (state.text.find_first_not_of(letters) != std::string_view::npos)
    state.fail(fmt::format("but a signal is one of the letters {}", letters));
  const double duration = parse_sumo_time(xml.require(node, "duration"));
  const auto limit = [&](const char* name) {
    const std::optional<Field> field = xml.find(node, name);
    const double seconds = field && !is_static ? parse_sumo_time(*field) : -1;
    return seconds < 0 ? duration : seconds;
  };
  Phase phase{std::string(state.text), limit("minDur"), limit("maxDur"), {}, xml.where(node)};
  if (const std::optional<Field> next = xml.find(node, "next")) {
    for (const std::string_view word : words_of(next->text)) {
      const auto index = static_cast<int>(parse_whole({next->name, word, next->where}, -1, phase_count - 1));
      // A static program takes only the first.
      if (index >= 0 && (!is_static || phase.next.empty())) phase.next.push_back(index);
    }
  }
  return phase;
}

}  // namespace

void Program::show(const std::string& state) {
  if (phases.empty() || phases.back().state != state) {
    if (!phases.empty()) phases.back().next = {count_of(phases)};
    phases.push_back({.state = state});
  }
  phases.back().seconds += 1;
  phases.back().longest += 1;
}

std::vector<Program> read_programs(const XmlFile& xml) {
  std::vector<Program> programs;
  for (const XmlNode node : xml.root().children("tlLogic")) {
    const auto phases = node.children("phase");
    const auto count = static_cast<int>(std::distance(phases.begin(), phases.end()));
    if (count == 0) continue;
    const std::string_view type = xml.text(node, "type");
    Program program{.light = std::string(xml.require(node, "id").text),
                    .id = std::string(xml.text(node, "programID")),
                    .where = xml.where(node),
                    .is_nema = type == "NEMA"};
    for (const XmlNode child : phases) {
      Phase phase = read_phase(xml, child, type.empty() || type == "static", count);
      if (phase.next.empty()) phase.next = {(count_of(program.phases) + 1) % count};
      program.phases.push_back(std::move(phase));
    }
    programs.push_back(std::move(program));
  }
  return programs;
}

std::vector<double> yellows_of(const Program& program) {
  const std::vector<Phase>& phases = program.phases;
  const auto letter = [&](std::size_t phase, std::size_t signal) {
    const std::string& state = phases[phase % phases.size()].state;
    return signal < state.size() ? state[signal] : 'r';
  };
  std::vector<double> yellows;
  for (std::size_t phase = 0; phase < phases.size(); ++phase) {
    for (std::size_t signal = 0; signal < phases[phase].state.size(); ++signal) {
      if (!is_green(letter(phase, signal))) continue;
      double seconds = 0;
      for (std::size_t later = phase + 1; is_yellow(letter(later, signal)); ++later)
        seconds += phases[later % phases.size()].seconds;
      if (seconds > 0) yellows.push_back(seconds);
    }
  }
  std::ranges::sort(yellows);
  return yellows;
}

}  // namespace chromasim::signals
