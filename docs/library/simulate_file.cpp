#include <chromasim/scenario.hpp>
#include <chromasim/verifier.hpp>
#include <iostream>

int main(int argc, char** argv) try {
  if (argc != 2) throw chromasim::InputError("usage: simulate_file SCENARIO");
  const chromasim::Scenario scenario = chromasim::load_scenario(argv[1]);
  const chromasim::Execution run = chromasim::simulate_online(scenario.problem, "fifo", scenario.environment);
  const chromasim::Verdict verdict = chromasim::verify(scenario.problem, run.trace);
  std::cout << "mean wait " << verdict.metrics.mean_wait << " s\n";
  return verdict.valid ? 0 : 1;
} catch (const chromasim::InputError& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
