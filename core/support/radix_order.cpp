#include "core/support/radix_order.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "core/support/containers.hpp"

namespace chromasim {
namespace {

/// The counts of this many bits, and the places that they point to, still fit in the cache.
constexpr int digit_bits = 11;
constexpr std::size_t digit_values = std::size_t{1} << digit_bits;

struct KeyedPosition {
  std::uint64_t key = 0;
  int position = 0;
};

void sort_by_digit(const std::vector<KeyedPosition>& from, std::vector<KeyedPosition>& to, int shift) {
  const auto digit_of = [&](const KeyedPosition& item) { return (item.key >> shift) % digit_values; };
  std::vector<int> next_place(digit_values + 1);
  for (const KeyedPosition& item : from) ++next_place[digit_of(item) + 1];
  std::partial_sum(next_place.begin(), next_place.end(), next_place.begin());
  for (const KeyedPosition& item : from) {
    int& place = next_place[digit_of(item)];
    to[place] = item;
    ++place;
  }
}

}  // namespace

std::vector<int> radix_order(const std::vector<std::uint64_t>& keys) {
  std::vector<int> order = indices(count_of(keys));
  if (std::ranges::is_sorted(keys)) return order;
  if (keys.size() < digit_values) {
    std::ranges::stable_sort(order, {}, [&](int position) { return keys[position]; });
    return order;
  }

  std::vector<KeyedPosition> items;
  items.reserve(keys.size());
  std::uint64_t bits_that_differ = 0;
  for (const int position : order) {
    items.push_back({keys[position], position});
    bits_that_differ |= keys[position] ^ keys.front();
  }
  std::vector<KeyedPosition> sorted(items.size());
  while (bits_that_differ != 0) {
    const int shift = std::countr_zero(bits_that_differ);
    sort_by_digit(items, sorted, shift);
    std::swap(items, sorted);
    bits_that_differ &= ~((digit_values - 1) << shift);
  }
  std::ranges::transform(items, order.begin(), &KeyedPosition::position);
  return order;
}

std::uint64_t radix_key(double number) {
  constexpr std::uint64_t sign = std::uint64_t{1} << 63;
  const auto bits = std::bit_cast<std::uint64_t>(number + 0.0);  // The sum turns -0 into 0.
  return (bits & sign) != 0 ? ~bits : bits | sign;
}

}  // namespace chromasim
