#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "chromasim/problem.hpp"
#include "core/support/containers.hpp"

namespace chromasim {

/// The free machines, lowest number first. A bit for each, and a bit for each word that has any, keep the
/// lowest quick to find among a million.
class MachinePool {
 public:
  bool is_free(MachineIndex machine) const {
    return machine >= 0 && machine / word_bits < count_of(free_) &&
           (free_[machine / word_bits] & bit_of(machine)) != 0;
  }
  bool is_empty() const { return free_count_ == 0; }
  int size() const { return free_count_; }

  void add(MachineIndex machine) {
    if (is_free(machine)) return;
    const int word = machine / word_bits;
    if (word >= count_of(free_)) {
      free_.resize(word + 1);
      words_in_use_.resize(word / word_bits + 1);
    }
    free_[word] |= bit_of(machine);
    words_in_use_[word / word_bits] |= bit_of(word);
    ++free_count_;
  }

  void remove(MachineIndex machine) {
    if (!is_free(machine)) return;
    const int word = machine / word_bits;
    free_[word] &= ~bit_of(machine);
    if (free_[word] == 0) words_in_use_[word / word_bits] &= ~bit_of(word);
    --free_count_;
  }

  /// Takes `wanted` if it is free, and otherwise the lowest. The pool must not be empty.
  MachineIndex take(MachineIndex wanted) {
    const MachineIndex machine = is_free(wanted) ? wanted : lowest();
    remove(machine);
    return machine;
  }

 private:
  static constexpr int word_bits = 64;

  static std::uint64_t bit_of(int index) { return std::uint64_t{1} << (index % word_bits); }

  MachineIndex lowest() const {
    int block = 0;
    while (words_in_use_[block] == 0) ++block;
    const int word = block * word_bits + std::countr_zero(words_in_use_[block]);
    return word * word_bits + std::countr_zero(free_[word]);
  }

  std::vector<std::uint64_t> free_;
  std::vector<std::uint64_t> words_in_use_;
  int free_count_ = 0;
};

}  // namespace chromasim
