#pragma once

// Sorting by counting, a few bits at a time. On a million keys it is several times faster than comparing.

#include <cstdint>
#include <vector>

namespace chromasim {

/// The positions of the keys from least to greatest. Equal keys keep their order.
std::vector<int> radix_order(const std::vector<std::uint64_t>& keys);

/// A key that sorts as the number does.
std::uint64_t radix_key(double number);

}  // namespace chromasim
