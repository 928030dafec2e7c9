#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/support/containers.hpp"
#include "core/support/random.hpp"

namespace chromasim::search {

/// A few good and different solutions. A child too like a member competes only with that member, and
/// otherwise with the worst. Members need `score()`, and a free `distance(a, b)` in jobs.
template <class Member>
class Population {
 public:
  explicit Population(int size) : size_(size) {}

  /// Two different members, or none while the population is filling.
  std::vector<const Member*> choose_parents(Random& random) const {
    if (count_of(members_) < size_) return {};
    const int first = random.below(size_);
    const int distance_to_second = 1 + random.below(size_ - 1);
    const int second = (first + distance_to_second) % size_;
    return {&members_[first], &members_[second]};
  }

  /// Within `likeness` jobs, two solutions count as alike. Returns whether the population is better for it.
  bool admit(Member child, double likeness) {
    if (count_of(members_) < size_) {
      members_.push_back(std::move(child));
      return true;
    }
    auto rival =
        std::ranges::min_element(members_, {}, [&](const Member& member) { return distance(child, member); });
    if (distance(child, *rival) > likeness) rival = std::ranges::max_element(members_, {}, &Member::score);
    const bool improves = child.score() < rival->score();
    if (child.score() <= rival->score()) *rival = std::move(child);
    return improves;
  }

 private:
  int size_;
  std::vector<Member> members_;
};

/// Chooses among ways of making a child, in proportion to how often each has lately improved the population.
class Credits {
 public:
  explicit Credits(std::size_t ways) : credits_(ways, first_credit) {}

  int choose(Random& random) const {
    double ticket = std::accumulate(credits_.begin(), credits_.end(), 0.0) * random.uniform();
    const int last = count_of(credits_) - 1;
    for (int way = 0; way < last; ++way) {
      ticket -= credits_[way];
      if (ticket <= 0) return way;
    }
    return last;
  }

  void record(int way, bool improved) {
    credits_[way] = std::max(least_credit, memory * credits_[way] + (improved ? 1 - memory : 0));
  }

 private:
  /// A credit estimates the chance of improving, which starts even.
  static constexpr double first_credit = 0.5;
  /// The part of a credit that outlasts a child. More is steadier, and slower to see a way stop paying.
  static constexpr double memory = 0.8;
  /// No way is given up. More spends more children on ways that fail.
  static constexpr double least_credit = 0.04;

  std::vector<double> credits_;
};

}  // namespace chromasim::search
