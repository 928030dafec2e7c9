// Hopcroft and Karp's matching. By König's theorem, the left vertices that alternating paths reach from
// the unmatched ones, with the right vertices that they do not reach, are a maximum independent set.

#include "core/graph/independent_set/methods.hpp"

namespace chromasim {
namespace {

class Matching {
 public:
  Matching(const Graph& graph, const std::vector<bool>& is_left)
      : graph_(graph), is_left_(is_left), mate_(graph.size(), none) {
    while (find_layers()) {
      next_edge_.assign(graph.size(), 0);
      for (int vertex = 0; vertex < count_of(graph); ++vertex) {
        if (is_left[vertex] && mate_[vertex] == none) augment_from(vertex);
      }
    }
  }

  bool is_reached(int vertex) const {
    const int left = is_left_[vertex] ? vertex : mate_[vertex];
    return left != none && layer_[left] != none;
  }

 private:
  static constexpr int none = -1;

  /// Returns whether some alternating path ends at an unmatched vertex.
  bool find_layers() {
    layer_.assign(graph_.size(), none);
    std::vector<int> queue;
    for (int vertex = 0; vertex < count_of(graph_); ++vertex) {
      if (!is_left_[vertex] || mate_[vertex] != none) continue;
      layer_[vertex] = 0;
      queue.push_back(vertex);
    }
    bool can_grow = false;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const int right : graph_[queue[next]]) {
        const int left = mate_[right];
        can_grow |= left == none;
        if (left == none || layer_[left] != none) continue;
        layer_[left] = layer_[queue[next]] + 1;
        queue.push_back(left);
      }
    }
    return can_grow;
  }

  void augment_from(int start) {
    path_.assign(1, start);
    while (!path_.empty()) {
      const int left = path_.back();
      if (next_edge_[left] == count_of(graph_[left])) {
        path_.pop_back();
        continue;
      }
      const int right = graph_[left][next_edge_[left]];
      ++next_edge_[left];
      const int onward = mate_[right];
      if (onward == none) break;
      if (layer_[onward] == layer_[left] + 1) path_.push_back(onward);
    }
    for (const int left : path_) {
      const int right = graph_[left][next_edge_[left] - 1];
      mate_[left] = right;
      mate_[right] = left;
    }
  }

  const Graph& graph_;
  const std::vector<bool>& is_left_;
  std::vector<int> mate_;
  std::vector<int> layer_;
  std::vector<int> next_edge_;
  std::vector<int> path_;
};

}  // namespace

std::vector<int> bipartite_independent_set(const Graph& graph, const std::vector<bool>& is_left) {
  const Matching matching(graph, is_left);
  std::vector<int> set;
  for (int vertex = 0; vertex < count_of(graph); ++vertex) {
    if (matching.is_reached(vertex) == is_left[vertex]) set.push_back(vertex);
  }
  return set;
}

}  // namespace chromasim
