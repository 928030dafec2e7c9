#include "scenarios/export/signal_program.hpp"

#include <pugixml.hpp>

#include <algorithm>
#include <sstream>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/export/green_times.hpp"

namespace chromasim {

namespace {

/// Of each stage of the cycle that follows the plan.
constexpr int stage_seconds = 15;

struct SignalPhase {
  int seconds = 0;
  std::string state;
};

/// Maximal sets of compatible movements that between them serve every one.
std::vector<std::vector<int>> covering_stages(const IntersectionDetails& intersection) {
  const std::vector<std::vector<int>> foes = foes_of_movements(intersection);
  std::vector<bool> is_served(foes.size());
  std::vector<std::vector<int>> stages;
  while (std::ranges::count(is_served, false) > 0) {
    std::vector<int> order = indices(count_of(foes));
    std::ranges::stable_partition(order, [&](int movement) { return !is_served[movement]; });
    std::vector<int>& stage = stages.emplace_back();
    for (const int movement : order) {
      if (std::ranges::find_first_of(stage, foes[movement]) == stage.end()) stage.push_back(movement);
    }
    for (const int movement : stage) is_served[movement] = true;
  }
  return stages;
}

/// One round of a fixed cycle, for cars that come later than planned.
GreenTimes cycle_greens(const IntersectionDetails& intersection) {
  const int green = std::max(stage_seconds, whole_seconds(intersection.light->min_green));
  const int period = green + whole_seconds(intersection.clearance);
  const std::vector<std::vector<int>> stages = covering_stages(intersection);
  GreenTimes greens(intersection.movements.size(),
                    std::vector<bool>(stages.size() * period - (period - green)));
  for (int stage = 0; stage < count_of(stages); ++stage) {
    for (const int movement : stages[stage]) {
      const bool goes_on =
          stage + 1 < count_of(stages) && std::ranges::count(stages[stage + 1], movement) > 0;
      std::fill_n(greens[movement].begin() + stage * period, goes_on ? period : green, true);
    }
  }
  return greens;
}

/// With yellow after each green. They end with a clearance, so anything may follow.
std::vector<SignalPhase> phases_of(const GreenTimes& greens, const IntersectionDetails& intersection) {
  const int yellow = whole_seconds(intersection.light->yellow);
  const int signals = std::ranges::max(intersection.movements, {}, &Movement::signal).signal + 1;
  const int seconds = count_of(greens.front());
  std::vector<int> yellow_until(greens.size());
  std::vector<SignalPhase> phases;
  for (int second = 0; second < seconds + whole_seconds(intersection.clearance); ++second) {
    std::string state(signals, 'r');
    for (std::size_t index = 0; index < greens.size(); ++index) {
      const Movement& movement = intersection.movements[index];
      if (second < seconds && greens[index][second]) {
        state[movement.signal] = movement.yields ? 'g' : 'G';
        yellow_until[index] = second + 1 + yellow;
      } else if (second < yellow_until[index]) {
        state[movement.signal] = 'y';
      }
    }
    if (phases.empty() || phases.back().state != state) phases.push_back({0, state});
    ++phases.back().seconds;
  }
  return phases;
}

}  // namespace

std::string signal_program_xml(const IntersectionDetails& intersection, const Trace& trace) {
  pugi::xml_document document;
  document.append_child(pugi::node_comment)
      .set_value(" Written by chromasim. Replay it with: sumo -c CONFIGURATION -a signals.add.xml ");
  pugi::xml_node logic = document.append_child("additional").append_child("tlLogic");
  logic.append_attribute("id") = intersection.light->id.c_str();
  logic.append_attribute("type") = "static";
  logic.append_attribute("programID") = "chromasim";
  logic.append_attribute("offset") = decimal(intersection.light->begin).c_str();
  const auto append = [&](const std::vector<SignalPhase>& phases) {
    for (const SignalPhase& phase : phases) {
      pugi::xml_node node = logic.append_child("phase");
      node.append_attribute("duration") = phase.seconds;
      node.append_attribute("state") = phase.state.c_str();
    }
  };
  const std::vector<SignalPhase> planned = phases_of(green_times(intersection, trace), intersection);
  append(planned);
  logic.append_child(pugi::node_comment).set_value(" The plan is over; the rest repeats. ");
  append(phases_of(cycle_greens(intersection), intersection));
  logic.last_child().append_attribute("next") = count_of(planned);

  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

}  // namespace chromasim
