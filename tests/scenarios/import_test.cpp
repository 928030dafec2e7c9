#include <zlib.h>
#include <catch2/catch.hpp>

#include <filesystem>
#include <sstream>

#include "chromasim/error.hpp"
#include "scenarios/details.hpp"
#include "scenarios/import/import.hpp"
#include "tests/support/files.hpp"

namespace chromasim::test {
namespace {

double seconds_of(const Scenario& scenario, std::string_view id) {
  return scenario.problem.units().seconds(scenario.problem.job(job_called(scenario.problem, id)).length);
}

std::vector<std::string> all_samples() {
  std::vector<std::string> paths;
  for (const auto& entry : std::filesystem::directory_iterator(sample(""))) {
    if (!entry.path().string().ends_with(".rou.xml")) paths.push_back(entry.path());
  }
  return paths;
}

std::string fingerprint(const Scenario& scenario) {
  const Problem& problem = scenario.problem;
  std::ostringstream text;
  text << scenario.name << scenario.kind << problem.units().tick_nanoseconds;
  for (JobIndex index = 0; index < problem.job_count(); ++index) {
    const Job& job = problem.job(index);
    text << '\n' << job.id << ' ' << job.length << ' ' << job.arrival << ' ' << job.weight;
    for (const JobIndex other : problem.neighbours(index)) text << " e" << other;
    for (const JobIndex other : problem.predecessors(index)) text << " a" << other;
    for (const Claim& claim : problem.claims_of(index)) text << " r" << claim.resource << ':' << claim.group;
  }
  return text.str();
}

/// The samples hold no letter beyond Latin-1.
std::vector<std::string> saved_variants(const std::string& text) {
  std::string windows;
  std::string old_mac;
  std::string latin;
  std::string wide = "\xFF\xFE";
  for (std::size_t at = 0; at < text.size(); ++at) {
    windows += text[at] == '\n' ? "\r\n" : std::string(1, text[at]);
    old_mac += text[at] == '\n' ? '\r' : text[at];
    if (text[at] != '\xC3')
      latin += at > 0 && text[at - 1] == '\xC3' ? static_cast<char>(text[at] + 0x40) : text[at];
  }
  for (const char letter : latin) wide += {letter, '\0'};
  return {"\xEF\xBB\xBF" + windows,       old_mac, latin, wide, "\n" + text + "\n\n",
          text.substr(0, text.size() - 1)};
}

}  // namespace

TEST_CASE("GraphML and GML give a job for each node, by its label, without loops or repeats") {
  const std::string name = GENERATE("campus.graphml", "campus.gml");
  const Scenario scenario = load_scenario(sample(name));
  CHECK(scenario.problem.job_count() == 3);
  CHECK(scenario.problem.edge_count() == 2);
  CHECK(seconds_of(scenario, "Café & bar") == 4);
  CHECK(seconds_of(scenario, "Lab#2") == 1);
  CHECK(scenario.warnings.size() == (name.ends_with(".gml") ? 3 : 2));  // The GraphML has a default length.
}

TEST_CASE("as a topology they give speeds, and nodes go by label or id") {
  const Scenario scenario =
      Scratch().load("kind: lan\ntopology: " + sample(GENERATE("campus.graphml", "campus.gml")) +
                     "\nsessions: [{id: a, from: Café & bar, to: 2, size: 2MB}, {id: b, from: 1, to: "
                     "'Lab#2', size: 155.52Mbit}]");
  CHECK(details_of<LanDetails>(scenario)->links.size() == 3);
  CHECK(seconds_of(scenario, "a") == 2);
  CHECK(seconds_of(scenario, "b") == 1);
}

TEST_CASE("an edge list may have spaces, commas or a header, but prose is none") {
  const Scratch scratch;
  CHECK(load_scenario(sample("friends.edges")).problem.edge_count() == 4);
  CHECK(scratch.load("1 2\n3\t4\n").problem.job_count() == 4);
  CHECK(scratch.load("Source,Target,Kind\nNew York,Rome,air\n").problem.job(0).id == "New York");
  CHECK(scratch.load("a,b\nx,y\ny,z\n").problem.job_count() == 3);
  CHECK(scratch.load("a b\nb c\n").problem.job_count() == 3);
  CHECK_THAT(scratch.error_of("hello world\n"), Catch::Contains("none of the formats"));
  CHECK_THAT(scratch.error_of("1 2\n2 3\n3"), Catch::Contains(":3: an edge needs two names"));
}

TEST_CASE("an SNDlib demand lasts its value over the slowest capacity, installed or of the first module") {
  const Scenario scenario = load_scenario(sample(GENERATE("backbone.txt", "backbone.xml")));
  CHECK(scenario.problem.job_count() == 2);
  CHECK(seconds_of(scenario, "near") == 0.5);
  CHECK(seconds_of(scenario, "far") == 3);
}

TEST_CASE("a platform alone gets a session from each host, on SimGrid's routes") {
  const Scenario scenario = load_scenario(sample("rack.xml"));
  CHECK(scenario.problem.job_count() == 3);
  CHECK(seconds_of(scenario, "s1") == 2);
  CHECK_THAT(scenario.warnings.back(), Catch::Contains("all sessions conflict"));
}

TEST_CASE("a traced process runs for its lifetime less its waits for children, also past midnight") {
  const Scenario scenario = load_scenario(sample("make.strace"), {.import = {.arrivals = true}});
  CHECK(details_of<ForkTreeDetails>(scenario)->parents == std::vector{no_job, 0, 1});
  CHECK(details_of<ForkTreeDetails>(scenario)->commands == std::vector<std::string>{"make", "cc", "cc"});
  CHECK(seconds_of(scenario, "100") == 2);
  CHECK(seconds_of(scenario, "101") == 2.1);
  CHECK(seconds_of(scenario, "102") == 1);
  CHECK(scenario.problem.job(1).arrival == 1'000'000);
}

TEST_CASE("a folder of strace -ff has the numbers in its file names, and silence stands for untraced waits") {
  const Scratch scratch;
  scratch.write("t.7",
                "1700000000.000 vfork() = 8\n1700000000.000 getpid() = 7\n1700000005.000 --- SIGCHLD "
                "{si_pid=8} ---\n1700000005.250 +++ exited with 0 +++\n");
  scratch.write("t.8", "1700000000.500 getpid() = 8\n1700000004.500 +++ exited with 0 +++\n");
  const Scenario scenario = load_scenario(scratch.path());
  CHECK(scenario.problem.edge_count() == 1);
  CHECK(seconds_of(scenario, "7") == 0.25);
  CHECK(seconds_of(scenario, "8") == 4.5);
}

TEST_CASE("strace's terminal output leaves out the number of the first process") {
  const Scenario scenario = Scratch().load(
      "10:00:00 fork() = 6\nstrace: Process 6 attached\n[pid     6] 10:00:01 getpid() = 6\n[pid     5] "
      "10:00:02 getpid() = 5\n10:00:07 +++ exited with 0 +++\n");
  CHECK(scenario.problem.job_count() == 2);
  CHECK(seconds_of(scenario, "5") == 7);
}

TEST_CASE("a listed process runs for its CPU time, in either spelling") {
  const Scenario scenario = load_scenario(sample("server.ps"));
  CHECK(details_of<ForkTreeDetails>(scenario)->parents == std::vector{no_job, no_job, 0});
  CHECK(seconds_of(scenario, "1") == 86'403);
  CHECK(seconds_of(scenario, "2") == 1);
  const Scenario bsd =
      Scratch().load("PID PPID TIME ELAPSED COMM\n1 0 1:08.04 01:00:00 a\n2 1 0:00.00 59:00 b\n",
                     {.import = {.arrivals = true}});
  CHECK(seconds_of(bsd, "1") == 68.04);
  CHECK(seconds_of(bsd, "2") == 0.01);
  CHECK(bsd.problem.job(1).arrival == 6000);
}

TEST_CASE("a count sheet gives exactly the cars of the chosen intersection, date and hours") {
  const auto cars = [](const ImportOptions& options) {
    return load_scenario(sample("counts.csv"), {.import = options}).problem.job_count();
  };
  CHECK(cars({}) == 22);
  CHECK(cars({.hours = "7-8"}) == 9);
  CHECK(cars({.hours = "07:30-08:00"}) == 6);
  CHECK(cars({.date = "2026-03-05"}) == 4);
  CHECK(cars({.intersection = "B"}) == 2);
  CHECK_THROWS_WITH(cars({.intersection = "C"}), Catch::Contains("the sheet has A, B"));
  CHECK_THROWS_WITH(cars({.hours = "12-13"}), Catch::Contains("from 07:00 to 08:30"));
}

TEST_CASE("what import writes, even elsewhere, is the same problem as its source") {
  for (const std::string& path : all_samples()) {
    INFO(path);
    const Scratch scratch;
    for (const TextFile& file : import_scenario(path, {.seed = 5}, scratch.path("out.yaml")).files)
      scratch.write(file.name, file.content);
    CHECK(fingerprint(load_scenario(scratch.path("out.yaml"))) ==
          fingerprint(load_scenario(path, {.seed = 5})));
  }
}

TEST_CASE("every format reads the same gzipped, as UTF-16, with a byte-order mark and with any line end") {
  for (const std::string& path : all_samples()) {
    const Scratch scratch;
    std::filesystem::copy(sample(""), scratch.path());
    const std::string name = std::filesystem::path(path).filename();
    const std::string expected = fingerprint(load_scenario(path));
    const std::string bytes = read_file(path);
    const bool is_text = !name.ends_with(".b");
    for (const std::string& variant : is_text ? saved_variants(bytes) : std::vector<std::string>()) {
      INFO(name << " as " << variant.substr(0, 60));
      CHECK(fingerprint(load_scenario(scratch.write(name, variant))) == expected);
    }
    gzFile packed = gzopen(scratch.path(name).c_str(), "wb");
    gzwrite(packed, bytes.data(), bytes.size());
    gzclose(packed);
    CHECK(fingerprint(load_scenario(scratch.path(name))) == expected);
  }
}

TEST_CASE("a file that is cut short is refused as such") {
  const std::string text =
      read_file(sample(GENERATE("campus.graphml", "campus.gml", "backbone.txt", "backbone.xml", "rack.xml",
                                "junction.net.xml", "make.strace", "counts.csv")));
  CHECK_THAT(Scratch().error_of(text.substr(0, text.size() - 14)), Catch::Contains("cut short"));
}

TEST_CASE("a foreign file is refused with its cause") {
  const Scratch scratch;
  CHECK_THAT(scratch.error_of("<html><body/></html>"), Catch::Contains("the root <html>"));
  CHECK_THAT(scratch.error_of("USER PID %CPU TIME COMMAND\nroot 1 0.0 0:01 init\n"),
             Catch::Contains("`ps -ef`"));
  CHECK_THAT(scratch.error_of("execve(\"/bin/ls\") = 0\n"), Catch::Contains("-ttt"));
  CHECK_THAT(scratch.error_of("<!DOCTYPE graphml [<!ENTITY a SYSTEM 'other.txt'>]>\n<graphml>&a;</graphml>"),
             Catch::Contains("never fetched"));
  CHECK_THAT(scratch.error_of("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]"),
             Catch::Contains(":3: the edge names the unknown node '2'"));
}

}  // namespace chromasim::test
