// In a best coloring the first class is a maximal independent set, no later class is larger, and the rest is
// a best coloring of what is left. So this tries each maximal set in turn (Bron and Kerbosch), and remembers
// what it has proven of each remainder. It settles graphs with few large sets, such as Mycielski's, on which
// every linear bound is weak.

#include "core/bounds/class_search.hpp"

#include <bit>
#include <unordered_map>

#include "core/search/fast_path.hpp"

namespace chromasim {
namespace {

__extension__ using VertexSet = unsigned __int128;
constexpr int most_vertices_in_a_set = 128;
constexpr int half_a_set = 64;
/// Of the whole graph. With more, the search has no hope of ending.
constexpr std::size_t most_maximal_sets = 100'000;
/// 200 MB.
constexpr std::size_t most_remainders = 4'000'000;
constexpr Steps steps_per_listed_vertex = 3;
constexpr Steps steps_per_remainder = 60;

int size_of(VertexSet set) {
  return std::popcount(static_cast<std::uint64_t>(set)) +
         std::popcount(static_cast<std::uint64_t>(set >> half_a_set));
}

int first_of(VertexSet set) {
  const auto low = static_cast<std::uint64_t>(set);
  return low != 0 ? std::countr_zero(low)
                  : half_a_set + std::countr_zero(static_cast<std::uint64_t>(set >> half_a_set));
}

/// The least sum of so many vertices, in classes no larger than that.
int sum_in_classes_of(int largest, int vertices) {
  const int full = vertices / largest;
  return largest * full * (full + 1) / 2 + (vertices % largest) * (full + 1);
}

class ClassSearch {
 public:
  ClassSearch(const Graph& graph, Budget& budget) : with_rivals_(graph.size()), budget_(budget) {
    for (int vertex = 0; vertex < count_of(graph); ++vertex) {
      with_rivals_[vertex] = VertexSet{1} << vertex;
      for (const int rival : graph[vertex]) with_rivals_[vertex] |= VertexSet{1} << rival;
    }
  }

  bool has_given_up() const { return has_given_up_; }

  bool has_few_maximal_sets(VertexSet vertices) {
    list_maximal_sets(0, vertices, 0, 1);
    sets_.clear();
    return !has_given_up_;
  }

  /// The least sum of these vertices, or `limit` if that is lower.
  int least_sum(VertexSet vertices, int limit) {
    const int count = size_of(vertices);
    if (count == 0 || limit <= count) return std::min(count, limit);
    Known& known = known_[vertices];
    if (known.is_exact || known.least >= limit) return std::min<int>(known.least, limit);
    if (!budget_.spend(steps_per_remainder) || known_.size() > most_remainders) has_given_up_ = true;

    int smallest_useful = 1;
    while (sum_in_classes_of(smallest_useful, count) >= limit) ++smallest_useful;
    const std::size_t first = sets_.size();
    list_maximal_sets(0, vertices, 0, smallest_useful);
    const std::size_t end = sets_.size();
    int best = limit;
    for (std::size_t at = first; at < end && !has_given_up_; ++at) {
      if (sum_in_classes_of(size_of(sets_[at]), count) < best)
        best = count + least_sum(vertices & ~sets_[at], best - count);
    }
    sets_.resize(first);
    known = {best, best < limit};
    return best;
  }

 private:
  struct Known {
    int least = 0;
    bool is_exact = false;
  };
  struct Hash {
    std::size_t operator()(VertexSet set) const {
      constexpr std::uint64_t odd_mixer = 0x9E3779B97F4A7C15;
      return static_cast<std::uint64_t>(set) * odd_mixer ^ static_cast<std::uint64_t>(set >> half_a_set);
    }
  };

  /// A maximal set has the pivot or one of its rivals, so the pivot with fewest leaves fewest branches.
  CHROMASIM_FAST_PATH static VertexSet fewest_branches(const VertexSet* with_rivals, VertexSet open,
                                                       VertexSet passed) {
    VertexSet fewest = open;
    int least = size_of(open);
    for (VertexSet left = open | passed; left != 0 && least > 1; left &= left - 1) {
      const VertexSet branches = open & with_rivals[first_of(left)];
      if (size_of(branches) >= least) continue;
      fewest = branches;
      least = size_of(branches);
    }
    return fewest;
  }

  void list_maximal_sets(VertexSet set, VertexSet open, VertexSet passed, int smallest) {
    if (has_given_up_ || size_of(set | open) < smallest) return;
    if (open == 0 && passed == 0) sets_.push_back(set);
    const bool has_steps = budget_.spend(steps_per_listed_vertex * size_of(open | passed));
    has_given_up_ = !has_steps || (known_.empty() && sets_.size() > most_maximal_sets);
    for (VertexSet left = fewest_branches(with_rivals_.data(), open, passed); left != 0; left &= left - 1) {
      const int vertex = first_of(left);
      const VertexSet only = VertexSet{1} << vertex;
      list_maximal_sets(set | only, open & ~with_rivals_[vertex], passed & ~with_rivals_[vertex], smallest);
      open &= ~only;
      passed |= only;
    }
  }

  std::vector<VertexSet> with_rivals_;
  Budget& budget_;
  std::unordered_map<VertexSet, Known, Hash> known_;
  std::vector<VertexSet> sets_;  // Those of each level of the search, one after another.
  bool has_given_up_ = false;
};

}  // namespace

bool suits_class_search(const BoundRequest& request, Steps /*steps*/) {
  const Features& features = request.analysis.features();
  const bool is_plain =
      features.equal_lengths && !features.weights && !features.arrivals && !features.bundles;
  return is_plain && !request.allows_preemption() && request.problem().job_count() < most_vertices_in_a_set &&
         request.analysis.has_graph();
}

Cost class_search_bound(const BoundRequest& request, Budget& budget) {
  const Job& any = request.problem().job(0);
  const Cost of_a_color = Cost{any.weight} * any.length;
  const int count = request.problem().job_count();
  const VertexSet all = (VertexSet{1} << count) - 1;
  ClassSearch search(request.analysis.graph().adjacency, budget);
  if (of_a_color == 0 || !search.has_few_maximal_sets(all)) return 0;
  const Cost limit = std::min<Cost>(request.score.sum / of_a_color, sum_in_classes_of(1, count));
  const int least = search.least_sum(all, static_cast<int>(limit));
  return search.has_given_up() ? 0 : least * of_a_color;
}

}  // namespace chromasim
