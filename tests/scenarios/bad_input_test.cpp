#include <catch2/catch.hpp>

#include "tests/support/files.hpp"

namespace chromasim::test {

TEST_CASE("bad input gets one message with file, line, cause and the nearest name") {
  const std::string jobs = "kind: graph\njobs:\n  - {id: backup, length: 1}\n";
  const std::string lan = "kind: lan\nlinks: [{from: a, to: b}, {from: c, to: d}]\nsessions:\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "input: the file is empty"},
      {"kind: grahp", "input:1: unknown kind 'grahp'; did you mean 'graph'?"},
      {"knid: graph", "input:1: unknown scenario key 'knid'; did you mean 'kind'?"},
      {"kind: graph", "input:1: the scenario has no jobs"},
      {jobs + "version: 2", "input:4: 'version' is '2', but this chromasim reads version 1"},
      {jobs + "  - {id: b, lenght: 1}", "input:4: unknown job key 'lenght'; did you mean 'length'?"},
      {jobs + "jobs: []", "input:4: the key 'jobs' is repeated; it is first on line 2"},
      {jobs + "  - {id: backup, length: 2}",
       "input:4: the job id 'backup' is repeated; it is first on line 3"},
      {jobs + "  - {id: b}", "input:4: job 'b' has no 'length'"},
      {jobs + "  - {id: b, length: 0}", "input:4: 'length' of job 'b' is '0', but must be positive"},
      {jobs + "  - {id: b, length: -2}", "input:4: 'length' of job 'b' is '-2', but must be positive"},
      {jobs + "  - {id: b, length: 2MB}",
       "input:4: 'length' of job 'b' is '2MB', but the units of time are ns, us, ms, s, min, h and d"},
      {jobs + "  - {id: b, length: .nan}", "input:4: 'length' of job 'b' is '.nan', which is not a number"},
      {jobs + "  - {id: b, length: 1,5}",
       "input:4: a comma splits the number '1,5'; use a decimal point, and no thousands separator"},
      {jobs + "  - {id: b, length: 1e30}",
       "input:4: with job 'b' the total time passes the limit of 2^60 ticks; set a coarser 'tick'"},
      {jobs + "  - {id: b, length: 1, after: [bakup]}",
       "input:4: unknown job 'bakup' in 'after' of job 'b'; did you mean 'backup'?"},
      {jobs + "  - {id: b, length: 1, after: c}\n  - {id: c, length: 1, after: b}",
       "input:4: jobs wait for each other in a cycle: 'b' after 'c' after 'b'"},
      {jobs + "conflicts: [[backup, backup]]", "input:4: job 'backup' cannot conflict with itself"},
      {jobs + "conflicts: [[backup]]", "input:4: each item of 'conflicts' must be a pair, such as [a, b]"},
      {jobs + "conflicts: pairs.csv", "input:4: cannot read pairs.csv: no such file"},
      {jobs + "\t- {id: b, length: 1}", "input:4: the line is indented with a tab; YAML allows only spaces"},
      {jobs + "---\nkind: lan", "input:5: a second YAML document starts here; a file holds one"},
      {"kind: graph\nmachines: 2\njobs: [{id: a, length: 1, machine: m3}]",
       "input:3: unknown machine 'm3': the scenario has 2 machines; did you mean 'm1'?"},
      {"kind: graph\njobs: &x [*x]", "input:2: an alias refers to a value that contains it"},
      {"kind: graph\njobs: " + std::string(100, '[') + std::string(100, ']'),
       "input:2: the nesting passes the limit of 64 levels"},
      {"kind: fork-tree\nprocesses:\n  - {id: a, parent: b, length: 1}\n  - {id: b, parent: a, length: 1}",
       "input:3: the parents form a cycle: 'a', child of 'b', child of 'a'"},
      {"kind: intersection\nplatoons: [{movement: nbt}]",
       "input:2: unknown movement 'nbt'; did you mean 'NBT'?"},
      {lan + "  - {id: s, from: a, to: d, size: 1MB}",
       "input:4: session 's' has no route: 'a' and 'd' are not connected"},
      {lan + "  - {id: s, from: a, to: b, size: 1MB, length: 1}",
       "input:4: session 's' has both 'size' and 'length'; give one"},
      {lan + "  - {id: s, route: [a, c], length: 1}",
       "input:4: session 's' has a route from 'a' to 'c', but no link joins them"},
      {"p edge 2 1\ne 1 3", "input:2: there is no vertex '3': the header has 2 vertices"},
      {"p edge 3 3\ne 1 2",
       "input:1: the header promises 3 edges but the file has 1; it is cut short, or the header is wrong"},
      {"p edge 2 1\ne 1 2\nn 1 0", "input:3: 'length' of vertex '1' is '0', but must be positive"},
      {"p cnf 2 1\n1 2 0", "input:1: this is a DIMACS 'cnf' problem, not a graph to color ('p edge')"},
  };
  const Scratch scratch;
  for (const auto& [input, message] : cases) CHECK(scratch.error_of(input) == message);
}

TEST_CASE("an error in a CSV list names that file and its line") {
  const auto [csv, message] = GENERATE(table<std::string, std::string>({
      {"id,length\na,1\n\n\"b\nc\",2\nd,x\n",
       "jobs.csv:6: 'length' of job 'd' is 'x', which is not a number"},
      {"id,lenght\na,1\n", "jobs.csv:1: unknown column 'lenght'; did you mean 'length'?"},
      {"id,length\na,1,5\n", "jobs.csv:2: the value '5' is in column 3, which has no header"},
      {"id,length\na,\"1,500\"\n",
       "jobs.csv:2: 'length' of job 'a' is '1,500', which is ambiguous; write 1500 or 1.500"},
      {"id,length\n\"a,1\n", "jobs.csv:2: a quotation mark is never closed"},
  }));
  const Scratch scratch;
  scratch.write("jobs.csv", csv);
  CHECK(scratch.error_of("kind: graph\njobs: jobs.csv") == message);
}

TEST_CASE("aliases that multiply without bound are refused") {
  std::string text = "kind: graph\nx-0: &a0 [1, 1, 1, 1, 1, 1, 1, 1]\n";
  for (int level = 1; level < 12; ++level) {
    text += "x-" + std::to_string(level) + ": &a" + std::to_string(level) + " [";
    for (int copy = 0; copy < 8; ++copy) text += "*a" + std::to_string(level - 1) + ", ";
    text += "]\n";
  }
  CHECK_THAT(Scratch().error_of(text), Catch::Contains("aliases expanded"));
}

}  // namespace chromasim::test
