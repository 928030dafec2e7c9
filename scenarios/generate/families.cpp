#include "scenarios/generate/families.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "chromasim/error.hpp"
#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/generate/shapes.hpp"

namespace chromasim {
namespace {

using Lengths = std::vector<std::int64_t>;

std::string id_of(int vertex) {
  return std::to_string(vertex + 1);
}

Lengths random_lengths(const GenerateOptions& options, const Random& random) {
  Random draws = random.stream("lengths");
  Lengths lengths(options.jobs);
  for (std::int64_t& length : lengths) length = draws.between(1, options.max_length);
  return lengths;
}

void write_graph(const Lengths& lengths, const shapes::Edges& edges, ScenarioDocument& document) {
  document.set("kind", "graph");
  DocumentList& jobs = document.list("jobs", {"id", "length"});
  for (int job = 0; job < count_of(lengths); ++job) jobs.add({id_of(job), std::to_string(lengths[job])});
  DocumentList& conflicts = document.list("conflicts", {"a", "b"});
  for (const auto& [a, b] : edges) conflicts.add({id_of(a), id_of(b)});
}

/// A family that is a shape with random lengths.
template <auto Shape>
void write_shape(const GenerateOptions& options, Random& random, ScenarioDocument& document) {
  const Lengths lengths = random_lengths(options, random);
  write_graph(lengths, Shape(options, random), document);
}

shapes::Edges path_of(const GenerateOptions& options, Random& /*random*/) {
  return shapes::path(options.jobs);
}
shapes::Edges star_of(const GenerateOptions& options, Random& /*random*/) {
  return shapes::star(options.jobs);
}
shapes::Edges caterpillar_of(const GenerateOptions& options, Random& random) {
  return shapes::caterpillar(options.jobs, random);
}
shapes::Edges tree_of(const GenerateOptions& options, Random& random) {
  return shapes::random_tree(options.jobs, random);
}
shapes::Edges bounded_of(const GenerateOptions& options, Random& random) {
  return shapes::bounded_degree(options.jobs, options.degree, random);
}
shapes::Edges gnp_of(const GenerateOptions& options, Random& random) {
  return shapes::random_graph(options.jobs, options.density, false, random);
}
shapes::Edges bipartite_of(const GenerateOptions& options, Random& random) {
  return shapes::random_graph(options.jobs, options.density, true, random);
}
shapes::Edges intervals_of(const GenerateOptions& options, Random& random) {
  return shapes::interval_graph(options.jobs, options.degree, random);
}

void write_fork_tree(const GenerateOptions& options, Random& random, ScenarioDocument& document) {
  const Lengths lengths = random_lengths(options, random);
  document.set("kind", "fork-tree");
  DocumentList& processes = document.list("processes", {"id", "parent", "length"});
  processes.add({id_of(0), "", std::to_string(lengths[0])});
  for (const auto& [parent, child] : shapes::preferential_tree(options.jobs, random)) {
    processes.add({id_of(child), id_of(parent), std::to_string(lengths[child])});
  }
}

void write_ring_lan(const GenerateOptions& options, Random& random, ScenarioDocument& document) {
  const auto node = [&](int number) { return "n" + id_of(number % options.nodes); };
  document.set("kind", "lan");
  DocumentList& links = document.list("links", {"from", "to", "bandwidth"});
  for (int number = 0; number < options.nodes; ++number) links.add({node(number), node(number + 1), "1Gbps"});
  DocumentList& sessions = document.list("sessions", {"id", "from", "to", "length"});
  for (const std::int64_t length : random_lengths(options, random)) {
    const int from = random.below(options.nodes);
    const int to = from + 1 + random.below(options.nodes - 1);
    sessions.add({"s" + id_of(count_of(sessions)), node(from), node(to), std::to_string(length)});
  }
}

void write_mmaxis_trap(const GenerateOptions& options, Random& /*random*/, ScenarioDocument& document) {
  const auto side = static_cast<int>(std::lround(std::sqrt(options.jobs)));
  if (side < 3 || side * side != options.jobs)
    throw InputError("theorem-4.5 needs a square number of jobs: 9, 16, 25, ...");
  const shapes::MmaxisTrap trap = shapes::mmaxis_trap(side);
  Lengths lengths(trap.long_jobs, options.max_length);
  lengths.resize(options.jobs, 1);
  document.set("model", "co-scheduling");
  write_graph(lengths, trap.edges, document);
}

void write_many_colors(const GenerateOptions& options, Random& /*random*/, ScenarioDocument& document) {
  const shapes::Edges edges = shapes::tree_needing_colors(options.colors);
  write_graph(Lengths(edges.size() + 1, 1), edges, document);
}

}  // namespace

std::span<const Family> family_table() {
  static constexpr std::array table{
      Family{"path", "each job conflicts with the next", write_shape<path_of>},
      Family{"star", "one job conflicts with all others", write_shape<star_of>},
      Family{"caterpillar", "a path with leaves", write_shape<caterpillar_of>},
      Family{"random-tree", "each job conflicts with one earlier job", write_shape<tree_of>},
      Family{"fork-tree", "processes, of which a few have many children", write_fork_tree},
      Family{"bounded-degree", "random, with at most --degree conflicts for each job",
             write_shape<bounded_of>},
      Family{"gnp", "G(n, p): each pair conflicts with probability --density", write_shape<gnp_of>},
      Family{"bipartite", "the same, between odd and even jobs only", write_shape<bipartite_of>},
      Family{"interval", "overlapping intervals, with --degree conflicts on average",
             write_shape<intervals_of>},
      Family{"ring-lan", "sessions between random pairs of --nodes nodes on a ring", write_ring_lan},
      Family{"theorem-4.5", "where MMaxIS does badly; --jobs is a square", write_mmaxis_trap},
      Family{"many-color-tree", "a tree of unit jobs whose optimum needs --colors colors", write_many_colors},
  };
  return table;
}

ScenarioDocument generate_scenario(std::string_view name, const GenerateOptions& options) {
  std::vector<std::string_view> names;
  for (const Family& family : family_table()) {
    names.push_back(family.name);
    if (family.name != name) continue;
    ScenarioDocument document;
    document.comment(
        fmt::format("Generated from seed {}. {}: {}.", options.seed, family.name, family.summary));
    Random random(options.seed);
    family.write(options, random, document);
    return document;
  }
  throw InputError(unknown_choice("family", name, names));
}

}  // namespace chromasim
