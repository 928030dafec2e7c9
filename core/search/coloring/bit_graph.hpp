#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/graph.hpp"

namespace chromasim::search {

using Word = std::uint64_t;
/// Rows are whole blocks of this many words: the widest vector register.
inline constexpr int block_words = 8;

inline bool has_bit(const Word* bits, int index) {
  return (bits[index >> 6] >> (index & 63) & 1) != 0;
}
inline void flip_bit(Word* bits, int index) {
  bits[index >> 6] ^= Word{1} << (index & 63);
}

/// Calls `visit(index)` for each set bit of the row's word number `word`.
template <class Visit>
void for_each_bit(Word bits, int word, Visit visit) {
  for (; bits != 0; bits &= bits - 1) visit(64 * word + std::countr_zero(bits));
}

/// The first set bit from a random place on, or -1.
inline int pick_bit(const Word* bits, int words, std::uint64_t random) {
  auto word = static_cast<int>((random >> 32) * words >> 32);
  const auto turn = static_cast<int>(random & 63);
  for (int tried = 0; tried < words; ++tried) {
    if (bits[word] != 0) return 64 * word + ((std::countr_zero(std::rotr(bits[word], turn)) + turn) & 63);
    if (++word == words) word = 0;
  }
  return -1;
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
        words_((count_of(lists) + 64 * block_words - 1) / (64 * block_words) * block_words),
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
  int used_words() const { return (size() + 63) / 64; }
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
    return (6 + 2 * count_of(set)) * words_ / block_words;
  }

 private:
  const Graph& lists_;
  int words_;
  BitRows rows_;
  std::vector<Word> all_;
};

}  // namespace chromasim::search
