#include "sim/process/child_process.hpp"

#include <catch2/catch.hpp>

#include <csignal>

#include "chromasim/error.hpp"

namespace chromasim::test {

TEST_CASE("a child's answer arrives whole, however large") {
  CHECK(ChildProcess([] { return std::string(3'000'000, 'x'); }).answer().size() == 3'000'000);
}

TEST_CASE("a child's input error keeps its file and line, and a crash is an exception") {
  CHECK_THROWS_WITH(ChildProcess([]() -> std::string { throw InputError("f.yaml", 3, "why"); }).answer(),
                    "f.yaml:3: why");
  CHECK_THROWS_AS(ChildProcess([] { return std::to_string(std::raise(SIGKILL)); }).answer(), ChildCrash);
}

}  // namespace chromasim::test
