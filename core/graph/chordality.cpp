// Lexicographic breadth-first search decides chordality in one sweep (Rose, Tarjan and Lueker). Repeat it,
// each time breaking ties towards the end of the last order. Three sweeps reach the order of a proper
// interval graph (Corneil), and the sweeps reach that of any interval graph before they repeat (Dusart and
// Habib). A sweep costs O(n + m log n).

#include "core/graph/chordality.hpp"

#include <algorithm>
#include <list>
#include <optional>

namespace chromasim {
namespace {

/// A handful suffice but on graphs built for the purpose, which are then only called chordal.
constexpr int most_sweeps = 64;
constexpr int sweeps_for_proper_intervals = 3;

/// The unvisited vertices in a line, in groups with the same visited neighbours.
class LexicographicLine {
 public:
  explicit LexicographicLine(const std::vector<int>& order)
      : line_(order.begin(), order.end()), places_(order.size()), group_of_(order.size()) {
    for (auto place = line_.begin(); place != line_.end(); ++place) places_[*place] = place;
    groups_.push_back({line_.begin()});
  }

  int take_first() {
    const int vertex = line_.front();
    ++groups_[group_of_[vertex]].first;
    line_.pop_front();
    return vertex;
  }

  /// Into a new group just before its own, behind the pivot's neighbours that were moved there before.
  void move_forward(int vertex, int pivot) {
    const int old = group_of_[vertex];
    if (groups_[old].split_by != pivot) {
      groups_[old].split_by = pivot;
      groups_[old].ahead = count_of(groups_);
      groups_.push_back({places_[vertex]});
    }
    Group& group = groups_[old];
    if (group.first == places_[vertex]) {
      ++group.first;
    } else {
      line_.splice(group.first, line_, places_[vertex]);
    }
    group_of_[vertex] = group.ahead;
  }

 private:
  using Place = std::list<int>::iterator;
  struct Group {
    Place first;
    int split_by = -1;
    int ahead = 0;
  };

  std::list<int> line_;
  std::vector<Place> places_;
  std::vector<int> group_of_;
  std::vector<Group> groups_;
};

/// `in_order` has each vertex's neighbours in the order of the ties. Nothing if the graph is not chordal:
/// then some vertex has visited neighbours that are no clique.
std::optional<std::vector<int>> sweep(const Graph& graph, const Graph& in_order,
                                      const std::vector<int>& ties) {
  LexicographicLine line(ties);
  std::vector<int> order;
  std::vector<bool> is_visited(graph.size());
  std::vector<int> last_visited_neighbour(graph.size());
  while (order.size() < graph.size()) {
    const int pivot = line.take_first();
    const int last = last_visited_neighbour[pivot];
    for (const int neighbour : in_order[pivot]) {
      if (is_visited[neighbour]) {
        if (neighbour != last && !std::ranges::binary_search(graph[last], neighbour)) return std::nullopt;
        continue;
      }
      line.move_forward(neighbour, pivot);
      last_visited_neighbour[neighbour] = pivot;
    }
    is_visited[pivot] = true;
    order.push_back(pivot);
  }
  return order;
}

std::vector<int> next_sweep(const Graph& graph, std::vector<int> last) {
  std::ranges::reverse(last);
  const Graph in_order = Graph::gather(graph.size(), [&](auto add) {
    for (const int vertex : last) {
      for (const int neighbour : graph[vertex]) add(neighbour, vertex);
    }
  });
  return sweep(graph, in_order, last).value();
}

/// Whether each vertex's later neighbours come right after it, or with `direction` -1, its earlier ones right
/// before.
bool neighbours_are_in_a_row(const Graph& graph, const std::vector<int>& order, int direction) {
  std::vector<int> place(order.size());
  for (int at = 0; at < count_of(order); ++at) place[order[at]] = at;
  for (int vertex = 0; vertex < count_of(graph); ++vertex) {
    int count = 0;
    int farthest = 0;
    for (const int neighbour : graph[vertex]) {
      const int distance = direction * (place[neighbour] - place[vertex]);
      if (distance > 0) ++count;
      farthest = std::max(farthest, distance);
    }
    if (count != farthest) return false;
  }
  return true;
}

}  // namespace

Chordality chordality_of(const Graph& graph) {
  std::optional<std::vector<int>> order = sweep(graph, graph, indices(count_of(graph)));
  if (!order) return {};
  std::vector<int> two_before;
  for (int sweeps = 2; sweeps <= most_sweeps; ++sweeps) {
    std::vector<int> next = next_sweep(graph, *order);
    if (sweeps >= sweeps_for_proper_intervals && neighbours_are_in_a_row(graph, next, 1))
      return {true, true, neighbours_are_in_a_row(graph, next, -1), next};
    if (next == two_before && sweeps > sweeps_for_proper_intervals) break;
    two_before = std::exchange(*order, std::move(next));
  }
  return {.chordal = true};
}

}  // namespace chromasim
