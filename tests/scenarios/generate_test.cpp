#include "core/graph/analysis.hpp"
#include "scenarios/generate/families.hpp"
#include "tests/support/files.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

Problem generated(std::string_view family, const GenerateOptions& options) {
  const Scratch scratch;
  for (const TextFile& file : generate_scenario(family, options).take_files("made.yaml"))
    scratch.write(file.name, file.content);
  return load_scenario(scratch.path("made.yaml")).problem;
}

}  // namespace

TEST_CASE("each family has the class that its name says, in YAML and in CSV") {
  const int jobs = GENERATE(25, 400);
  const auto shape_of = [&](std::string_view family) {
    return Analysis(generated(family, {.jobs = jobs, .density = 0.4})).shape();
  };
  const auto class_of = [&](std::string_view family) {
    return Analysis(generated(family, {.jobs = jobs, .density = 0.4})).class_name();
  };
  CHECK(class_of("path") == "path");
  CHECK(class_of("star") == "star");
  for (const char* family : {"random-tree", "caterpillar", "fork-tree"}) CHECK(class_of(family) == "tree");
  CHECK(class_of("bipartite") == "bipartite");
  CHECK(shape_of("bounded-degree").max_degree == 4);
  CHECK(shape_of("gnp").edges == Approx(0.2 * jobs * (jobs - 1)).margin(jobs));
  CHECK(shape_of("interval").edges == Approx(2 * jobs).margin(jobs));
  CHECK(generated("ring-lan", {.jobs = jobs}).resource_count() == 12);
}

TEST_CASE("MMaxIS has the sums that Theorem 4.5 gives on its family") {
  // Round i of sqrt(n) - 1 starts at (i - 1) p, with one long job and its group of short ones.
  CHECK(plan(generated("theorem-4.5", {.jobs = 25, .max_length = 25}), "mmaxis").sum == 1021);
  const Problem problem = generated("theorem-4.5", {.jobs = 100, .max_length = 100});
  CHECK(plan(problem, "mmaxis").sum == 40'591);
  CHECK(plan(problem, "auto", {.effort = 20}).sum <= 1432);
}

TEST_CASE("the optimum of a many-color tree uses that many colors") {
  const int colors = GENERATE(3, 4, 6);
  const Problem problem = generated("many-color-tree", {.colors = colors});
  CHECK(verify(problem, plan(problem, "tree-color").schedule).metrics.makespan == colors);
}

}  // namespace chromasim::test
