// Tabu search: add a vertex that no member blocks, else swap in one that a single member blocks, else
// force in any vertex. A vertex that leaves may not come back for a few moves, so the search crosses plateaus
// and does not circle on them. A move costs the degrees of the vertices that it moves.

#include "core/graph/independent_set/methods.hpp"
#include "core/support/index_set.hpp"
#include "core/support/random.hpp"

namespace chromasim {
namespace {

// How many moves a vertex stays out. Longer breaks more cycles, and bars more good moves.
constexpr int least_tenure = 4;
constexpr int tenure_spread = 8;
/// More find a vertex that is not tabu more often, before falling back on a worse kind of move.
constexpr int samples_for_a_move = 8;
/// One move in this many x the set's size is forced. Rarer suits large sparse graphs, where it only harms.
constexpr int moves_per_member_between_kicks = 10;
// What a move costs.
constexpr Steps steps_per_swap = 60;
constexpr Steps steps_per_swapped_neighbour = 12;

void set_membership(IndexSet& set, int vertex, bool belongs) {
  if (belongs) {
    set.insert(vertex);
  } else {
    set.erase(vertex);
  }
}

class SwapSearch {
 public:
  SwapSearch(const Graph& graph, const std::vector<int>& start)
      : graph_(graph),
        members_(graph.size()),
        free_(graph.size()),
        blocked_once_(graph.size()),
        blockers_(graph.size()),
        tabu_until_(graph.size()) {
    for (int vertex = 0; vertex < count_of(graph); ++vertex) free_.insert(vertex);
    for (const int vertex : start) add(vertex);
  }

  std::vector<int> run(Budget& budget) {
    std::vector<int> best = members_.items();
    while (members_.size() < graph_.size()) {
      ++move_;
      const int vertex = choose();
      // A best set is saved only when it is about to shrink, since copying it costs more than a move.
      if (blockers_[vertex] > 1 && members_.size() > best.size()) best = members_.items();
      if (!members_.contains(vertex)) force_in(vertex);
      if (!budget.spend(steps_per_swap + steps_per_swapped_neighbour * count_of(graph_[vertex]))) break;
    }
    return members_.size() > best.size() ? members_.items() : best;
  }

 private:
  int choose() {
    const bool kicks = random_.below(moves_per_member_between_kicks * (members_.size() + 1)) == 0;
    if (kicks) return random_.below(count_of(graph_));
    for (const IndexSet* candidates : {&free_, &blocked_once_}) {
      if (candidates->empty()) continue;
      for (int sample = 0; sample < samples_for_a_move; ++sample) {
        const int vertex = random_.pick(candidates->items());
        if (tabu_until_[vertex] < move_) return vertex;
      }
    }
    return random_.below(count_of(graph_));
  }

  void force_in(int vertex) {
    for (const int neighbour : graph_[vertex]) {
      if (blockers_[vertex] == 0) break;
      if (members_.contains(neighbour)) drop(neighbour);
    }
    add(vertex);
  }

  void add(int vertex) {
    members_.insert(vertex);
    free_.erase(vertex);
    for (const int neighbour : graph_[vertex]) {
      const bool was_filed = blockers_[neighbour] <= 1;
      ++blockers_[neighbour];
      if (was_filed) refile(neighbour);
    }
  }

  void drop(int vertex) {
    members_.erase(vertex);
    free_.insert(vertex);
    tabu_until_[vertex] = move_ + least_tenure + random_.below(tenure_spread);
    for (const int neighbour : graph_[vertex]) {
      --blockers_[neighbour];
      if (blockers_[neighbour] <= 1) refile(neighbour);
    }
  }

  void refile(int vertex) {
    set_membership(free_, vertex, blockers_[vertex] == 0);
    set_membership(blocked_once_, vertex, blockers_[vertex] == 1);
  }

  const Graph& graph_;
  IndexSet members_;
  IndexSet free_;
  IndexSet blocked_once_;
  std::vector<int> blockers_;
  std::vector<std::int64_t> tabu_until_;
  std::int64_t move_ = 0;
  Random random_{1};
};

}  // namespace

std::vector<int> improved_independent_set(const Graph& graph, const std::vector<int>& start, Budget& budget) {
  return SwapSearch(graph, start).run(budget);
}

}  // namespace chromasim
