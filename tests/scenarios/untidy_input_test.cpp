#include <catch2/catch.hpp>

#include "scenarios/schedule_file.hpp"
#include "tests/support/files.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

std::string as_utf16(std::u16string_view text, bool little_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(little_endian ? unit & 0xFF : unit >> 8);
    bytes += static_cast<char>(little_endian ? unit >> 8 : unit & 0xFF);
  }
  return bytes;
}

}  // namespace

TEST_CASE("a CSV list reads the same however it was saved") {
  const std::string csv = GENERATE(
      as<std::string>(), "id,length,locks\ncafé,1.5,x y\nb,2,y\n",
      "\xEF\xBB\xBFid,length,locks\r\ncafé,1.5,x y\r\nb,2,y", "id,length,locks\rcafé,1.5,x y\rb,2,y\r",
      "id,length,locks\ncaf\xE9,1.5,x y\nb,2,y\n", "sep=;\nid;length;locks\ncafé;1,5;x y\nb;2;y\n",
      "My jobs,,\n\nID\tLength\tLOCKS\ncafé\t1.5\tx y\n\t\t\nb\t2\ty\n",
      "\"locks\", \"id\" ,length,\n x  y , café ,\"1,5\",\ny,=\"b\",2.0,\n",
      as_utf16(u"\uFEFFid,length,locks\r\ncafé,1.5,x y\r\nb,2,y\r\n", true),
      as_utf16(u"id,length,locks\ncafé,1.5,x y\nb,2,y\n", false));
  INFO(csv);
  const Scratch scratch;
  scratch.write("lists/jobs.csv", csv);
  const Problem problem = scratch.load("kind: graph\njobs: lists/jobs.csv").problem;
  REQUIRE(problem.job_count() == 2);
  CHECK(problem.job(0).id == "café");
  CHECK(problem.job(0).length == 1500);
  CHECK(problem.job(1).length == 2000);
  CHECK(problem.claims_of(0).size() == 2);
}

TEST_CASE("anchors and merge keys work, and a written key beats a merged one") {
  const Problem problem = Scratch()
                              .load(
                                  "kind: graph\nx-usual: &usual {length: 7, arrival: 1}\n"
                                  "jobs: [{<<: *usual, id: a}, {length: 2, <<: [*usual], id: b}]")
                              .problem;
  CHECK(problem.job(0).length == 7);
  CHECK(problem.job(1).length == 2);
  CHECK(problem.job(1).arrival == 1);
}

TEST_CASE("DIMACS files are read with all their habits") {
  const std::string text =
      GENERATE(as<std::string>(), "p edge 3 2\ne 1 2\ne 2 3\nn 2 5\n",
               "c note\r\np  col 3 4\r\n\r\nc more\r\nn 2 5\r\ne 1  2\r\ne 2 3\r\n",
               "p edges 3 4\ne 1 2\ne 2 1\ne 3 2\ne 2 3\nn 2 5",
               "p band 3 4\ne 1 1 9\ne 1 2 4\ne 2 2 9\ne 2 3 1\nn 2 5\n", "p edge 3 2\ne 0 1\ne 1 2\nn 1 5\n",
               std::string("17\np edge 3 2\nn 2 5\n\x00\x80\x40", 23));
  const Problem problem = Scratch().load(text).problem;
  CHECK(problem.job_count() == 3);
  CHECK(problem.edge_count() == 2);
  CHECK(problem.neighbours(1).size() == 2);
  CHECK(problem.job(1).length == 5);
  CHECK(problem.job(0).id == (text.find("e 0") == std::string::npos ? "1" : "0"));
}

TEST_CASE("a DIMACS file warns once of loops and once of bandwidths") {
  CHECK(Scratch().load("p band 2 3\ne 1 1 9\ne 1 2 4\ne 2 2 9\n").warnings.size() == 2);
}

TEST_CASE("a .col.w file beside the graph gives the lengths") {
  const Scratch scratch;
  scratch.write("g.col", "p edge 2 1\ne 1 2\n");
  scratch.write("g.col.w", "4\n9\n");
  CHECK(scratch.load("kind: graph\ngraph: g.col").problem.job(1).length == 9);
  CHECK_THAT(scratch.error_of("kind: graph\ngraph: g.col.w"),
             Catch::Contains("give the .col file beside it"));
  scratch.write("g.col.w", "4\n");
  CHECK_THAT(scratch.error_of("kind: graph\ngraph: g.col"),
             Catch::Contains("1 length for the graph's 2 vertices"));
}

TEST_CASE("any job id survives schedule.csv, and none is a formula there") {
  ProblemSpec spec = spec_of({1, 1, 1, 1, 1, 1});
  const std::array ids{"=1+1", "'=x", "-3", "a,\"b\"", "two\nlines", "@x;=y"};
  for (int job = 0; job < 6; ++job) spec.jobs[job].id = ids.at(job);
  spec.units.tick_nanoseconds = 1000;
  const Problem problem(spec);
  const Schedule schedule = plan(problem).schedule;
  const std::string csv = schedule_csv(problem, schedule);
  CHECK_THAT(csv, Catch::Contains("\n'=1+1,0,0.000001,m1\n") && Catch::Contains("\n\"'@x;=y\","));
  const Scratch scratch;
  const ScheduleFile file = read_schedule_file(scratch.write("s.csv", csv), {.problem = problem});
  Schedule read;
  for (const verifier::Row& row : file.rows)
    read.push_back(
        {row.job, static_cast<Ticks>(row.start.ticks), static_cast<Ticks>(row.end.ticks), row.machine});
  CHECK(read == schedule);
}

TEST_CASE("no-break spaces are spaces, and a column of remarks costs only a warning") {
  const Scratch scratch;
  CHECK(scratch.load("p\u00A0edge 2 1\ne 1\u00A02\n").problem.edge_count() == 1);
  scratch.write("jobs.csv", "id,length,remarks\n\"=\"\"007\"\"\",3,urgent\n");
  const Scenario scenario = scratch.load("kind:\u00A0graph\njobs: jobs.csv");
  CHECK(scenario.problem.job(0).id == "007");
  CHECK_THAT(scenario.warnings.at(0), Catch::Contains("jobs.csv:1: ignoring the unknown column 'remarks'"));
}

}  // namespace chromasim::test
