#include <catch2/catch.hpp>

#include <numeric>
#include <regex>

#include "chromasim/planning.hpp"
#include "core/support/random.hpp"
#include "scenarios/details.hpp"
#include "scenarios/export/signal_program.hpp"
#include "tests/support/files.hpp"

namespace chromasim::test {
namespace {

std::string random_light(Random& random) {
  std::string text = "kind: intersection\nlayout: four-way\ntls: x\nstartup: 3\nmovements:\n";
  const std::vector<std::string> ids{"NBL", "NBT", "NBR", "SBL", "SBT", "SBR",
                                     "EBL", "EBT", "EBR", "WBL", "WBT", "WBR"};
  for (std::size_t signal = 0; signal < ids.size(); ++signal)
    text += "  - {id: " + ids[signal] + ", signal: " + std::to_string(signal) + "}\n";
  text += "platoons:\n";
  for (int platoon = 0; platoon < 25; ++platoon)
    text +=
        "  - {movement: " + random.pick(ids) + ", arrival: " + std::to_string(3 + random.below(200)) + "}\n";
  return text;
}

/// A letter a second for each signal: the program, and then its repeating part once more.
std::vector<std::string> signals_by_second(const std::string& xml) {
  const std::regex phase(R"re(duration="(\d+)" state="(\w+)"(?: next="(\d+)")?)re");
  std::vector<std::smatch> phases(std::sregex_iterator(xml.begin(), xml.end(), phase), {});
  phases.erase(std::ranges::find_if(phases, [](const std::smatch& match) { return match[3].matched; }) + 1,
               phases.end());
  const std::vector<std::smatch> repeated(phases.begin() + std::stoi(phases.back()[3]), phases.end());
  phases.insert(phases.end(), repeated.begin(), repeated.end());
  std::vector<std::string> signals(phases[0].length(2));
  for (const std::smatch& match : phases) {
    for (std::size_t signal = 0; signal < signals.size(); ++signal)
      signals[signal].append(std::stoi(match[1]), match.str(2).at(signal));
  }
  return signals;
}

void check_timings(const std::string& signal, int yellow, int min_green) {
  INFO(signal);
  REQUIRE(signal.find("yG") == std::string::npos);
  REQUIRE(signal.find('G', signal.size() - 150) != std::string::npos);
  for (std::size_t start = signal.find('G'); start != std::string::npos;) {
    const std::size_t end = signal.find_first_not_of('G', start);
    if (end >= signal.size() - yellow) return;
    REQUIRE(static_cast<int>(end - start) >= min_green);
    REQUIRE(signal.substr(end, yellow) == std::string(yellow, 'y'));
    start = signal.find('G', end);
  }
}

bool keeps_clear(const std::string& signal, const std::string& foe, int clearance) {
  for (std::size_t second = 0; second < signal.size(); ++second) {
    if (signal[second] == 'G' && foe.substr(second, clearance + 1).find('G') != std::string::npos)
      return false;
  }
  return true;
}

}  // namespace

TEST_CASE("SUMO's conflicts follow the order of requests, not of signals, and are made symmetric") {
  const Scenario scenario = load_scenario(sample("junction.sumocfg"));
  const IntersectionDetails& details = *details_of<IntersectionDetails>(scenario);
  REQUIRE(details.movements.size() == 3);
  CHECK(details.movements[0].id == "NBR");
  CHECK(details.movements[1].id == "EBT");
  CHECK(details.movements[2].id == "NBT");
  CHECK(details.conflicts == std::vector{std::pair(1, 2)});
  CHECK(details.light->begin == 3600);
}

TEST_CASE("vehicles, trips and flows within the simulated time are routed to the light") {
  const Scenario scenario = load_scenario(sample("junction.sumocfg"));
  const IntersectionDetails& details = *details_of<IntersectionDetails>(scenario);
  std::vector<int> cars(3);
  for (JobIndex job = 0; job < scenario.problem.job_count(); ++job) {
    cars[details.movement_of_job[job]] += details.cars_of_job[job];
    // 400 m at 10 m/s at the most.
    if (details.movement_of_job[job] != 1) CHECK(scenario.problem.job(job).arrival >= 40);
  }
  CHECK(cars == std::vector{3, 10, 2});
  CHECK_THAT(scenario.warnings.front(), Catch::Contains("1 vehicle whose route does not pass"));
}

TEST_CASE("random flows keep their rate, and cars close together form platoons") {
  const Scratch scratch;
  const std::string spacing = GENERATE("probability='0.25'", "period='exp(0.25)'", "period='4'");
  const std::string routes =
      scratch.write("r.xml", "<routes><flow id='f' from='west' to='east' end='8000' departSpeed='max' " +
                                 spacing + "/></routes>");
  const Scenario scenario = load_scenario(sample("junction.net.xml"), {.import = {.routes = {routes}}});
  const std::vector<int>& cars = details_of<IntersectionDetails>(scenario)->cars_of_job;
  CHECK(std::accumulate(cars.begin(), cars.end(), 0) == Approx(2000).margin(150));
  CHECK((std::ranges::max(cars) > 1) == (spacing != "period='4'"));
}

TEST_CASE("with several lights the user must choose, from a list") {
  const Scratch scratch;
  const std::string network = std::regex_replace(read_file(sample("junction.net.xml")),
                                                 std::regex("state=\"M\""), "tl='other' linkIndex='0'");
  CHECK_THAT(scratch.error_of(network), Catch::Contains("--tls: other, light"));
  CHECK(details_of<IntersectionDetails>(scratch.load(network, {.import = {.tls = "light"}}))
            ->movements.size() == 3);
}

TEST_CASE(
    "a signal program serves the plan, and keeps foes apart, yellows and minimum greens, round and round") {
  const Scratch scratch;
  Random random(6);
  for (int round = 0; round < 40; ++round) {
    const int yellow = 2 + random.below(3);
    const int all_red = random.below(3);
    const int min_green = 2 + random.below(4);
    const Scenario scenario = scratch.load(
        random_light(random), {.import = {.yellow = yellow, .all_red = all_red, .min_green = min_green}});
    const IntersectionDetails& details = *details_of<IntersectionDetails>(scenario);
    Trace trace = simulate(scenario.problem, plan(scenario.problem, "np-greedy").schedule).trace;
    const bool is_sabotaged = round % 4 == 0;
    if (is_sabotaged) trace.slices.push_back({0, 0, 60});
    const std::vector<std::string> signals = signals_by_second(replay_program_xml(details, trace));

    for (const TraceSlice& slice : is_sabotaged ? std::vector<TraceSlice>() : trace.slices) {
      const auto length = static_cast<std::size_t>(slice.end - slice.start);
      REQUIRE(signals[details.movement_of_job[slice.job]].substr(static_cast<std::size_t>(slice.start),
                                                                 length) == std::string(length, 'G'));
    }
    for (const std::string& signal : signals) check_timings(signal, yellow, min_green);
    for (const auto& [a, b] : details.conflicts) {
      REQUIRE(keeps_clear(signals[a], signals[b], yellow + all_red));
      REQUIRE(keeps_clear(signals[b], signals[a], yellow + all_red));
    }
  }
}

TEST_CASE("a green is widened to the movements that it does not hinder") {
  const Scenario scenario = load_scenario(sample("junction.sumocfg"));
  const Trace trace = simulate(scenario.problem, plan(scenario.problem, "np-greedy").schedule).trace;
  const std::string xml = replay_program_xml(*details_of<IntersectionDetails>(scenario), trace);
  CHECK(signals_by_second(xml)[0].substr(0, 500) == std::string(500, 'G'));
  CHECK_THAT(xml, Catch::Contains("id=\"light\"") && Catch::Contains("offset=\"3600\""));
}

}  // namespace chromasim::test
