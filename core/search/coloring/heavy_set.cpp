#include "core/search/coloring/heavy_set.hpp"

#include <array>

#include "core/search/fast_path.hpp"

namespace chromasim::search {
namespace {

// A vertex that leaves a set stays out for this many moves, and up to the spread more. Longer absences
// break more cycles, and bar more good moves.
constexpr int least_absence = 3;
constexpr int absence_spread = 7;
/// The ring of absent vertices: a power of two that outlasts any absence.
constexpr std::size_t absence_slots = 16;
static_assert(least_absence + absence_spread <= absence_slots);
/// A kick forces in any vertex. Fewer moves between them leave a plateau sooner, and search it less.
constexpr int moves_between_kicks = 256;
/// `classify` tells apart the vertices that would evict up to this many members.
constexpr int most_evicted_by_choice = 2;
/// What a move costs, beyond classifying.
constexpr Steps steps_per_set_move = 35;

class SetWalk {
 public:
  SetWalk(const BitGraph& graph, std::vector<Word> open, std::vector<int> start,
          const std::vector<double>& worth)
      : graph_(graph),
        worth_(worth),
        allowed_(std::move(open)),
        candidates_(most_evicted_by_choice + 1, graph.words()),
        set_(std::move(start)) {
    for (const int member : set_) {
      flip_bit(allowed_.data(), member);
      set_worth_ += worth[member];
    }
  }

  /// Goes on past the budget until it has a maximal set.
  CHROMASIM_FAST_PATH std::vector<int> run(Random& random, Budget& budget) {
    for (bool in_budget = true; in_budget || best_.empty(); ++move_) {
      end_absences();
      graph_.classify(set_, allowed_.data(), candidates_[0], candidates_[1], candidates_[2]);
      in_budget = budget.spend(steps_per_set_move + graph_.steps_to_classify(set_));

      int vertex = pick_bit(candidates_[0], graph_.used_words(), random.bits());
      if (vertex < 0) {
        remember_if_best();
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
  void end_absences() {
    std::vector<int>& returning = absent_[move_ % absence_slots];
    for (const int vertex : returning) flip_bit(allowed_.data(), vertex);
    returning.clear();
  }

  void remember_if_best() {
    if (set_worth_ <= best_worth_) return;
    best_ = set_;
    best_worth_ = set_worth_;
  }

  /// A vertex that evicts one member, or failing that two, or failing that any number.
  int pick_intruder(Random& random) const {
    const std::uint64_t bits = random.bits();
    const bool kicks = spare_bits(bits) % moves_between_kicks == 0;
    if (!kicks) {
      for (int evicted = 1; evicted <= most_evicted_by_choice; ++evicted) {
        const int vertex = pick_bit(candidates_[evicted], graph_.used_words(), bits);
        if (vertex >= 0) return vertex;
      }
    }
    return pick_bit(allowed_.data(), graph_.used_words(), bits);
  }

  void evict_neighbours_of(int vertex, Random& random) {
    for (int at = count_of(set_) - 1; at >= 0; --at) {
      if (!has_bit(graph_.row(vertex), set_[at])) continue;
      set_worth_ -= worth_[set_[at]];
      const std::size_t returns_at = move_ + least_absence + random.below(absence_spread);
      absent_[returns_at % absence_slots].push_back(set_[at]);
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
  std::array<std::vector<int>, absence_slots> absent_;  // By the move at which they may return.
  std::size_t move_ = 0;
};

}  // namespace

std::vector<int> heavy_independent_set(const BitGraph& graph, const std::vector<Word>& open,
                                       std::vector<int> start, const std::vector<double>& worth,
                                       Random& random, Budget& budget) {
  return SetWalk(graph, open, std::move(start), worth).run(random, budget);
}

}  // namespace chromasim::search
