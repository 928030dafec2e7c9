#include <catch2/catch.hpp>

#include "tests/end_to_end/program.hpp"
#include "tests/support/files.hpp"

namespace chromasim::test {

TEST_CASE("an imported SUMO scenario runs to the same bytes as its source, signal program included") {
  const Scratch scratch;
  const Result imported = chromasim(
      {"import", sample("junction.sumocfg"), "--yellow", "4", "-o", scratch.path("new/light.yaml")});
  REQUIRE(imported.status == 0);
  CHECK_THAT(scratch.read("new/light.yaml"), Catch::Contains("# - left out 1 vehicle"));
  REQUIRE(
      chromasim({"run", sample("junction.sumocfg"), "--yellow", "4", "--out", scratch.path("a")}).status ==
      0);
  const Result copy = chromasim({"run", scratch.path("new/light.yaml"), "--out", scratch.path("b")});
  CHECK(copy.err.empty());
  CHECK(scratch.read("a/trace.csv") == scratch.read("b/trace.csv"));
  CHECK(scratch.read("a/signals.add.xml") == scratch.read("b/signals.add.xml"));
  CHECK_THAT(scratch.read("b/signals.add.xml"), Catch::Contains("duration=\"4\" state=\"Gyr\""));
}

TEST_CASE("import never replaces its source, and says when an option does not apply") {
  const Scratch scratch;
  const std::string path = scratch.write("ring.col", read_file(sample("ring.col")));
  CHECK(chromasim({"import", path, "-o", path}).status == 2);
  CHECK(scratch.read("ring.col") == read_file(sample("ring.col")));
  CHECK_THAT(chromasim({"run", path, "--tls", "x"}).err, Catch::Contains("--tls does not apply"));
}

TEST_CASE("knowing the future, auto beats every online rule at a saturated intersection") {
  const Scratch scratch;
  const std::string path =
      scratch.write("busy.yaml",
                    "kind: intersection\nstartup: 3\nduration: 20min\ndemand: {NBT: 450, SBT: 400, EBT: 400, "
                    "WBT: 350, NBL: 150, SBL: 100, EBL: 150, WBL: 100}");
  const nlohmann::json results =
      chromasim({"compare", path, "--policies", "auto,rolling,max-pressure", "--effort", "100", "--json"})
          .json()["results"];
  CHECK(results[0]["policy"] == "auto");
  CHECK(results[0]["checks"]["valid"] == true);
}

}  // namespace chromasim::test
