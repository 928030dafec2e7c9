#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace chromasim::prices {

/// How boldly to move. Both fall as the budget runs down.
struct Pace {
  float step = 0;         ///< The most by which a price changes at once, as a share of itself.
  float temperature = 0;  ///< Choices within about this share of the best count as good too.
};

/// How likely a choice is beside the best one, when it is worse by this many temperatures. It is close to
/// exp(-x), but quick, the same on every machine, and 0 from `farthest_choice` on.
inline constexpr float farthest_choice = 8;
inline float likelihood(float x) {
  const float root = std::max(0.0F, 1 - x / farthest_choice);
  const float square = root * root;
  const float fourth = square * square;
  return fourth * fourth;
}

/// Numbers that rise while their gradient is positive and fall while it is negative, each by a share of its
/// own size. A number whose gradient keeps changing sign slows down, as in Kingma and Ba's Adam.
class Climbers {
 public:
  explicit Climbers(std::size_t count, float start = 0)
      : values_(count, start), trends_(count), swings_(count) {}

  std::vector<float>& values() { return values_; }
  const std::vector<float>& values() const { return values_; }

  /// A number moves as if it were larger by `seed`, or it could never leave 0. It stays below `most`.
  void climb(const float* __restrict gradients, float step, float seed, float most) {
    float* __restrict values = values_.data();
    float* __restrict trends = trends_.data();
    float* __restrict swings = swings_.data();
    const std::size_t count = values_.size();
    for (std::size_t at = 0; at < count; ++at) {
      trends[at] = trend_memory * trends[at] + (1 - trend_memory) * (gradients[at] + tiny);
      swings[at] = swing_memory * swings[at] + (1 - swing_memory) * (std::abs(gradients[at]) + tiny);
      const float direction = trends[at] / (swings[at] + std::abs(trends[at]) + calm);
      const float moved = values[at] + step * (values[at] + seed) * direction;
      const float not_negative = moved > 0 ? moved : 0;
      values[at] = not_negative < most ? not_negative : most;
    }
  }

 private:
  // How much of the mean gradient, and of its mean size, is kept from round to round.
  static constexpr float trend_memory = 0.9F;
  static constexpr float swing_memory = 0.95F;
  /// Gradients well below this barely move a number.
  static constexpr float calm = 0.05F;
  /// Keeps the means from decaying into subnormal numbers, which are slow.
  static constexpr float tiny = 1e-12F;

  std::vector<float> values_;
  std::vector<float> trends_;
  std::vector<float> swings_;
};

}  // namespace chromasim::prices
