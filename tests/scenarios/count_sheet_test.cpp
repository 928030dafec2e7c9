#include <catch2/catch.hpp>

#include <map>

#include "chromasim/planning.hpp"
#include "scenarios/details.hpp"
#include "tests/support/files.hpp"

namespace chromasim::test {
namespace {

using Catch::Contains;
/// By movement and quarter of an hour.
using Tally = std::map<std::pair<std::string, int>, int>;

Tally tally_of(const Scenario& scenario) {
  const IntersectionDetails& details = *details_of<IntersectionDetails>(scenario);
  Tally tally;
  for (JobIndex job = 0; job < scenario.problem.job_count(); ++job) {
    const double arrival = scenario.problem.units().seconds(scenario.problem.job(job).arrival);
    ++tally[{details.movements[details.movement_of_job[job]].id, static_cast<int>(arrival / 900)}];
  }
  return tally;
}

const Tally two_quarters{{{"NBL", 0}, 11}, {{"NBT", 0}, 20}, {{"EBT", 0}, 30},
                         {{"NBL", 1}, 12}, {{"NBT", 1}, 21}, {{"EBT", 1}, 31}};

}  // namespace

TEST_CASE("the same two quarters of an hour read alike however their times are written") {
  const auto [first, second] = GENERATE(table<std::string, std::string>({
      {"1145", "1200"},
      {"11:45 AM", "12:00 PM"},
      {"11:45 a.m.", "12:00 p.m."},
      {"11:45-12:00 PM", "12:00-12:15 PM"},
      {"11:45 AM – 12:00 PM", "12:00 PM – 12:15 PM"},
      {"11:45 to 11:59", "12:00 to 12:14"},
      {"1145-1200", "1200-1215"},
      {"11.45", "12.00"},
      {"11h45", "12h00"},
      {"2026-03-03T11:45:00-05:00", "2026-03-03T12:00:00-05:00"},
      {"2026-03-03 11:45:00.000Z", "2026-03-03 12:00:00.000Z"},
      {"3/3/2026 11:45:00 AM", "3/3/2026 12:00:00 PM"},
      {"03-Mar-2026 11:45", "03-Mar-2026 12:00"},
      {"0.489583333", "0.5"},
      {"46084.48958", "46084.5"},
  }));
  INFO(first);
  const std::string sheet = "Time,NBL,NBT,EBT\n" + first + ",11,20,30\n" + second + ",12,21,31\n";
  const Scenario scenario = Scratch().load(sheet, {.import = {.hours = "11:45-12:15"}});
  CHECK(tally_of(scenario) == two_quarters);
  CHECK(scenario.warnings.size() == 1);
}

TEST_CASE("the same counts read alike in every layout") {
  const std::string sheet = GENERATE(
      "Start;Northbound Left;Northbound Through;Eastbound "
      "Through;Total\n7:00;11;20;30;61\n7:15;12;21;31;64\nTotal;23;41;61;125\n",
      "Time,NB LT,NB TH,EB TH\n7:00,11,20,30\n7:15,12,21,31\n",
      "Time,NL,NT,ET\n7:00,11,20,30\n7:15,12,21,31\n",
      "Period Ending,NBL,NBT,EBT\n7:15,11,20,30\n7:30,12,21,31\n",
      "Time,North St,,,Elm St\n,From South,,,From West\n,Left,Thru,App. "
      "Total,Thru\n7:00,11,20,31,30\n7:15,12,21,33,31\n",
      ",\"Main St\nNorthbound\",,,Oak (EB),\nStart "
      "Time,L,T,Peds,T,Peds\n7:00,11,20,4,30,2\n7:15,12,21,1,31,0\n",
      ",,NB,,,EB,\nTime,Left,Thru,Right,Left,Thru,Right\n7:00,11,20,0,0,30,0\n7:15,12,21,0,0,31,0\n",
      "start_time,s_appr_cars_l,s_appr_truck_l,s_appr_cars_t,w_appr_cars_t\n7:00,10,1,20,30\n7:15,9,3,21,"
      "31\n",
      "Time,NBL,NBT,EBT,NBT Trucks\n7:00,11,20,30,5\n7:15,12,21,31,5\n",
      "Time,Direction,Left,Thru\n7:00,NB,11,20\n,EB,0,30\n7:15,NB,12,21\n,EB,0,31\n",
      "Time,Movement,Count\n7:00,NBL,11\n7:00,NBT,20\n7:00,EBT,30\n7:15,NBL,12\n7:15,NBT,21\n7:15,EBT,31\n",
      "Time,Approach,Turn,Class,Volume\n7:00,South,Left,Lights,10\n7:00,South,Left,Buses,1\n7:00,South,Left,"
      "Bicycles,9\n"
      "7:00,South,Thru,Lights,20\n7:00,West,Thru,Lights,30\n7:15,South,Left,Lights,12\n7:15,South,Thru,"
      "Lights,21\n"
      "7:15,West,Thru,Lights,31\n",
      "Time,NBL (vph),NBT (vph),EBT (vph)\n7:00,44,80,120\n7:15,48,84,124\n",
      "Time,Class,NBL,NBT,EBT\n7:00,Cars,10,20,30\n7:00,Buses,1,0,0\n7:00,All,11,20,30\n7:15,Cars,12,21,31\n",
      "Cars\nTime,NBL,NBT,EBT\n7:00,10,20,30\n7:15,12,20,31\nTrucks\n7:00,1,0,0\n7:15,0,1,0\nBicycles\n7:00,"
      "5,5,5\n",
      "Time,NBL,NBT\n7:00,11,20\n7:15,12,21\nTime,EBT,EBR\n7:00,30,0\n7:15,31,0\n",
      "Hour,Minute,NBL,NBT,EBT\n7,0,11,20,30\n7,15,12,21,31\n",
      "Time,NBL,NBT,EBT\n4:00 p.m.,11,20,30\n4:15,12,21,31\n",
      "Time,NBL,NBT,EBT\n23:45,11,20,30\n0:00,12,21,31\n",
      "Time,From,To,Count\n7:00,S,W,11\n7:00,S,N,20\n7:00,W,E,30\n7:15,S,W,12\n7:15,S,N,21\n7:15,W,E,31\n",
      "Movement,7:00,7:15\nNBL,11,12\nNBT,20,21\nEBT,30,31\n",
      "Time,NBL,NBT,EBT\n7:00,11,20,30\nTime,EBT,NBL,NBT\n7:15,31,12,21\n",
      "Time,NBL,NBT,EBT\n7:00-7:15,11,20,30\n7:15-7:30,12,21,31\n7:00-7:30,23,41,61\nPHF,0.96,0.98,0.98\n",
      "Time,NBL,NBT,EBT\n7:00,11,20,30\n7:15,12,21,31\n,23,41,61\nPeak hour\n7:00,11,20,30\n");
  INFO(sheet);
  CHECK(tally_of(Scratch().load(sheet)) == two_quarters);
}

TEST_CASE("a row covers what the sheet or the user says, and an assumption is stated") {
  const auto [sheet, quarters, warning] = GENERATE(table<std::string, int, std::string>({
      {"Time,NBT\n07:00-08:00,400\n", 4, "interval of 60 min"},
      {"Time,NBT\n7-8 AM,400\n", 4, "interval of 60 min"},
      {"Hour,NBT\n7,400\n8,1\n", 4, "07:00-08:00"},
      {"Interval: 30 minutes\nTime,NBT\n0700,400\n", 2, "interval of 30 min"},
      {"From,To,NBT\n7:00,7:30,400\n", 2, "interval of 30 min"},
      {"Time,NBT\n0700,400\n1700,300\n", 4, "read as 60 min, not as 15 min"},
      {"NBL,NBT,NBR\n0,400,0\n", 4, "read as 60 min, not as 15 min"},
      {"Peak 60 minutes\nTime,NBT\n0700,200\n0715,200\n", 2, "the title says 60 min"},
      {"Time,NBT\n12:30,1\n12:45,1\n1:00,200\n1:15,198\n", 4, "read as PM"},
      {"Time;NBT\n7:00-8:00;\"0.400\"\n", 0, ""},
  }));
  INFO(sheet);
  if (quarters == 0) {
    CHECK_THAT(Scratch().error_of(sheet), Contains("whole number"));
    return;
  }
  const Scenario scenario = Scratch().load(sheet);
  CHECK(scenario.problem.job_count() == 400);
  CHECK(std::ssize(tally_of(scenario)) == quarters);
  CHECK_THAT(warnings_of(scenario), Contains(warning));
  CHECK(tally_of(Scratch().load("Time,NBT\n0700,400\n", {.import = {.interval = 1800}})).size() == 2);
}

TEST_CASE("a count with a thousands mark is whole, and the message gives both readings") {
  const Scenario scenario = Scratch().load(GENERATE("Time;NBT\n7-8;1.500\n", "Time,NBT\n7-8,\"1,500\"\n"));
  CHECK(scenario.problem.job_count() == 1500);
  CHECK_THAT(warnings_of(scenario), Contains("as 1500 cars, not as 1.5"));
}

TEST_CASE("a sheet's lanes are used: two serve side by side, and a turn with none shares one") {
  const Scenario scenario = Scratch().load("Time,NBL,NBT,NBR\nLanes,1,2,0\n7:00-7:00:01,10,30,10\n");
  const Schedule schedule = plan(scenario.problem, "np-greedy", {.order = Order::arrival}).schedule;
  int queues = 0;
  for (JobIndex job = 0; job < scenario.problem.job_count(); ++job)
    queues += scenario.problem.predecessors(job).empty() ? 1 : 0;
  CHECK(queues == 3);
  // Forty cars on two lanes at 2 s each, give or take how evenly they fill.
  CHECK(scenario.problem.units().seconds(std::ranges::max(schedule, {}, &Slice::end).end) ==
        Approx(43).margin(4));
}

TEST_CASE("movements from a further leg conflict with those that they cross") {
  const Scenario scenario = Scratch().load("Time,NBT,EBT,NET,SWT\n7:00,1,1,1,1\n");
  const IntersectionDetails& details = *details_of<IntersectionDetails>(scenario);
  CHECK(details.conflicts.size() == 5);  // Every pair but the two that are opposite.
}

TEST_CASE("what a sheet holds beyond its cars is named, and two counts of one thing are refused") {
  CHECK_THAT(warnings_of(Scratch().load("Time,NBT,SBT,NBU,NBTR,% HV\n7:00,1,1,3,9,2\n")),
             Contains("'NBTR', '% HV'") && Contains("U-turns are dropped: 3 cars"));
  CHECK_THAT(warnings_of(Scratch().load("Time,NBT\n7:00,1\n7:15,1\n7:45,1\n")),
             Contains("cover 45 min, not 60 min"));
  CHECK_THAT(Scratch().error_of("Time,NBT,NB Thru\n7:00,1,2\n"),
             Contains("input:1:") && Contains("the same movement"));
  CHECK_THAT(Scratch().error_of("Time,NBT\n7:00,1\n7:00,2\n"),
             Contains("input:3: 07:00 was counted already"));
}

}  // namespace chromasim::test
