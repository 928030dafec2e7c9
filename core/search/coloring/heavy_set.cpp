#include "core/search/coloring/heavy_set.hpp"

#include <array>

#include "core/search/fast_path.hpp"

namespace chromasim::search {
namespace {

// A vertex that leaves a set stays out for this many moves, and up to the spread more.
constexpr int least_absence = 3;
constexpr int absence_spread = 7;
constexpr int moves_between_kicks = 256;
constexpr Steps steps_per_set_move = 35;

class SetWalk {
 public:
  SetWalk(const BitGraph& graph, std::vector<Word> open, std::vector<int> start,
          const std::vector<double>& worth)
      : graph_(graph),
        worth_(worth),
        allowed_(std::move(open)),
        candidates_(3, graph.words()),
        set_(std::move(start)) {
    for (const int member : set_) {
      flip_bit(allowed_.data(), member);
      set_worth_ += worth[member];
    }
  }

  /// Goes on past the budget until it has a maximal set.
  CHROMASIM_FAST_PATH std::vector<int> run(Random& random, Budget& budget) {
    for (bool in_budget = true; in_budget || best_.empty(); ++move_) {
      std::vector<int>& returning = absent_[move_ % absent_.size()];
      for (const int vertex : returning) flip_bit(allowed_.data(), vertex);
      returning.clear();
      graph_.classify(set_, allowed_.data(), candidates_[0], candidates_[1], candidates_[2]);
      in_budget = budget.spend(steps_per_set_move + graph_.steps_to_classify(set_));

      int vertex = pick_bit(candidates_[0], graph_.used_words(), random.bits());
      if (vertex < 0) {
        if (set_worth_ > best_worth_) std::tie(best_, best_worth_) = std::tie(set_, set_worth_);
        vertex = pick_intruder(random);
        if (vertex < 0) continue;
        evict_neighbours_of(vertex, random);
      }
      set_.push_back(vertex);
      set_worth_ += worth_[vertex];
      flip_bit(allowed_.data(), vertex);
    }
    return best_;
  }

 private:
  int pick_intruder(Random& random) const {
    const std::uint64_t bits = random.bits();
    const bool kicks = (bits >> 8) % moves_between_kicks == 0;
    int vertex = -1;
    for (int evicted = 1; evicted <= 2 && vertex < 0 && !kicks; ++evicted)
      vertex = pick_bit(candidates_[evicted], graph_.used_words(), bits);
    return vertex >= 0 ? vertex : pick_bit(allowed_.data(), graph_.used_words(), bits);
  }

  void evict_neighbours_of(int vertex, Random& random) {
    for (int at = count_of(set_) - 1; at >= 0; --at) {
      if (!has_bit(graph_.row(vertex), set_[at])) continue;
      set_worth_ -= worth_[set_[at]];
      absent_[(move_ + least_absence + random.below(absence_spread)) % absent_.size()].push_back(set_[at]);
      set_[at] = set_.back();
      set_.pop_back();
    }
  }

  const BitGraph& graph_;
  const std::vector<double>& worth_;
  std::vector<Word> allowed_;
  BitRows candidates_;  // By how many members they would evict, at most.
  std::vector<int> set_;
  double set_worth_ = 0;
  std::vector<int> best_;
  double best_worth_ = 0;
  std::array<std::vector<int>, 16> absent_;  // By the move at which they may return.
  std::size_t move_ = 0;
};

}  // namespace

std::vector<int> heavy_independent_set(const BitGraph& graph, const std::vector<Word>& open,
                                       std::vector<int> start, const std::vector<double>& worth,
                                       Random& random, Budget& budget) {
  return SetWalk(graph, open, std::move(start), worth).run(random, budget);
}

}  // namespace chromasim::search
