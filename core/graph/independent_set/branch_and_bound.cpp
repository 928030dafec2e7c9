// Tomita and Seki's search, with San Segundo's bitsets: cover the candidates greedily with cliques, of
// which a set takes at most one vertex each, and branch only on vertices beyond the cliques it can spare.
// Exponential at worst; a node costs O(n^2 / 64).

#include <algorithm>
#include <bit>
#include <deque>

#include "core/graph/independent_set/methods.hpp"

namespace chromasim {
namespace {

constexpr int vertices_per_word = 64;

// What the search costs.
constexpr Steps steps_per_matrix_entry = 20;
constexpr Steps steps_per_set_node = 80;
constexpr Steps steps_per_covered_vertex = 10;
constexpr std::size_t words_masked_in_a_step = 2;

class SetBranching {
 public:
  SetBranching(const Graph& graph, int size_to_beat, Budget& budget)
      : by_degree_(indices(count_of(graph))),
        words_((graph.size() + vertices_per_word - 1) / vertices_per_word),
        size_to_beat_(size_to_beat),
        budget_(budget) {
    std::ranges::stable_sort(by_degree_, {}, [&](int vertex) { return graph[vertex].size(); });
    const Graph renumbered = SubgraphMaker(graph).induced(by_degree_);
    for (int vertex = 0; vertex < count_of(graph); ++vertex) {
      Bits& row = neighbours_.emplace_back(words_);
      for (const int neighbour : renumbered[vertex]) flip(row, neighbour);
    }
    budget_.spend(steps_per_matrix_entry * static_cast<Steps>(graph.item_count()));
  }

  ExhaustiveResult run() {
    Bits& all = level(0).candidates;
    for (int vertex = 0; vertex < count_of(by_degree_); ++vertex) flip(all, vertex);
    result_.complete = extend();
    return result_;
  }

 private:
  using Bits = std::vector<std::uint64_t>;
  struct Branch {
    int vertex = 0;
    int cliques = 0;  ///< That cover it and all before it.
  };
  struct Level {
    Bits candidates;
    std::vector<Branch> branches;
  };

  static void flip(Bits& bits, int vertex) {
    bits[vertex / vertices_per_word] ^= std::uint64_t{1} << (vertex % vertices_per_word);
  }

  Level& level(std::size_t depth) {
    if (depth == levels_.size()) levels_.push_back({.candidates = Bits(words_)});
    return levels_[depth];
  }

  /// Returns how many vertices it covered.
  int cover_with_cliques(Level& here, int cliques_to_spare) {
    here.branches.clear();
    uncovered_ = here.candidates;
    int covered = 0;
    int covered_before = -1;
    for (int cliques = 1; covered > covered_before; ++cliques) {
      covered_before = covered;
      joinable_ = uncovered_;
      for (std::size_t word = 0; word < words_; ++word) {
        while (joinable_[word] != 0) {
          const int vertex = static_cast<int>(vertices_per_word * word) + std::countr_zero(joinable_[word]);
          flip(uncovered_, vertex);
          for (std::size_t later = word; later < words_; ++later)
            joinable_[later] &= neighbours_[vertex][later];
          if (cliques > cliques_to_spare) here.branches.push_back({vertex, cliques});
          ++covered;
        }
      }
    }
    return covered;
  }

  /// Returns false if the budget ended.
  bool extend() {
    const int size = count_of(chosen_);
    if (size > size_to_beat_) {
      size_to_beat_ = size;
      result_.larger = chosen_;
    }
    Level& here = level(size);
    const int covered = cover_with_cliques(here, size_to_beat_ - size);
    const Steps steps_each = steps_per_covered_vertex + static_cast<Steps>(words_ / words_masked_in_a_step);
    if (!budget_.spend(steps_per_set_node + covered * steps_each)) return false;
    while (!here.branches.empty()) {
      const auto [vertex, cliques] = here.branches.back();
      here.branches.pop_back();
      if (size + cliques <= size_to_beat_) break;
      flip(here.candidates, vertex);
      Bits& next = level(size + 1).candidates;
      for (std::size_t word = 0; word < words_; ++word)
        next[word] = here.candidates[word] & ~neighbours_[vertex][word];
      chosen_.push_back(by_degree_[vertex]);
      if (!extend()) return false;
      chosen_.pop_back();
    }
    return true;
  }

  std::vector<int> by_degree_;
  std::size_t words_;
  int size_to_beat_;
  Budget& budget_;
  std::vector<Bits> neighbours_;
  std::deque<Level> levels_;
  Bits uncovered_;
  Bits joinable_;
  std::vector<int> chosen_;
  ExhaustiveResult result_;
};

}  // namespace

ExhaustiveResult independent_set_larger_than(const Graph& graph, int size, Budget& budget) {
  return SetBranching(graph, size, budget).run();
}

}  // namespace chromasim
