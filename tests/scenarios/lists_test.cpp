// Lists and graphs as people type them and tools export them.

#include <catch2/catch.hpp>

#include "core/model/features.hpp"
#include "tests/support/files.hpp"

namespace chromasim::test {
namespace {

using Catch::Contains;

double length_of_job(const Scenario& scenario, JobIndex job) {
  return scenario.problem.units().seconds(scenario.problem.job(job).length);
}

}  // namespace

TEST_CASE("two cells of locks conflict if their writer meant a lock of both, and doubt is voiced") {
  const auto [first, second, conflict, warning] =
      GENERATE(table<std::string, std::string, bool, std::string>({
          {"db disk", "disk", true, ""},
          {"r1 r2", "r2 r3", true, ""},
          {"1 2", "2 3", true, ""},
          {"db;disk", "disk", true, "a list of 2"},
          {"db | disk", "disk", true, "a list of 2"},
          {"['db', 'disk']", "['disk']", true, "a list of 2"},
          {"('db', 'disk')", "('disk',)", true, "a list of 2"},
          {"set()", "set()", false, "no value"},
          {"db and disk", "net and gpu", false, ""},
          {"Room 1, Room 2", "Room 2", true, "a list of 2"},
          {"Meeting Room 1", "Meeting Room 2", false, "one name"},
          {"Lab A", "Lab B", false, "one name"},
          {"cell(1,2)", "cell(1,3)", false, ""},
          {"None", "None", false, "no value"},
          {"N/A", "N/A", false, "no value"},
          {"Main Hall", "Small Hall", true, "both take 'Hall'"},
          {"db/disk", "db", false, "'db/disk' is one lock"},
          {"db_1", "db-1", false, "differ only in punctuation"},
      }));
  INFO(first);
  const Scenario scenario =
      Scratch().load("id,length,locks\na,1,\"" + first + "\"\nb,1,\"" + second + "\"\n");
  CHECK(conflict_gap(scenario.problem, 0, 1).has_value() == conflict);
  CHECK_THAT(warnings_of(scenario), Contains(warning));
  CHECK(scenario.warnings.empty() == warning.empty());
}

TEST_CASE("in YAML, brackets keep a name whole, and a name that looks like a list is pointed out") {
  const auto jobs_with = [](const std::string& locks) {
    return "kind: graph\njobs:\n- id: a\n  length: 1\n  locks: " + locks +
           "\n- {id: b, length: 1, locks: db}\n";
  };
  CHECK(Scratch().load(jobs_with("['Smith, J']")).problem.resource_count() == 2);
  CHECK_THAT(warnings_of(Scratch().load(jobs_with("db disk"))), Contains("write several as [db, disk]"));
  CHECK_THAT(Scratch().error_of("kind: graph\njobs: [{id: a, length: 1, locks: db, disk}]"),
             Contains("locks: [db, disk]"));
}

TEST_CASE("predecessors are split in the way that gives known jobs") {
  const std::string cell = GENERATE("Task 1, Task 2", "Task 1;Task 2", "['Task 1', 'Task 2']");
  const Scenario scenario =
      Scratch().load("Task,Duration,Depends on\nlast,1,\"" + cell + "\"\nTask 1,1,-\nTask 2,1,Task 1\n");
  CHECK(scenario.problem.predecessors(0).size() == 2);
  CHECK(scenario.problem.predecessors(1).empty());
  CHECK(scenario.problem.predecessors(2).size() == 1);
}

TEST_CASE("ninety seconds is ninety seconds, with its unit in the cell or in the header") {
  const auto [header, cell] = GENERATE(table<std::string, std::string>({
      {"length", "0:01:30"},
      {"length", "0 days 00:01:30"},
      {"length", "1:30.0"},
      {"length", "1m30s"},
      {"length", "1 min 30 sec"},
      {"Length (mm:ss)", "1:30"},
      {"Duration [min]", "1.5"},
      {"length_ms", "90000"},
      {"Processing time in minutes", "1.5"},
      {"Length (h)", "90s"},
  }));
  INFO(header << " " << cell);
  CHECK(length_of_job(Scratch().load("ID," + header + "\na," + cell + "\n"), 0) == 90);
}

TEST_CASE("what could be read in two ways gets a message that names both") {
  CHECK_THAT(Scratch().error_of("id,length\na,1:30\n"),
             Contains("input:2:") && Contains("0:1:30") && Contains("1:30:00"));
  for (const char* table : {"id;length\na;1.500\n", "id,length\na,800\nb,1.500\n"})
    CHECK_THAT(warnings_of(Scratch().load(table)), Contains("read as 1.5, not as 1500"));
  for (const char* table : {"Times in minutes\nid,length\na,3\n", "id,length (h),arrival\na,3,1\n"})
    CHECK_THAT(warnings_of(Scratch().load(table)), Contains("read as seconds, not as"));
  for (const char* table : {"id;length\na;1.500\nb;0.25\n", "id,length\na,1.500\nb,2.125\n"})
    CHECK(Scratch().load(table).warnings.empty());
}

TEST_CASE("a row of totals is told from a job of that name by its sum") {
  CHECK(Scratch().load("id,length\nTOTAL:,7\na,3\nb,4\n").problem.job_count() == 2);
  CHECK(Scratch()
            .load("id,length\na,3\nb,4\nSubtotal,7\nc,1\nSubtotal,1\nGrand total,8\n")
            .problem.job_count() == 3);
  const Scenario kept = Scratch().load("id,length\na,3\nb,4\ntotal,2\n");
  CHECK(kept.problem.job_count() == 3);
  CHECK_THAT(warnings_of(kept), Contains("input:4: the row 'total' is read like any other"));
}

TEST_CASE("one warning names all the columns or keys that were not used") {
  const Scenario table = Scratch().load(",id,length,priority,deadline,x_mine\n0,a,1,2,9,z\n1,b,1,3,9,z\n");
  REQUIRE(table.warnings.size() == 1);
  CHECK_THAT(table.warnings[0],
             Catch::EndsWith("input:1: ignoring the unknown columns 'priority', 'deadline'"));
  CHECK_THAT(
      warnings_of(Scratch().load("kind: intersection\nyellow: 4\nduration: 9\nplatoons: [{movement: NBT}]")),
      Contains("'yellow'") && Contains("'duration'"));
  CHECK_THAT(Scratch().error_of("id,effort,locks\na,1,x\n"),
             Contains("has no 'length'") && Contains("'effort'"));
}

TEST_CASE("a graph's attributes are honoured or named") {
  const Scenario nodes = Scratch().load(
      "graph [ node [ id 0 label \"a\" durationms 1500 arrival 2 weight 3 deadline 9 graphics [ w 3 ] ]\n"
      "node [ id 1 label \"b\" durationms NaN ] edge [ source 0 target 1 handover 2 ] ]");
  CHECK(length_of_job(nodes, 0) == 1.5);
  CHECK(nodes.problem.job(0).arrival == 2000);
  CHECK(nodes.problem.job(0).weight == 3);
  CHECK_THAT(warnings_of(nodes),
             Contains("1 node without a length") &&
                 Contains("ignoring the edge attribute 'handover'; the node attribute 'deadline'\n"));
  CHECK_THAT(
      warnings_of(Scratch().load("<graphml><graph><node id='a' length='3'/><hyperedge/></graph></graphml>")),
      Contains("'length' of <node>") && Contains("<hyperedge>"));
  CHECK_THAT(warnings_of(Scratch().load("left,right\nx,y\ny,z\n")),
             Contains("'left' and 'right' occur only here"));
  CHECK_THAT(Scratch().error_of("0 1 1\n1 0 1\n1 1 0\n"), Contains("this is a matrix"));
  CHECK(Scratch().load(",source,target\n0,a,b\n1,b,c\n").problem.job_count() == 3);

  const Scratch scratch;
  scratch.write("net.edges",
                "a b {'bandwidth_mbps': 8, 'delay': '5ms', 'cost': 1}\nb c {'bandwidth_mbps': 80}\n");
  const Scenario lan =
      scratch.load("kind: lan\ntopology: net.edges\nsessions: [{from: a, to: c, size: 1MB}]");
  CHECK(length_of_job(lan, 0) == Approx(1.005));
  CHECK_THAT(warnings_of(lan), Catch::EndsWith("ignoring the edge attribute 'cost'\n"));
}

TEST_CASE("a host's cores fail with it, and what SimGrid would heed beyond that is named") {
  const Scratch scratch;
  scratch.write("p.xml",
                "<?xml version='1.0'?>\n<!DOCTYPE platform SYSTEM 'https://simgrid.org/simgrid.dtd'>\n"
                "<platform version='4.1'><zone id='z' routing='Full'><host id='h' speed='1Gf' core='3'/>"
                "<host id='k' speed='1Gf'/><trace id='t' periodicity='9'>0 0.5</trace>"
                "<trace_connect kind='SPEED' trace='t' element='k'/></zone></platform>");
  const Scenario scenario = scratch.load(
      "kind: graph\nplatform: p.xml\noutages: [{machine: h, start: 1}]\njobs: [{id: a, length: 1}]");
  CHECK(scenario.problem.machine_cap() == 4);
  CHECK(scenario.environment.outages.size() == 3);
  CHECK_THAT(warnings_of(scenario), Contains("<trace_connect>"));
}

TEST_CASE("a list too long for YAML is refused for that, at its line") {
  std::string yaml = "kind: graph\njobs:\n";
  for (int job = 0; job < 100'000; ++job)
    yaml +=
        "- "
        "[1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,"
        "1]\n";
  yaml += yaml.substr(yaml.find('-'));
  // 4 values and then 51 a row pass 10,000,000 in row 196,079.
  CHECK_THAT(Scratch().error_of(yaml),
             Contains("input:196081: the list is too long for YAML") && Contains("CSV"));
}

}  // namespace chromasim::test
