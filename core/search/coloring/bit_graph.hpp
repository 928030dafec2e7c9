#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/graph.hpp"

namespace chromasim::search {

using Word = std::uint64_t;
inline constexpr int word_bits = 64;
// A bit's word and its place there. Unlike division, these need no care for the sign.
inline constexpr int word_shift = 6;
inline constexpr int place_in_word_mask = word_bits - 1;
/// Rows are whole blocks of this many words: the widest vector register.
inline constexpr int block_words = 8;
inline constexpr int block_bits = word_bits * block_words;

inline bool has_bit(const Word* bits, int index) {
  return (bits[index >> word_shift] >> (index & place_in_word_mask) & 1) != 0;
}
inline void flip_bit(Word* bits, int index) {
  bits[index >> word_shift] ^= Word{1} << (index & place_in_word_mask);
}

/// Calls `visit(index)` for each set bit of the row's word number `word`.
template <class Visit>
void for_each_bit(Word bits, int word, Visit visit) {
  while (bits != 0) {
    visit(word_bits * word + std::countr_zero(bits));
    bits &= bits - 1;
  }
}

/// The first set bit from a random place on, or -1. The high half of `random` chooses the word and its lowest
/// six bits the place there, so the bits between are the caller's to use.
inline int pick_bit(const Word* bits, int words, std::uint64_t random) {
  constexpr int half = word_bits / 2;
  auto word = static_cast<int>((random >> half) * words >> half);
  const auto turn = static_cast<int>(random & place_in_word_mask);
  for (int tried = 0; tried < words; ++tried) {
    if (bits[word] != 0) {
      const int past_turn = std::countr_zero(std::rotr(bits[word], turn));
      return word_bits * word + ((turn + past_turn) & place_in_word_mask);
    }
    ++word;
    if (word == words) word = 0;
  }
  return -1;
}

/// A second random number from the one given to `pick_bit`, in its low 24 bits.
inline std::uint64_t spare_bits(std::uint64_t random) {
  constexpr int low_byte = 8;
  return random >> low_byte;
}

class BitRows {
 public:
  BitRows(int rows, int words) : words_(words), bits_(static_cast<std::size_t>(rows) * words) {}
  Word* operator[](int row) { return &bits_[static_cast<std::size_t>(row) * words_]; }
  const Word* operator[](int row) const { return &bits_[static_cast<std::size_t>(row) * words_]; }

 private:
  int words_;
  std::vector<Word> bits_;
};

/// A graph as lists and as a matrix of bits.
class BitGraph {
 public:
  explicit BitGraph(const Graph& lists)
      : lists_(lists),
        words_((count_of(lists) + block_bits - 1) / block_bits * block_words),
        rows_(count_of(lists), words_),
        all_(words_) {
    for (int vertex = 0; vertex < size(); ++vertex) {
      flip_bit(all_.data(), vertex);
      for (const int neighbour : lists[vertex]) flip_bit(rows_[vertex], neighbour);
    }
  }

  int size() const { return count_of(lists_); }
  int words() const { return words_; }
  /// Those that hold a vertex; the rest are padding.
  int used_words() const { return (size() + word_bits - 1) / word_bits; }
  const Graph& lists() const { return lists_; }
  const Word* row(int vertex) const { return rows_[vertex]; }
  const std::vector<Word>& all() const { return all_; }

  /// Which of `among` have no neighbour in `set`, at most one, and at most two.
  void classify(std::span<const int> set, const Word* __restrict among, Word* __restrict none,
                Word* __restrict up_to_one, Word* __restrict up_to_two) const {
    for (int block = 0; block < words_; block += block_words) {
      Word once[block_words] = {};
      Word twice[block_words] = {};
      Word thrice[block_words] = {};
      for (const int member : set) {
        const Word* neighbours = row(member) + block;
        for (int word = 0; word < block_words; ++word) {
          thrice[word] |= twice[word] & neighbours[word];
          twice[word] |= once[word] & neighbours[word];
          once[word] |= neighbours[word];
        }
      }
      for (int word = 0; word < block_words; ++word) {
        none[block + word] = among[block + word] & ~once[word];
        up_to_one[block + word] = among[block + word] & ~twice[word];
        up_to_two[block + word] = among[block + word] & ~thrice[word];
      }
    }
  }
  int steps_to_classify(std::span<const int> set) const {
    constexpr int steps_per_block = 6;
    constexpr int steps_per_member_and_block = 2;
    return (steps_per_block + steps_per_member_and_block * count_of(set)) * words_ / block_words;
  }

 private:
  const Graph& lists_;
  int words_;
  BitRows rows_;
  std::vector<Word> all_;
};

}  // namespace chromasim::search
