#pragma once

#include <string>

#include "core/graph/chordality.hpp"
#include "core/graph/graph.hpp"
#include "core/model/features.hpp"
#include "core/model/speeds.hpp"
#include "core/support/lazy.hpp"

namespace chromasim {

/// The most conflicting pairs that resources may add to the adjacency view.
inline constexpr std::size_t most_resource_pairs = 10'000'000;

/// The one adjacency view: conflicts through edges, resources and pins alike.
struct ConflictGraph {
  Graph adjacency;
  std::vector<Ticks> gaps;  ///< Beside the items of `adjacency`; empty if there is no handover.

  /// The handover between a job and its `nth` neighbour.
  Ticks gap(JobIndex job, std::size_t nth) const {
    return gaps.empty() ? 0 : gaps[adjacency.offset(job) + nth];
  }
};

struct GraphShape {
  SpanningForest spanning;
  std::size_t edges = 0;
  int max_degree = 0;  ///< The thesis's delta.
  bool forest = false;
  bool star = false;
  bool bipartite = false;
};

/// What planners need to know of a problem, each part worked out on first use. Threads may share it.
class Analysis {
 public:
  explicit Analysis(Problem problem, bool on_network = false, Speeds speeds = {})
      : problem_(std::move(problem)),
        features_(features_of(problem_)),
        on_network_(on_network),
        speeds_(std::move(speeds)) {}

  const Problem& problem() const { return problem_; }
  const Features& features() const { return features_; }
  /// Whether jobs would run as transfers, which can share what they conflict on.
  bool is_on_network() const { return on_network_; }

  /// Only for the planners that know speeds. Their slices then have machines, and last as long as on those.
  const Speeds& speeds() const { return speeds_; }
  /// Whether a job simply lasts its length and counts by itself, as most methods assume.
  bool sums_plain_jobs() const { return speeds_.empty() && !features_.bundles; }

  /// False when resources would add more than `most_resource_pairs`.
  bool has_graph() const;
  /// These four need `has_graph()`.
  const ConflictGraph& graph() const;
  const GraphShape& shape() const;
  const Chordality& chordality() const;
  /// The first that fits of: edgeless, star, path, tree, forest, complete, bipartite, proper interval,
  /// interval, chordal, general.
  std::string class_name() const;

 private:
  Problem problem_;
  Features features_;
  bool on_network_;
  Speeds speeds_;
  Lazy<bool> has_graph_;
  Lazy<ConflictGraph> graph_;
  Lazy<GraphShape> shape_;
  Lazy<Chordality> chordality_;
};

/// For each job, its edges plus its rivals on each resource: the degree, with a rival counted once for
/// everything that it shares. Needs no adjacency view.
std::vector<std::size_t> conflict_counts(const Problem& problem);

}  // namespace chromasim
