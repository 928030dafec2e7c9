// A libFuzzer harness for every reader. READER says how the input is offered; tests/fuzz/run.sh has the list.
// Any outcome is right but a crash, a hang, or an exception other than InputError.

#include <cstdlib>
#include <fstream>
#include <functional>
#include <map>

#include "chromasim/scenario.hpp"
#include "scenarios/import/formats.hpp"
#include "scenarios/schedule_file.hpp"
#include "tools/sweep/grid.hpp"

namespace chromasim {
namespace {

const std::string samples = SOURCE_FOLDER "/tests/samples/";

/// In the working folder, which is the fuzzer's own.
std::string saved(const char* name, std::string_view content) {
  std::ofstream(name, std::ios::binary) << content;
  return name;
}

void read_any_file(const std::string& input) {
  // SimGrid's parser is not ours, and runs in a process of its own.
  Reading reading;
  const Format* format = open_and_recognise(reading, input).format;
  if (format == nullptr || format->name != "SimGrid platform") load_scenario(input);
}

const std::map<std::string, std::function<void(const std::string&)>> readers{
    {"file", read_any_file},
    {"jobs",
     [](const std::string& input) { load_scenario(saved("host.yaml", "kind: graph\njobs: " + input)); }},
    {"topology",
     [](const std::string& input) {
       load_scenario(
           saved("host.yaml", "kind: lan\nsessions: [{from: a, to: b, size: 1}]\ntopology: " + input));
     }},
    {"routes",
     [](const std::string& input) {
       load_scenario(samples + "junction.net.xml", {.import = {.routes = {input}}});
     }},
    {"network",
     [](const std::string& input) {
       load_scenario(input, {.import = {.routes = {samples + "junction.rou.xml"}}});
     }},
    {"schedule",
     [](const std::string& input) {
       static const Scenario scenario = load_scenario(samples + "ring.col");
       read_schedule_file(input, scenario);
     }},
    {"sweep", [](const std::string& input) { read_grid(input, {}).run(0); }},
};

}  // namespace
}  // namespace chromasim

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const char* reader = std::getenv("READER");
  try {
    chromasim::readers.at(reader != nullptr ? reader : "file")(chromasim::saved("input", {data, size}));
  } catch (const chromasim::InputError&) {
    return 0;
  }
  return 0;
}
