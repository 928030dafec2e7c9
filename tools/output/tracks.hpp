#pragma once

#include <utility>

#include "core/support/containers.hpp"

namespace chromasim {

/// Spreads intervals, given in order of start, over as few tracks as keep them apart.
class Tracks {
 public:
  /// Returns the lowest track that is free.
  int place(double start, double end) {
    for (; !busy_.empty() && busy_.top().first <= start; busy_.pop()) free_.push(busy_.top().second);
    if (free_.empty()) free_.push(count_of(busy_));
    const int track = free_.top();
    free_.pop();
    busy_.emplace(end, track);
    return track;
  }

 private:
  MinHeap<std::pair<double, int>> busy_;
  MinHeap<int> free_;
};

}  // namespace chromasim
