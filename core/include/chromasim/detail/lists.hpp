#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

namespace chromasim::detail {

/// Many short lists in one array. Not part of the public interface.
template <class Item>
class Lists {
 public:
  Lists() = default;

  /// Calls `each(add)` twice, to count and to fill; it must call `add(list, item)` alike both times.
  template <class Each>
  static Lists gather(std::size_t list_count, Each each) {
    Lists lists;
    lists.starts_.assign(list_count + 2, 0);
    each([&](std::size_t list, const Item&) { ++lists.starts_[list + 2]; });
    std::partial_sum(lists.starts_.begin(), lists.starts_.end(), lists.starts_.begin());
    lists.items_.resize(lists.starts_.back());
    each([&](std::size_t list, const Item& item) { lists.items_[lists.starts_[list + 1]++] = item; });
    lists.starts_.pop_back();
    return lists;
  }

  void push_back(std::span<const Item> list) {
    items_.insert(items_.end(), list.begin(), list.end());
    starts_.push_back(items_.size());
  }

  template <class Less>
  void sort_each(Less less) {
    for (std::size_t list = 0; list < size(); ++list) {
      std::sort(items_.begin() + starts_[list], items_.begin() + starts_[list + 1], less);
    }
  }

  /// Drops each item that `same` equates with the one kept before it in its list.
  template <class Same>
  void unique_each(Same same) {
    std::size_t kept = 0;
    for (std::size_t list = 0; list < size(); ++list) {
      const std::size_t first = starts_[list];
      starts_[list] = kept;
      for (std::size_t at = first; at < starts_[list + 1]; ++at) {
        if (kept == starts_[list] || !same(items_[kept - 1], items_[at])) items_[kept++] = items_[at];
      }
    }
    starts_.back() = kept;
    items_.resize(kept);
  }

  std::span<const Item> operator[](std::size_t list) const {
    return {items_.data() + starts_[list], starts_[list + 1] - starts_[list]};
  }
  std::size_t size() const { return starts_.size() - 1; }
  std::size_t item_count() const { return items_.size(); }
  /// Where a list begins among all items, to index data that is kept beside them.
  std::size_t offset(std::size_t list) const { return starts_[list]; }

 private:
  std::vector<std::size_t> starts_{0};
  std::vector<Item> items_;
};

}  // namespace chromasim::detail
