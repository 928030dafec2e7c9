#include "core/graph/analysis.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace chromasim {
namespace {

/// The claims on each resource, exclusive ones first and then group by group.
Lists<Claim> claims_by_group(const Problem& problem) {
  Lists<Claim> claims;
  for (ResourceIndex resource = 0; resource < problem.resource_count(); ++resource) {
    claims.push_back(problem.claims_on(resource));
  }
  claims.sort_each([](const Claim& a, const Claim& b) { return a.group < b.group; });
  return claims;
}

ConflictGraph build_conflict_graph(const Problem& problem, bool has_handover) {
  constexpr Ticks no_conflict = -1;
  const Lists<Claim> holders = claims_by_group(problem);
  ConflictGraph graph;
  std::vector<Ticks> gap_to(problem.job_count(), no_conflict);
  std::vector<JobIndex> rivals;
  const auto add_rival = [&](JobIndex rival, Ticks gap) {
    if (gap_to[rival] == no_conflict) rivals.push_back(rival);
    gap_to[rival] = std::max(gap_to[rival], gap);
  };
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    if (problem.claims_of(job).empty() && !has_handover) {
      graph.adjacency.push_back(problem.neighbours(job));
      continue;
    }
    rivals.clear();
    for (const JobIndex neighbour : problem.neighbours(job)) add_rival(neighbour, 0);
    for (const Claim& claim : problem.claims_of(job)) {
      const std::span<const Claim> others = holders[claim.resource];
      for (auto other = others.begin(); other != others.end();) {
        if (claim.group != exclusive && other->group == claim.group) {
          other = std::ranges::upper_bound(others, claim.group, {}, &Claim::group);
          continue;
        }
        if (other->job != job) add_rival(other->job, problem.resource(claim.resource).handover);
        ++other;
      }
    }
    std::ranges::sort(rivals);
    graph.adjacency.push_back(rivals);
    for (const JobIndex rival : rivals) {
      if (has_handover) graph.gaps.push_back(gap_to[rival]);
      gap_to[rival] = no_conflict;
    }
  }
  return graph;
}

GraphShape shape_of(const Graph& graph) {
  GraphShape shape{.spanning = spanning_forest(graph), .edges = graph.item_count() / 2};
  for (int vertex = 0; vertex < count_of(graph); ++vertex) {
    shape.max_degree = std::max(shape.max_degree, count_of(graph[vertex]));
  }
  shape.forest = shape.edges + shape.spanning.components.size() == graph.size();
  shape.star = shape.forest && shape.max_degree == count_of(graph) - 1;
  shape.bipartite = shape.forest || is_bipartite(graph, shape.spanning);
  return shape;
}

}  // namespace

std::vector<std::size_t> conflict_counts(const Problem& problem) {
  std::vector<std::size_t> counts(problem.job_count());
  for (JobIndex job = 0; job < problem.job_count(); ++job) counts[job] = problem.neighbours(job).size();
  std::vector<std::size_t> group_sizes;
  for (ResourceIndex resource = 0; resource < problem.resource_count(); ++resource) {
    const std::span<const Claim> claims = problem.claims_on(resource);
    group_sizes.assign(problem.group_count(resource), 0);
    for (const Claim& claim : claims) {
      if (claim.group != exclusive) ++group_sizes[claim.group];
    }
    for (const Claim& claim : claims) {
      counts[claim.job] += claims.size() - (claim.group == exclusive ? 1 : group_sizes[claim.group]);
    }
  }
  return counts;
}

bool Analysis::has_graph() const {
  return has_graph_.get([&] {
    const std::vector<std::size_t> counts = conflict_counts(problem_);
    const std::size_t pairs = std::accumulate(counts.begin(), counts.end(), std::size_t{0}) / 2;
    return pairs - problem_.edge_count() <= most_resource_pairs;
  });
}

const ConflictGraph& Analysis::graph() const {
  return graph_.get([&] {
    if (!has_graph()) throw std::logic_error("the adjacency view of this problem is over its size cap");
    return build_conflict_graph(problem_, features_.handover);
  });
}

const GraphShape& Analysis::shape() const {
  return shape_.get([&] { return shape_of(graph().adjacency); });
}

const Chordality& Analysis::chordality() const {
  return chordality_.get([&] { return chordality_of(graph().adjacency); });
}

std::string Analysis::class_name() const {
  const std::size_t vertices = problem_.job_count();
  if (shape().edges == 0) return "edgeless";
  if (shape().star) return "star";
  if (shape().forest && shape().spanning.components.size() > 1) return "forest";
  if (shape().forest) return shape().max_degree <= 2 ? "path" : "tree";
  if (shape().edges == vertices * (vertices - 1) / 2) return "complete";
  if (shape().bipartite) return "bipartite";
  if (chordality().proper_interval) return "proper interval";
  if (chordality().interval) return "interval";
  return chordality().chordal ? "chordal" : "general";
}

}  // namespace chromasim
