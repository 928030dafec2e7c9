// The expected counts and times are SUMO 1.15's on the same files, with the light off and no dawdling.

#include <catch2/catch.hpp>

#include <map>

#include "scenarios/details.hpp"
#include "tests/support/files.hpp"

namespace chromasim::test {
namespace {

using Catch::Contains;

Scenario with_demand(const std::string& routes, const std::string& options = "",
                     const LoadOptions& load = {}) {
  const Scratch scratch;
  scratch.write("r.rou.xml", "<routes>" + routes + "</routes>");
  scratch.write("more.xml", "<additional><busStop id='halt' lane='WC_0' endPos='100'/></additional>");
  return scratch.load("<configuration><net-file value='" SOURCE_FOLDER
                      "/tests/cases/sumo-demand/crossing.net.xml'/>"
                      "<route-files value='r.rou.xml'/>" +
                          options + "</configuration>",
                      load);
}

std::map<std::string, int> cars_by_movement(const Scenario& scenario) {
  const IntersectionDetails& details = *details_of<IntersectionDetails>(scenario);
  std::map<std::string, int> cars;
  for (JobIndex job = 0; job < scenario.problem.job_count(); ++job)
    cars[details.movements[details.movement_of_job[job]].id] += details.cars_of_job[job];
  return cars;
}

}  // namespace

TEST_CASE("a car reaches the light when SUMO's does, or as much later as we allow for dawdling") {
  const auto [routes, in_sumo] = GENERATE(table<std::string, double>({
      {"<trip id='t' depart='0' from='WC' to='CE'/>", 17},
      {"<trip id='t' depart='50' from='WC' to='CE' departPos='180'/>", 54},
      {"<trip id='t' depart='0' from='WC' to='CE' departPos='-20'/>", 4},
      {"<trip id='t' depart='50' from='WC' to='CE' speedFactor='0.5'/>", 79},
      {"<vType id='v' speedFactor='normc(0.5,0,0.2,2)'/><trip id='t' type='v' depart='0' from='WC' to='CE'/>",
       29},
      {"<vType id='v' vClass='bicycle'/><trip id='t' type='v' depart='0' from='WC' to='CE'/>", 37},
      {"<vType id='v' vClass='truck'/><trip id='t' type='v' depart='0' from='WC' to='CE'/>", 20},
      {"<route id='r' edges='WC CE'><stop lane='WC_0' endPos='100' duration='120'/></route>"
       "<vehicle id='t' depart='0' route='r'/>",
       141},
      {"<include href='more.xml'/><trip id='t' depart='10' from='WC' to='CE'><stop busStop='halt' "
       "until='100'/></trip>",
       109},
      {"<trip id='t' depart='0' from='WC' to='CE'><stop edge='CE' duration='500'/></trip>", 17},
  }));
  INFO(routes);
  const Scenario scenario = with_demand(routes);
  const double ours = scenario.problem.units().seconds(scenario.problem.job(0).arrival);
  CHECK(ours >= in_sumo);
  CHECK(ours <= in_sumo + 8);
  CHECK(scenario.warnings.size() == 1);
}

TEST_CASE("as many cars come as in SUMO") {
  const std::string flow = "<flow id='f' begin='0' end='100' period='10' from='WC' to='CE'/>";
  CHECK(cars_by_movement(with_demand(flow, "<processing><scale value='0.5'/></processing>"))["EBT"] == 5);
  CHECK(cars_by_movement(with_demand("<vType id='DEFAULT_VEHTYPE' scale='2'/>" + flow))["EBT"] == 20);
  CHECK(cars_by_movement(
            with_demand("<trip id='t' depart='0' from='WC' to='CE'/>", "<scale>3</scale>"))["EBT"] == 3);
  CHECK(cars_by_movement(with_demand(
            flow + "<vehicle id='v' depart='9' departEdge='1'><route edges='WC CE'/></vehicle>"))["EBT"] ==
        10);
  const std::string spread = "<flow id='f' number='100' from='WC' to='CE'/>";
  CHECK(cars_by_movement(with_demand(spread, "<b value='1800'/><e value='9000'/>",
                                     {.import = {.hours = "0-1"}}))["EBT"] == 25);
}

TEST_CASE("routes and types are drawn by their probabilities") {
  const std::string routes = "<route id='a' edges='WC CE' probability='9'/><route id='b' edges='SC CN'/>";
  const std::string flow = "<flow id='f' begin='0' end='20000' number='1000' route='d'/>";
  CHECK(cars_by_movement(with_demand(
            routes + "<routeDistribution id='d' routes='a b' probabilities='0.9 0.1'/>" + flow))["EBT"] ==
        Approx(900).margin(30));
  CHECK(cars_by_movement(with_demand(routes + "<routeDistribution id='d' routes='a b'/>" + flow))["EBT"] ==
        Approx(500).margin(50));

  const Scenario mixed = with_demand(
      "<vTypeDistribution id='d'><vType id='slow' maxSpeed='2' probability='1'/><vType id='c' "
      "probability='3'/>"
      "</vTypeDistribution><flow id='f' type='d' begin='0' number='400' period='200' from='WC' to='CE'/>");
  const auto is_slow = [](const Job& job) { return job.arrival % 200 > 100; };
  CHECK(std::ranges::count_if(mixed.problem.jobs(), is_slow) == Approx(100).margin(26));
}

TEST_CASE("what SUMO would heed and we do not is named once for each file, and the rest is not") {
  const std::string trips =
      "<vType id='v' tau='2' color='red' length='9'/><container id='c' depart='0'/>"
      "<trip id='a' type='v' depart='9' from='WC' to='CE' arrivalPos='3' novel='1'/>"
      "<trip id='b' type='w' depart='0' from='WC' to='CE' novel='2'/>";
  const std::string options =
      "<output><fcd-output value='x'/></output><max-num-vehicles value='1'/><mesosim value='false'/>";
  const Scenario scenario = with_demand(trips, options);
  CHECK_THAT(warnings_of(scenario), Contains("input:1: ignoring the option 'max-num-vehicles'\n") &&
                                        Contains("not sorted by departure") &&
                                        Contains("no <vType> has the id 'w'") &&
                                        Contains("r.rou.xml:1: ignoring the attributes 'tau' of <vType>, "
                                                 "'novel' of <trip>; the element <container>\n"));
  CHECK(scenario.warnings.size() == 5);
}

}  // namespace chromasim::test
