// Always the vertex whose table would be smallest.

#include <algorithm>
#include <cmath>
#include <map>

#include "core/planners/thin/elimination.hpp"

namespace chromasim::thin {
namespace {

/// 256 MB.
constexpr double most_cells_in_all = 64e6;
// What solving costs: a floor for each table and cell, and a share for each value of each input.
constexpr double steps_per_table = 400;
constexpr double steps_per_input_of_a_cell = 5;
constexpr double steps_per_value = 0.1;
/// A split table is gone through three times: to compare the parts, to even them out, and to merge.
constexpr double passes_when_split = 3;

using Scope = Elimination::Scope;

class OrderPlanner {
 public:
  OrderPlanner(const Graph& graph, const std::vector<int>& value_counts, Elimination::Limits limits)
      : value_counts_(value_counts), limits_(limits), vertices_(graph.size()) {
    for (int vertex = 0; vertex < count_of(graph); ++vertex) {
      for (const int neighbour : graph[vertex]) {
        if (neighbour > vertex) add_table({vertex, neighbour});
      }
    }
    for (int vertex = 0; vertex < count_of(graph); ++vertex)
      smallest_.emplace(vertices_[vertex].bits, vertex);
  }

  /// Returns false as soon as a limit is passed.
  bool take_all_out() {
    while (!smallest_.empty()) {
      const auto [bits, vertex] = smallest_.top();
      smallest_.pop();
      if (vertices_[vertex].is_out || bits != vertices_[vertex].bits) continue;
      if (!take_out(vertex)) return false;
    }
    return true;
  }

  std::vector<Scope> scopes;
  std::vector<Elimination::Turn> turns;

 private:
  struct Vertex {
    std::vector<int> tables;
    std::map<int, int> tables_shared_with;
    std::int64_t bits = 0;  ///< The logarithm of the size of its table.
    bool is_out = false;
  };

  /// In 256ths of a bit.
  std::int64_t bits_of(int vertex) const { return std::llround(256 * std::log2(value_counts_[vertex])); }

  double cells_of(const Scope& scope) const {
    double cells = 1;
    for (const int vertex : scope) cells *= value_counts_[vertex];
    return cells;
  }

  void count_ties(const Scope& scope, int change) {
    for (const int vertex : scope) {
      for (const int other : scope) {
        if (other == vertex) continue;
        int& shared = vertices_[vertex].tables_shared_with[other];
        if (shared == 0) vertices_[vertex].bits += bits_of(other);
        shared += change;
        if (shared == 0) vertices_[vertex].bits -= bits_of(other);
      }
    }
  }

  int add_table(Scope scope) {
    count_ties(scope, 1);
    for (const int vertex : scope) vertices_[vertex].tables.push_back(count_of(scopes));
    cells_ += cells_of(scope);
    scopes.push_back(std::move(scope));
    is_merged_.push_back(false);
    return count_of(scopes) - 1;
  }

  /// Puts the table into the first merger that has room for it.
  void put_into_a_merger(int table, Elimination::Turn& turn, std::vector<Scope>& outputs) const {
    for (std::size_t merger = 0;; ++merger) {
      const bool is_new = merger == outputs.size();
      if (is_new) {
        outputs.emplace_back();
        turn.mergers.emplace_back();
      }
      Scope joined;
      std::ranges::set_union(outputs[merger], scopes[table], std::back_inserter(joined));
      std::erase(joined, turn.vertex);
      if (!is_new && cells_of(joined) > static_cast<double>(limits_.cells_of_a_table)) continue;
      outputs[merger] = std::move(joined);
      turn.mergers[merger].inputs.push_back(table);
      return;
    }
  }

  bool take_out(int vertex) {
    vertices_[vertex].is_out = true;
    std::vector<int> tables = std::move(vertices_[vertex].tables);
    std::erase_if(tables, [&](int table) { return is_merged_[table]; });
    std::ranges::stable_sort(tables, std::greater<>(), [&](int table) { return scopes[table].size(); });
    Elimination::Turn turn{vertex, {{}}};
    std::vector<Scope> outputs(1);
    for (const int table : tables) {
      put_into_a_merger(table, turn, outputs);
      count_ties(scopes[table], -1);
      is_merged_[table] = true;
    }
    if (outputs.size() > 1 && !limits_.may_split) return false;

    for (std::size_t merger = 0; merger < outputs.size(); ++merger) {
      const double inputs = 1 + count_of(turn.mergers[merger].inputs);
      const double steps_per_cell =
          inputs * (steps_per_input_of_a_cell + steps_per_value * value_counts_[vertex]);
      steps_ += inputs * steps_per_table +
                cells_of(outputs[merger]) * steps_per_cell * (outputs.size() > 1 ? passes_when_split : 1);
      turn.mergers[merger].output = add_table(outputs[merger]);
    }
    for (const Scope& output : outputs) {
      for (const int other : output) smallest_.emplace(vertices_[other].bits, other);
    }
    turns.push_back(std::move(turn));
    return steps_ <= static_cast<double>(limits_.steps) && cells_ <= most_cells_in_all;
  }

  const std::vector<int>& value_counts_;
  Elimination::Limits limits_;
  std::vector<Vertex> vertices_;
  std::vector<bool> is_merged_;
  MinHeap<std::pair<std::int64_t, int>> smallest_;
  double steps_ = 0;
  double cells_ = 0;
};

}  // namespace

std::optional<Elimination> Elimination::plan(const Graph& graph, const std::vector<int>& value_counts,
                                             Limits limits) {
  OrderPlanner planner(graph, value_counts, limits);
  if (!planner.take_all_out()) return std::nullopt;
  Elimination elimination;
  elimination.scopes_ = std::move(planner.scopes);
  elimination.edge_count_ = static_cast<int>(graph.item_count() / 2);
  elimination.turns_ = std::move(planner.turns);
  std::vector<int> turn_of(graph.size());
  for (int turn = 0; turn < count_of(graph); ++turn) turn_of[elimination.turns_[turn].vertex] = turn;
  for (Scope& scope : elimination.scopes_)
    std::ranges::sort(scope, std::greater<>(), [&](int vertex) { return turn_of[vertex]; });
  return elimination;
}

}  // namespace chromasim::thin
