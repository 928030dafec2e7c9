#pragma once

#include <vector>

namespace chromasim {

/// A set of small integers with constant-time insertion, removal and access by position.
class IndexSet {
 public:
  explicit IndexSet(std::size_t bound = 0) : position_(bound, absent) {}

  bool contains(int item) const { return position_[item] != absent; }
  void insert(int item) {
    if (contains(item)) return;
    position_[item] = static_cast<int>(items_.size());
    items_.push_back(item);
  }
  void erase(int item) {
    if (!contains(item)) return;
    items_[position_[item]] = items_.back();
    position_[items_.back()] = position_[item];
    position_[item] = absent;
    items_.pop_back();
  }
  void clear() {
    for (const int item : items_) position_[item] = absent;
    items_.clear();
  }

  const std::vector<int>& items() const { return items_; }
  std::size_t size() const { return items_.size(); }
  bool empty() const { return items_.empty(); }

 private:
  static constexpr int absent = -1;

  std::vector<int> items_;
  std::vector<int> position_;
};

}  // namespace chromasim
