#include "scenarios/export/signal_program.hpp"

#include <pugixml.hpp>

#include <algorithm>
#include <sstream>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/export/green_times.hpp"
#include "scenarios/signals/heads.hpp"
#include "scenarios/signals/program.hpp"

namespace chromasim {

namespace {

using signals::SignalSet;

/// The greens that are wanted, second by second.
using Script = std::vector<SignalSet>;

SignalSet greens_of(const signals::FixedCycle::Phase& phase) {
  SignalSet greens;
  for (const int movement : phase.movements) greens.set(movement);
  return greens;
}

/// During a change: what goes on, and what must be asked for now so that a turn gives up its priority.
SignalSet wanted_between(const SignalSet& before, const SignalSet& after, const signals::Light& light) {
  SignalSet wanted = before & after;
  for (const int turn : signals::members_of(before & after)) {
    if (!signals::intersect(light.yields_to(turn), before)) wanted |= light.yields_to(turn) & after;
  }
  return wanted;
}

/// The crossings that end with a phase end together, and early enough for the longest to clear.
Script script_of(const signals::FixedCycle& cycle, const signals::Light& light) {
  const int change = light.timings().yellow + light.timings().all_red;
  Script script;
  for (std::size_t index = 0; index < cycle.phases.size(); ++index) {
    const SignalSet greens = greens_of(cycle.phases[index]);
    const SignalSet next = greens_of(cycle.phases[(index + 1) % cycle.phases.size()]);
    const SignalSet ending_crossings = greens & ~next & light.crossings();
    int walking_on = 0;
    for (const int crossing : signals::members_of(ending_crossings))
      walking_on = std::max(walking_on, light.clearance(crossing) - change);
    script.insert(script.end(), signals::whole_seconds(cycle.phases[index].green) - walking_on, greens);
    script.insert(script.end(), walking_on, greens & ~ending_crossings);
    script.insert(script.end(), change, wanted_between(greens, next, light));
  }
  return script;
}

/// Plays scripts on a light's heads, which keep it safe whatever they ask for.
class Player {
 public:
  explicit Player(const signals::Light& light) : light_(light), heads_(light) {}

  void play(const SignalSet& wanted) {
    heads_.advance(wanted);
    shown_.show(heads_.state());
  }
  void play(const Script& script) {
    for (const SignalSet& wanted : script) play(wanted);
  }
  /// Until anything may follow, which needs a second of red after the last yellow.
  void wind_down() {
    const auto is_clear = [&](int signal) { return heads_.clear_at(signal) < heads_.now(); };
    while (heads_.greens().any() || !std::ranges::all_of(indices(light_.size()), is_clear)) play(SignalSet());
  }
  int seconds() const { return heads_.now(); }
  /// What has been shown since the last call.
  std::vector<signals::Phase> take_phases() { return std::exchange(shown_.phases, {}); }

 private:
  const signals::Light& light_;
  signals::Heads heads_;
  signals::Program shown_;
};

/// The second round, since the first begins from all red.
std::vector<signals::Phase> repeating_phases(const Script& script, const signals::Light& light) {
  Player player(light);
  player.play(script);
  player.take_phases();
  player.play(script);
  return player.take_phases();
}

std::vector<signals::Phase> phases_of_a_trace(const IntersectionDetails& intersection, const Trace& trace) {
  const signals::Light light = signals::light_of(intersection, {});
  const GreenTimes greens = green_times(intersection, light, trace);
  Player player(light);
  for (std::size_t second = 0; second < greens.front().size(); ++second) {
    SignalSet wanted;
    for (int movement = 0; movement < light.size(); ++movement) wanted[movement] = greens[movement][second];
    player.play(wanted);
  }
  player.wind_down();
  return player.take_phases();
}

class ProgramFile {
 public:
  ProgramFile(const SumoLight& light, const std::string& purpose) {
    const std::string comment = " Written by chromasim. " + purpose +
                                "\n     Play it with: sumo -c CONFIGURATION -a signals.add.xml ";
    document_.append_child(pugi::node_comment).set_value(comment.c_str());
    logic_ = document_.append_child("additional").append_child("tlLogic");
    logic_.append_attribute("id") = light.id.c_str();
    logic_.append_attribute("type") = "static";
    logic_.append_attribute("programID") = "chromasim";
    logic_.append_attribute("offset") = decimal(light.begin).c_str();
  }

  void add(const std::vector<signals::Phase>& phases) {
    for (const signals::Phase& phase : phases) {
      pugi::xml_node node = logic_.append_child("phase");
      node.append_attribute("duration") = decimal(phase.seconds).c_str();
      node.append_attribute("state") = phase.state.c_str();
    }
  }
  void comment(const char* text) { logic_.append_child(pugi::node_comment).set_value(text); }
  void go_back_to(int phase) { logic_.last_child().append_attribute("next") = phase; }

  std::string text() const {
    std::ostringstream stream;
    document_.save(stream, "  ");
    return stream.str();
  }

 private:
  pugi::xml_document document_;
  pugi::xml_node logic_;
};

}  // namespace

std::string cycle_program_xml(const IntersectionDetails& intersection, const signals::FixedCycle& cycle) {
  const signals::Light light = signals::light_of(intersection, intersection.gives_way);
  ProgramFile file(*intersection.light, "A fixed-time cycle for the mean demand.");
  file.add(repeating_phases(script_of(cycle, light), light));
  return file.text();
}

std::string replay_program_xml(const IntersectionDetails& intersection, const Trace& trace) {
  ProgramFile file(*intersection.light,
                   "A replay of one schedule: it fits only these cars, and no other day's.");
  const std::vector<signals::Phase> planned = phases_of_a_trace(intersection, trace);
  file.add(planned);

  const signals::Light light = signals::light_of(intersection, intersection.gives_way);
  const Script cycle = script_of(signals::cycle_for_sumo(intersection, std::nullopt), light);
  file.comment(" The plan is over; this cycle repeats. ");
  file.add(repeating_phases(cycle, light));
  file.go_back_to(count_of(planned));

  // SUMO counts back from the offset through the end of the program, where it would be caught in that loop.
  // Nobody starts it more than a day early.
  constexpr double longest_lead_in = 86'400;
  const double lead_in = std::min(intersection.light->begin, longest_lead_in);
  if (lead_in == 0) return file.text();
  Player player(light);
  while (player.seconds() < lead_in) player.play(cycle);
  player.wind_down();
  file.comment(" For a SUMO that begins before the plan does. ");
  file.add(player.take_phases());
  return file.text();
}

}  // namespace chromasim
