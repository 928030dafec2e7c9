#include "core/search/coloring/class_annealing.hpp"

#include <algorithm>

#include "core/search/fast_path.hpp"

namespace chromasim::search {
namespace {

// Of `move_kinds` moves, how many are of each kind. The rest may evict two. Those that evict one are the
// likeliest to be accepted; the others get the walk out of places where those fail.
constexpr unsigned move_kinds = 256;
constexpr unsigned moves_of_any_vertex = 8;
constexpr unsigned kempe_moves = 4;
constexpr unsigned moves_evicting_one = 190;
/// More allow bolder moves, which cost more to try and seldom find every vertex a class.
constexpr int most_evicted_vertices = 8;

// What the parts of a move cost.
constexpr Steps steps_per_class_move = 55;
constexpr int steps_per_kempe_vertex = 10;
constexpr int steps_per_kempe_word = 2;
constexpr int steps_per_class_refresh = 70;

/// The sum of a partition whose classes take colors in order of size. The class that grows from s to s + 1
/// can be put first among those of size s, so the new vertex pays the number of classes of s + 1 or more.
class SortedSizes {
 public:
  SortedSizes(int classes, int vertices) : sizes_(classes), at_least_(vertices + 2) {}

  int size(int color) const { return sizes_[color]; }
  std::int64_t sum() const { return sum_; }
  void grow(int color) {
    const int new_size = sizes_[color] + 1;
    sizes_[color] = new_size;
    ++at_least_[new_size];
    sum_ += at_least_[new_size];
  }
  void shrink(int color) {
    const int old_size = sizes_[color];
    sizes_[color] = old_size - 1;
    sum_ -= at_least_[old_size];
    --at_least_[old_size];
  }
  void shift(int from, int to) {
    shrink(from);
    grow(to);
  }

 private:
  std::vector<int> sizes_;
  std::vector<int> at_least_;
  std::int64_t sum_ = 0;
};

class ClassWalk {
 public:
  ClassWalk(const BitGraph& graph, const Classes& start)
      : graph_(graph),
        class_count_(start.count + 1),
        class_words_((class_count_ + word_bits - 1) / word_bits),
        color_(start.color),
        members_(class_count_),
        sizes_(class_count_, graph.size()),
        member_bits_(class_count_, graph.words()),
        free_(class_count_, graph.words()),
        evict_one_(class_count_, graph.words()),
        evict_two_(class_count_, graph.words()),
        free_classes_(graph.size(), class_words_),
        scratch_(2, graph.words()),
        best_(start.color) {
    for (int vertex = 0; vertex < graph.size(); ++vertex) {
      enter(vertex, color_[vertex]);
      sizes_.grow(color_[vertex]);
    }
    for (int color = 0; color < class_count_; ++color) refresh(color);
    best_sum_ = sizes_.sum();
  }

  CHROMASIM_FAST_PATH Steps walk(int moves, Thermostat& thermostat) {
    for (int move = 0; move < moves; ++move) {
      try_move(thermostat);
      if (sizes_.sum() < best_sum_) {
        best_sum_ = sizes_.sum();
        best_ = color_;
      }
    }
    const Steps steps = steps_ + moves * (steps_per_class_move + graph_.used_words());
    steps_ = 0;
    return steps;
  }

  const std::vector<int>& best() const { return best_; }

 private:
  /// The vertices that a move of this kind may bring into `target`.
  const Word* pool_for(unsigned kind, int target) const {
    if (kind < kempe_moves + moves_of_any_vertex) return graph_.all().data();
    if (kind < kempe_moves + moves_of_any_vertex + moves_evicting_one) return evict_one_[target];
    return evict_two_[target];
  }

  void try_move(Thermostat& thermostat) {
    Random& random = thermostat.random();
    const int target = random.below(class_count_);
    const std::uint64_t bits = random.bits();
    const unsigned kind = spare_bits(bits) % move_kinds;
    const int vertex = pick_bit(pool_for(kind, target), graph_.used_words(), bits);
    if (vertex < 0 || color_[vertex] == target) return;
    const std::int64_t limit = sizes_.sum() + static_cast<std::int64_t>(thermostat.threshold());
    if (kind < kempe_moves) {
      try_kempe_chain(vertex, target, limit);
    } else {
      try_ejection(vertex, target, limit);
    }
  }

  /// The largest class that is free for `vertex` once its neighbour has left the class `vacated`, or -1.
  int refuge_for(int vertex, int vacated) const {
    int refuge = has_bit(evict_one_[vacated], vertex) ? vacated : -1;
    for (int word = 0; word < class_words_; ++word) {
      for_each_bit(free_classes_[vertex][word], word, [&](int color) {
        if (refuge < 0 || sizes_.size(color) > sizes_.size(refuge)) refuge = color;
      });
    }
    return refuge;
  }

