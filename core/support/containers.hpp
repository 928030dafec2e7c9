#pragma once

#include <functional>
#include <numeric>
#include <queue>
#include <vector>

#include "chromasim/detail/lists.hpp"

namespace chromasim {

using detail::Lists;

template <class Item>
using MinHeap = std::priority_queue<Item, std::vector<Item>, std::greater<>>;

/// A size in the type that indices have.
template <class Items>
int count_of(const Items& items) {
  return static_cast<int>(items.size());
}

/// 0, 1, ..., count - 1.
inline std::vector<int> indices(int count) {
  std::vector<int> all(count);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

}  // namespace chromasim
