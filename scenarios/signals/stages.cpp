#include "scenarios/signals/stages.hpp"

#include <algorithm>
#include <map>

#include "core/support/containers.hpp"
#include "core/support/random.hpp"

namespace chromasim::signals {
namespace {

/// Greedy fillings in so many orders find all the stages of an ordinary junction.
constexpr int orders_tried = 300;
/// More would only thin out the search.
constexpr std::size_t most_stages_of_cars = 40;

std::vector<SignalSet> signals_by_lane(const Light& light) {
  std::vector<SignalSet> lanes;
  std::map<std::string, int> index_of_lane;
  for (int signal = 0; signal < light.size(); ++signal) {
    const auto [found, is_new] = index_of_lane.try_emplace(light.movement(signal).lane, count_of(lanes));
    if (is_new || !light.fits(signal, lanes[found->second])) {
      lanes.emplace_back().set(signal);
    } else {
      lanes[found->second].set(signal);
    }
  }
  return lanes;
}

SignalSet yielding_in(const Light& light, const SignalSet& greens) {
  SignalSet yielding;
  for (const int signal : members_of(greens)) yielding[signal] = intersect(light.yields_to(signal), greens);
  return yielding;
}

class StageFinder {
 public:
  explicit StageFinder(const Light& light) : light_(light), lanes_(signals_by_lane(light)) {
    for (int signal = 0; signal < light.size(); ++signal)
      (light.crossings()[signal] ? crossings_ : of_cars_).push_back(signal);
  }

  std::vector<Stage> find() {
    std::vector<SignalSet> lanes = lanes_;
    std::erase_if(lanes, [&](const SignalSet& lane) { return intersect(lane, light_.crossings()); });
    // Each lane leads once whatever the limit, so that none is left out.
    for (const SignalSet& lane : lanes) add(with_lanes(lane, lanes, true));
    Random random(1);
    for (int attempt = 0; attempt < orders_tried && stages_.size() < most_stages_of_cars; ++attempt) {
      random.shuffle(lanes);
      add(with_lanes({}, lanes, attempt % 2 == 0));
    }
    if (!crossings_.empty()) add_crossings(lanes);
    return std::move(stages_);
  }

 private:
  /// Without `may_yield`, no lane is added beside a foe, so turns are protected.
  SignalSet with_lanes(SignalSet greens, const std::vector<SignalSet>& lanes, bool may_yield) const {
    const auto fits = [&](int signal) {
      return may_yield ? light_.fits(signal, greens) : !intersect(light_.foes(signal), greens);
    };
    for (const SignalSet& lane : lanes) {
      if (std::ranges::all_of(members_of(lane), fits)) greens |= lane;
    }
    // What is left may join if it makes nobody else give way.
    for (const int signal : of_cars_) {
      const SignalSet hindered = light_.foes(signal) & ~light_.yields_to(signal);
      if (light_.fits(signal, greens) && !intersect(hindered, greens)) greens.set(signal);
    }
    return greens;
  }

  /// A crossing takes long to clear, so each stage is there with its crossings and without.
  void add_crossings(const std::vector<SignalSet>& lanes) {
    for (const Stage& stage : std::vector(stages_)) add(filled(light_, stage.greens, crossings_));
    for (const SignalSet& lane : lanes_) {
      if (!intersect(lane, light_.crossings())) continue;
      const SignalSet greens = with_lanes(lane, lanes, true);
      add(filled(light_, greens, crossings_));
      add(greens & ~light_.crossings());
    }
    add(with_lanes(filled(light_, {}, crossings_), lanes, true));
  }

  void add(const SignalSet& greens) {
    if (greens.any() && std::ranges::count(stages_, greens, &Stage::greens) == 0)
      stages_.push_back({greens, yielding_in(light_, greens)});
  }

  const Light& light_;
  std::vector<SignalSet> lanes_;
  std::vector<int> of_cars_;
  std::vector<int> crossings_;
  std::vector<Stage> stages_;
};

}  // namespace

SignalSet filled(const Light& light, SignalSet greens, std::span<const int> order) {
  for (const int signal : order) {
    if (light.fits(signal, greens)) greens.set(signal);
  }
  return greens;
}

std::vector<Stage> stages_of(const Light& light) {
  return StageFinder(light).find();
}

}  // namespace chromasim::signals
