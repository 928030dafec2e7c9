#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <string_view>
#include <utility>

namespace chromasim {

/// SplitMix64 with its own distributions: those of <random> differ between standard libraries,
/// and a seed must give the same result everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(scramble(seed)) {}

  /// An independent stream, so that draws for one purpose never shift those for another.
  Random stream(std::uint64_t number) const { return Random(state_ ^ scramble(number + step)); }
  Random stream(std::string_view name) const {
    std::uint64_t hash = 0;
    for (const char letter : name) hash = scramble(hash + static_cast<unsigned char>(letter) + step);
    return stream(hash);
  }

  std::uint64_t bits() { return scramble(state_ += step); }

  /// Uniform in [0, bound).
  template <class Integer>
  Integer below(Integer bound) {
    __extension__ using Wide = unsigned __int128;
    return static_cast<Integer>((static_cast<Wide>(bits()) * static_cast<std::uint64_t>(bound)) >> 64);
  }
  std::int64_t between(std::int64_t low, std::int64_t high) { return low + below(high - low + 1); }

  /// Uniform in (0, 1).
  double uniform() { return (static_cast<double>(bits() >> 12) + 0.5) * 0x1p-52; }
  bool chance(double probability) { return uniform() < probability; }
  double exponential() { return -std::log(uniform()); }
  double normal() {
    const double radius = std::sqrt(2 * exponential());
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

  template <class Items>
  const auto& pick(const Items& items) {
    return items[below(items.size())];
  }
  template <class Items>
  void shuffle(Items& items) {
    for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  static constexpr std::uint64_t step = 0x9E3779B97F4A7C15;

  static std::uint64_t scramble(std::uint64_t value) {
    value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
    value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
    return value ^ (value >> 31);
  }

  std::uint64_t state_;
};

}  // namespace chromasim