  void try_ejection(int vertex, int target, std::int64_t limit) {
    int evicted[most_evicted_vertices];
    int refuges[most_evicted_vertices];
    int count = 0;
    for (int word = 0; word < graph_.used_words(); ++word) {
      const Word in_the_way = member_bits_[target][word] & graph_.row(vertex)[word];
      if (in_the_way == 0) continue;
      if (count + std::popcount(in_the_way) > most_evicted_vertices) return;
      for_each_bit(in_the_way, word, [&](int neighbour) {
        evicted[count] = neighbour;
        ++count;
      });
    }
    // Only the sizes change at first: they give the sum, and are cheap to put back.
    const int source = color_[vertex];
    sizes_.shift(source, target);
    int housed = 0;
    bool is_stuck = false;  // With a `break` here, GCC compiles a slower walk for sparse graphs.
    while (housed < count && !is_stuck) {
      refuges[housed] = refuge_for(evicted[housed], source);
      is_stuck = refuges[housed] < 0;
      if (is_stuck) continue;
      sizes_.shift(target, refuges[housed]);
      ++housed;
    }
    if (is_stuck || sizes_.sum() > limit) {
      for (int at = housed - 1; at >= 0; --at) sizes_.shift(refuges[at], target);
      sizes_.shift(target, source);
      return;
    }
    recolor(vertex, target);
    for (int at = 0; at < count; ++at) recolor(evicted[at], refuges[at]);
    refresh(source);
    refresh(target);
    for (int at = 0; at < count; ++at) {
      if (refuges[at] != source) refresh(refuges[at]);
    }
  }

  /// Fills `chain_` with all that `vertex` reaches within the two classes.
  void find_kempe_chain(int vertex, int source, int target) {
    Word* unreached = scratch_[0];
    for (int word = 0; word < graph_.used_words(); ++word)
      unreached[word] = member_bits_[source][word] | member_bits_[target][word];
    flip_bit(unreached, vertex);
    chain_.assign(1, vertex);
    for (std::size_t next = 0; next < chain_.size(); ++next) {
      for (int word = 0; word < graph_.used_words(); ++word) {
        const Word reached = unreached[word] & graph_.row(chain_[next])[word];
        unreached[word] ^= reached;
        for_each_bit(reached, word, [&](int member) { chain_.push_back(member); });
      }
    }
    steps_ += count_of(chain_) * (steps_per_kempe_vertex + steps_per_kempe_word * graph_.used_words());
  }

  void try_kempe_chain(int vertex, int target, std::int64_t limit) {
    const int source = color_[vertex];
    const auto other = [&](int member) { return source + target - color_[member]; };
    find_kempe_chain(vertex, source, target);
    const bool only_renames_classes = count_of(chain_) == sizes_.size(source) + sizes_.size(target);
    if (only_renames_classes) return;
    for (const int member : chain_) sizes_.shift(color_[member], other(member));
    if (sizes_.sum() > limit) {
      for (const int member : chain_) sizes_.shift(other(member), color_[member]);
      return;
    }
    for (const int member : chain_) recolor(member, other(member));
    refresh(source);
    refresh(target);
  }

  void enter(int vertex, int color) {
    color_[vertex] = color;
    members_[color].push_back(vertex);
    flip_bit(member_bits_[color], vertex);
  }

  void recolor(int vertex, int color) {
    std::vector<int>& old_class = members_[color_[vertex]];
    const auto seat = std::ranges::find(old_class, vertex);
    *seat = old_class.back();
    old_class.pop_back();
    flip_bit(member_bits_[color_[vertex]], vertex);
    enter(vertex, color);
  }

  void refresh(int color) {
    Word* outsiders = scratch_[0];
    Word* now_free = scratch_[1];
    for (int word = 0; word < graph_.words(); ++word)
      outsiders[word] = graph_.all()[word] & ~member_bits_[color][word];
    graph_.classify(members_[color], outsiders, now_free, evict_one_[color], evict_two_[color]);
    for (int word = 0; word < graph_.used_words(); ++word) {
      for_each_bit(now_free[word] ^ free_[color][word], word,
                   [&](int vertex) { flip_bit(free_classes_[vertex], color); });
      free_[color][word] = now_free[word];
    }
    steps_ += steps_per_class_refresh + graph_.steps_to_classify(members_[color]);
  }

  const BitGraph& graph_;
  int class_count_;  // With one to spare.
  int class_words_;
  std::vector<int> color_;
  std::vector<std::vector<int>> members_;
  SortedSizes sizes_;
  BitRows member_bits_;
  // For each class, the vertices outside it that could enter by evicting none, at most one, at most two.
  BitRows free_;
  BitRows evict_one_;
  BitRows evict_two_;
  BitRows free_classes_;  // `free_`, by vertex.
  BitRows scratch_;
  std::vector<int> chain_;
  std::vector<int> best_;
  std::int64_t best_sum_ = 0;
  Steps steps_ = 0;
};

}  // namespace

std::vector<int> anneal_classes(const BitGraph& graph, const Classes& start, Cooling cooling, Random& random,
                                Budget& budget) {
  ClassWalk walk(graph, start);
  Thermostat thermostat(random, 1);
  anneal(
      thermostat, cooling, budget, [&](int moves) { return walk.walk(moves, thermostat); },
      [] { return false; });
  return walk.best();
}

}  // namespace chromasim::search
