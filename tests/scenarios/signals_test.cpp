// The heads and the judge of programs share no logic, so each is the other's test.

#include <fmt/format.h>
#include <catch2/catch.hpp>

#include "chromasim/planning.hpp"
#include "core/support/random.hpp"
#include "scenarios/export/signal_program.hpp"
#include "scenarios/signals/control/controllers.hpp"
#include "scenarios/signals/program_check.hpp"
#include "scenarios/text/lines.hpp"
#include "tests/support/files.hpp"

namespace chromasim::test {
namespace {

using signals::Fault;
using signals::SignalSet;

/// Any graph of conflicts, with some crossings and some turns that may give way.
IntersectionDetails random_junction(Random& random) {
  IntersectionDetails junction{
      .duration = 3600, .headway = 2, .startup = static_cast<double>(random.below(4))};
  const int count = 2 + random.below(9);
  for (int signal = 0; signal < count; ++signal) {
    const bool is_crossing = signal > 0 && random.chance(0.2);
    const int lane = is_crossing || random.chance(0.7) ? signal : 0;
    junction.movements.push_back({.id = std::to_string(signal),
                                  .lane = std::to_string(lane),
                                  .signal = signal,
                                  .crossing = is_crossing ? 3.0 + random.below(15) : 0});
    if (!is_crossing && (signal == 0 || random.chance(0.8))) {
      junction.movement_of_job.push_back(signal);
      junction.cars_of_job.push_back(1 + random.below(300));
      junction.lane_of_job.push_back(lane);
    }
    for (int other = 0; other < signal; ++other) {
      if (!random.chance(0.4)) continue;
      junction.conflicts.emplace_back(other, signal);
      const bool are_cars = junction.movements[other].crossing == 0;
      if (are_cars && random.chance(0.3)) junction.gives_way.emplace_back(other, signal);
    }
  }
  junction.light = {.id = "x", .yellow = 2.0 + random.below(4), .min_green = 1.0 + random.below(7)};
  junction.clearance = junction.light->yellow + random.below(3);
  return junction;
}

signals::Standard standard_of(const IntersectionDetails& junction) {
  return {.movements = junction.movements,
          .conflicts = {junction.conflicts.begin(), junction.conflicts.end()},
          .may_yield = {junction.gives_way.begin(), junction.gives_way.end()},
          .yellow = junction.light->yellow,
          .all_red = junction.clearance - junction.light->yellow,
          .min_green = junction.light->min_green};
}

std::string faults_in(const signals::Program& program, const signals::Standard& standard) {
  std::string text;
  for (const signals::Finding& finding : check_program(program, standard))
    text += std::to_string(finding.phase.value_or(-1)) + ": " + finding.message + "\n";
  return text;
}

signals::Program program_in(const std::string& xml) {
  const std::string name = "signals.add.xml";
  return signals::read_programs(XmlFile({&name, xml})).at(0);
}

/// Asks for the same stage for ever.
class Stubborn : public signals::Controller {
 public:
  signals::Decision decide(const signals::Moment& /*moment*/) override { return {0}; }
};

}  // namespace

TEST_CASE("whatever is asked of the heads, they show nothing unsafe, and a stage is reached in the end") {
  Random random(15);
  for (int round = 0; round < 150; ++round) {
    const IntersectionDetails junction = random_junction(random);
    const signals::Light light = signals::light_of(junction, junction.gives_way);
    signals::Heads heads(light);
    signals::Program shown;
    SignalSet wanted;
    const SignalSet last_stage = random.pick(signals::stages_of(light)).greens;
    for (int second = 0; second < 240; ++second) {
      if (random.chance(0.3)) wanted.flip(random.below(light.size()));
      heads.advance(second < 200 ? wanted : last_stage);
      shown.show(heads.state());
    }
    INFO(round);
    REQUIRE_THAT(faults_in(shown, standard_of(junction)), Catch::Equals(""));
    REQUIRE(heads.greens() == last_stage);
  }
}

TEST_CASE("an exported cycle is safe, serves every movement, and is what its sheet says") {
  Random random(16);
  for (int round = 0; round < 40; ++round) {
    const IntersectionDetails junction = random_junction(random);
    const signals::FixedCycle cycle = signals::cycle_for_sumo(junction, std::nullopt);
    const signals::Program program = program_in(cycle_program_xml(junction, cycle));
    INFO(round << cycle_program_xml(junction, cycle));
    REQUIRE_THAT(faults_in(program, standard_of(junction)), Catch::Equals(""));
    REQUIRE(program.phases.size() <= 24);
    double seconds = 0;
    std::vector<double> greens(junction.movements.size());
    for (const signals::Phase& phase : program.phases) {
      seconds += phase.seconds;
      for (std::size_t signal = 0; signal < greens.size(); ++signal)
        greens[signal] += signals::is_green(phase.state[signal]) ? phase.seconds : 0;
    }
    REQUIRE(seconds == cycle.seconds());
    for (const int movement : junction.movement_of_job) REQUIRE(greens[movement] >= cycle.green_of(movement));
  }
}

TEST_CASE("each fault of a program is found, and no other") {
  const auto [phases, fault] = GENERATE(table<std::string, std::optional<Fault>>({
      {"Grr:9 yrr:3 rGG:9 rGr:7 ryr:3", std::nullopt},
      {"Grr:9 yrr:3 rGG:9 rGr:10 Ggr:9 Gyr:3", std::nullopt},
      {"GGr:9 yGr:3 rGG:9 rGr:10", Fault::foes_green},
      {"gGr:9 yGr:3 rGG:9 rGr:10", Fault::foes_green},
      {"Grr:9 rGG:9 rGr:7 ryr:3", Fault::yellow},
      {"Grr:9 yrr:2 rGG:9 rGr:7 ryr:3", Fault::yellow},
      {"Grr:9 yrr:3 Grr:9 yrr:3 rGG:9 rGr:7 ryr:3", Fault::green_after_yellow},
      {"Grr:9 yGr:3 rGG:9 rGr:7 ryr:3", Fault::clearance},
      {"Grr:9 yrr:3 rGG:9 rGr:6 ryr:3", Fault::clearance},
      {"Grr:4 yrr:3 rGG:9 rGr:7 ryr:3", Fault::min_green},
      {"Grr:9 yrr:3 rGr:9 ryr:3", Fault::never_served},
      {"Grr:9 yrr:3 rGG:50 rGr:7 ryr:3", Fault::longest_red},
  }));
  // The crossing of 12 m takes 10 s.
  const signals::Standard standard{.movements = {{.signal = 0}, {.signal = 1}, {.signal = 2, .crossing = 12}},
                                   .conflicts = {{0, 1}, {0, 2}},
                                   .may_yield = {{1, 0}},
                                   .yellow = 3,
                                   .min_green = 5,
                                   .longest_red = 60};
  std::string xml = "<additional><tlLogic id='x'>";
  for (const std::string_view phase : words_of(phases))
    xml += fmt::format("<phase state='{}' duration='{}'/>", phase.substr(0, 3), phase.substr(4));
  std::set<Fault> found;
  for (const signals::Finding& finding : check_program(program_in(xml + "</tlLogic></additional>"), standard))
    found.insert(finding.fault);
  INFO(phases);
  CHECK(found == (fault ? std::set{*fault} : std::set<Fault>()));
}

TEST_CASE("nobody waits past the longest red, however stubborn the controller") {
  Random random(17);
  for (int round = 0; round < 25; ++round) {
    const IntersectionDetails junction = random_junction(random);
    const signals::Light light = signals::light_of(junction, junction.gives_way);
    const std::vector<signals::Stage> stages = signals::stages_of(light);
    signals::SignalBox box(light, stages, 120);
    Stubborn controller;
    std::vector<int> waits(light.size());
    for (int second = 0; second < 500; ++second) {
      signals::Sight sight;
      for (int signal = 0; signal < light.size(); ++signal) {
        if (waits[signal] > 0 || random.chance(0.1)) ++waits[signal];
        if (waits[signal] > 0)
          sight.queues.push_back({{.signal = signal, .is_standing = true, .is_next = true}});
      }
      sight.still_inside.set(random.below(light.size()));
      if (round % 2 == 0) sight.still_inside.set();
      box.advance(controller, sight);
      for (const int signal : signals::members_of(box.heads().greens())) waits[signal] = 0;
      REQUIRE(std::ranges::max(waits) <= 120);
    }
  }
}

TEST_CASE("the look-ahead holds a green for a platoon that is nearly there, but not for one far off") {
  const double seconds_away = GENERATE(2.0, 14.0);
  const std::vector<std::pair<int, int>> conflicts{{0, 1}};
  const signals::Light light({{.lane = "a", .signal = 0}, {.lane = "b", .signal = 1}}, conflicts, {}, {});
  const std::vector<signals::Stage> stages = signals::stages_of(light);
  signals::Sight sight{.queues = {{}, {{.signal = 1, .is_standing = true, .is_next = true}}}};
  for (int car = 0; car < 4; ++car)
    sight.queues[0].push_back({.signal = 0, .ready = seconds_away + 2 * car, .is_next = true});
  const signals::Moment moment{.sight = sight, .stage = 0, .green_from = {-20, -40}, .clear_at = {-30, -20}};
  REQUIRE(stages[0].greens[0]);
  CHECK(signals::look_ahead(light, stages)->decide(moment).stage == (seconds_away < 5 ? 0 : 1));
}

TEST_CASE("a crossing is called each minute, weighs nothing, and holds up the cars across it") {
  const Scratch scratch;
  const std::string junction =
      "kind: intersection\nmovements: [{id: road}, {id: zebra, crossing: 12}]\nconflicts: [[road, zebra]]\n";
  const Problem problem =
      scratch.load(junction + "duration: 3min\nplatoons: [{id: c, movement: road, arrivals: {every: 2}}]")
          .problem;
  const JobIndex call = job_called(problem, "zebra:2");
  CHECK(problem.job_count() == 90 + 3);
  CHECK(problem.job(call).weight == 0);
  CHECK(problem.job(call).length == 5 + 10 - 3);
  for (const Slice& slice : plan(problem, "np-greedy").schedule) {
    if (slice.job == call) CHECK(slice.start < 150);
  }
  CHECK_THAT(scratch.error_of(junction + "platoons: [{movement: zebra}]"), Catch::Contains("is a crossing"));
  CHECK_THAT(scratch.error_of("kind: intersection\ngives_way: [[NBT, SBT]]\nplatoons: [{movement: NBT}]"),
             Catch::Contains("do not conflict"));
}

}  // namespace chromasim::test
