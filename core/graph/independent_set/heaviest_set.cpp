// Branch and bound after Babel, and Warren and Hicks. A set takes at most one vertex of a clique, so cliques
// that cover the candidates' weights bound what those can add. Cliques are laid until they use up the weight
// that the set can spare, and only the vertices that are then left uncovered are branched on.

#include "core/graph/independent_set/heaviest_set.hpp"

#include <algorithm>
#include <bit>
#include <deque>

namespace chromasim {
namespace {

class WeightBranching {
 public:
  WeightBranching(const Graph& graph, std::span<const std::int64_t> weights, std::int64_t to_pass,
                  Budget& budget)
      : best_{.weight = to_pass}, budget_(budget) {
    for (int vertex = 0; vertex < count_of(graph); ++vertex) {
      if (weights[vertex] > 0) vertices_.push_back(vertex);
    }
    put_in_order(graph, weights);
    words_ = (count_of(vertices_) + word_bits - 1) / word_bits;
    rivals_.resize(vertices_.size() * words_);
    const Graph renumbered = SubgraphMaker(graph).induced(vertices_);
    for (int vertex = 0; vertex < count_of(vertices_); ++vertex) {
      weights_.push_back(weights[vertices_[vertex]]);
      for (const int rival : renumbered[vertex]) flip(&rivals_[vertex * words_], rival);
    }
    uncovered_.resize(vertices_.size());
    joinable_.resize(words_);
    budget_.spend(steps_per_edge_end * static_cast<Steps>(graph.item_count()));
  }

  HeavierSet run() {
    Word* all = level(0).candidates.data();
    for (int vertex = 0; vertex < count_of(vertices_); ++vertex) flip(all, vertex);
    best_.is_proven = extend(0);
    return best_;
  }

 private:
  using Word = std::uint64_t;
  static constexpr int word_bits = 64;
  static constexpr Steps steps_per_edge_end = 15;
  static constexpr Steps steps_per_node = 60;
  static constexpr Steps steps_per_clique_member = 10;

  struct Level {
    std::vector<Word> candidates;
    std::vector<Word> branches;
  };

  static void flip(Word* bits, unsigned vertex) {
    bits[vertex / word_bits] ^= Word{1} << (vertex % word_bits);
  }

  /// The last is branched on first. It is the one whose rivals weigh most, since taking it leaves least.
  void put_in_order(const Graph& graph, std::span<const std::int64_t> weights) {
    std::vector<std::int64_t> of_rivals(graph.size());
    for (const int vertex : vertices_) {
      for (const int rival : graph[vertex]) of_rivals[rival] += weights[vertex];
    }
    const auto key = [&](int vertex) { return of_rivals[vertex]; };
    for (auto end = vertices_.end(); end != vertices_.begin(); --end) {
      std::iter_swap(std::ranges::max_element(vertices_.begin(), end, {}, key), end - 1);
      for (const int rival : graph[*(end - 1)]) of_rivals[rival] -= weights[*(end - 1)];
    }
  }

  Level& level(std::size_t depth) {
    if (depth == levels_.size()) levels_.push_back({std::vector<Word>(words_), std::vector<Word>(words_)});
    return levels_[depth];
  }

  /// A clique of the open vertices from the first on. Returns the least weight that one of them has
  /// uncovered.
  std::int64_t grow_clique(const Word* open, int first_word) {
    clique_.clear();
    std::int64_t least = INT64_MAX;
    std::copy(open + first_word, open + words_, &joinable_[first_word]);
    for (int word = first_word; word < words_; ++word) {
      while (joinable_[word] != 0) {
        const int vertex = word_bits * word + std::countr_zero(joinable_[word]);
        clique_.push_back(vertex);
        least = std::min(least, uncovered_[vertex]);
        const Word* rivals = &rivals_[vertex * words_];
        for (int later = word; later < words_; ++later) joinable_[later] &= rivals[later];
      }
    }
    return least;
  }

  /// Leaves in `branches` those that `to_spare` does not cover. Returns the work done.
  Steps cover(Level& here, std::int64_t to_spare) {
    Word* open = here.branches.data();
    std::ranges::copy(here.candidates, open);
    for (int word = 0; word < words_; ++word) {
      for (Word bits = open[word]; bits != 0; bits &= bits - 1) {
        const int vertex = word_bits * word + std::countr_zero(bits);
        uncovered_[vertex] = weights_[vertex];
      }
    }
    Steps members = 0;
    for (int word = 0; word < words_; ++word) {
      while (open[word] != 0) {
        const std::int64_t amount = grow_clique(open, word);
        members += count_of(clique_);
        if (amount > to_spare) return members;
        to_spare -= amount;
        for (const int vertex : clique_) {
          uncovered_[vertex] -= amount;
          if (uncovered_[vertex] == 0) flip(open, vertex);
        }
      }
    }
    return members;
  }

  /// Returns false if the budget ended.
  bool extend(std::int64_t weight) {
    if (weight > best_.weight) best_ = {chosen_, weight};
    Level& here = level(chosen_.size());
    const Steps members = cover(here, best_.weight - weight);
    if (!budget_.spend(steps_per_node + members * (steps_per_clique_member + words_ / 2))) return false;
    for (int word = words_ - 1; word >= 0; --word) {
      while (here.branches[word] != 0) {
        const int vertex = word_bits * (word + 1) - 1 - std::countl_zero(here.branches[word]);
        flip(here.branches.data(), vertex);
        flip(here.candidates.data(), vertex);
        std::vector<Word>& next = level(chosen_.size() + 1).candidates;
        for (int at = 0; at < words_; ++at) next[at] = here.candidates[at] & ~rivals_[vertex * words_ + at];
        chosen_.push_back(vertices_[vertex]);
        if (!extend(weight + weights_[vertex])) return false;
        chosen_.pop_back();
      }
    }
    return true;
  }

  HeavierSet best_;
  Budget& budget_;
  std::vector<int> vertices_;  // Of positive weight. The rest of the search numbers them in this order.
  std::vector<std::int64_t> weights_;
  int words_ = 0;
  std::vector<Word> rivals_;
  std::deque<Level> levels_;
  std::vector<std::int64_t> uncovered_;
  std::vector<Word> joinable_;
  std::vector<int> clique_;
  std::vector<int> chosen_;
};

}  // namespace

HeavierSet heaviest_set_above(const Graph& graph, std::span<const std::int64_t> weights, std::int64_t weight,
                              Budget& budget) {
  return WeightBranching(graph, weights, weight, budget).run();
}

}  // namespace chromasim
