#include "tests/support/scenarios.hpp"

#include <fmt/format.h>

#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

double tenths(Random& random, int least, int most) {
  return static_cast<double>(random.between(least, most)) / 10;
}

/// The start of a row: its id, and what any kind may add.
std::string row_start(Random& random, int job, bool may_wait) {
  std::string row = fmt::format("  - {{id: j{}", job);
  if (random.chance(0.6)) row += fmt::format(", arrival: {}", tenths(random, 0, 90));
  if (random.chance(0.3)) row += fmt::format(", weight: {}", tenths(random, 1, 40));
  if (may_wait && job > 0 && random.chance(0.15)) row += fmt::format(", after: [j{}]", random.below(job));
  return row;
}

std::string random_graph(Random& random, int count) {
  std::string text = fmt::format("resources: [{{id: r0, handover: {}}}]\njobs:\n", tenths(random, 0, 7));
  for (int job = 0; job < count; ++job) {
    text += row_start(random, job, true) + fmt::format(", length: {}", tenths(random, 1, 40));
    if (random.chance(0.4)) text += fmt::format(", locks: [r{}]", random.below(3));
    if (random.chance(0.4)) text += fmt::format(", reads: [r{}]", random.below(3));
    text += "}\n";
  }
  text += "conflicts:\n";
  for (int job = 1; job < count; job += 2) text += fmt::format("  - [j{}, j{}]\n", job, random.below(job));
  return text;
}

std::string random_intersection(Random& random, int count) {
  const std::array bounds{"NB", "SB", "EB", "WB"};
  const std::array turns{'L', 'T', 'R'};
  std::string text = fmt::format("headway: {}\n", tenths(random, 15, 25));
  text += fmt::format("clearance: {}\nplatoons:\n", tenths(random, 0, 30));
  for (int job = 0; job < count; ++job) {
    text += row_start(random, job, false) + ", movement: " + random.pick(bounds);
    text += random.pick(turns);
    text += fmt::format(", cars: {}}}\n", random.between(1, 3));
  }
  return text;
}

std::string random_lan(Random& random, int count) {
  constexpr int nodes = 6;
  std::string text = fmt::format("duplex: {}\n", random.chance(0.5) ? "half" : "full");
  text += fmt::format("handover: {}ms\nlinks:\n", random.below(2) * 30);
  for (int node = 1; node < nodes; ++node) {
    text += fmt::format("  - {{from: n{}, to: n{}", node, random.below(node));
    text += fmt::format(", bandwidth: {}Mbps", random.between(7, 90));
    text += fmt::format(", latency: {}ms}}\n", random.below(3) * 150);
  }
  text += "sessions:\n";
  for (int job = 0; job < count; ++job) {
    const int from = random.below(nodes);
    text += row_start(random, job, true);
    text += fmt::format(", from: n{}, to: n{}, ", from, (from + 1 + random.below(nodes - 1)) % nodes);
    text += random.chance(0.7) ? fmt::format("size: {}kB}}\n", random.between(1, 5000))
                               : fmt::format("length: {}}}\n", tenths(random, 1, 30));
  }
  return text;
}

std::string random_fork_tree(Random& random, int count) {
  std::string text = "processes:\n";
  for (int job = 0; job < count; ++job) {
    text += row_start(random, job, true);
    text += fmt::format(", length: {}", tenths(random, 1, 40));
    text += job > 0 && random.chance(0.9) ? fmt::format(", parent: j{}}}\n", random.below(job)) : "}\n";
  }
  return text;
}

}  // namespace

std::string random_scenario(Random& random, std::string_view kind) {
  std::string text = fmt::format("kind: {}\nmodel: {}\n", kind, model_name(random.pick(all_models)));
  if (random.chance(0.4)) text += fmt::format("machines: {}\n", random.between(1, 4));
  const int count = static_cast<int>(random.between(2, 16));
  if (kind == "graph") return text + random_graph(random, count);
  if (kind == "intersection") return text + random_intersection(random, count);
  return text + (kind == "lan" ? random_lan(random, count) : random_fork_tree(random, count));
}

std::string with_disturbances(Random& random, std::string scenario) {
  scenario += fmt::format("seed: {}\n", random.below(1'000'000));
  scenario += fmt::format("noise: {}%\noutages:\n", random.pick(std::array{0, 10, 60}));
  if (scenario.find("machines:") != std::string::npos) {
    scenario += fmt::format("  - {{machine: m1, start: {}, duration: 2}}\n", tenths(random, 0, 60));
    scenario += "  - {machine: all, mean_up: 6, mean_down: 1, end: 40}\n";
  }
  if (scenario.starts_with("kind: lan")) scenario += "  - {link: all, mean_up: 8, mean_down: 1, end: 40}\n";
  return scenario;
}

}  // namespace chromasim::test
