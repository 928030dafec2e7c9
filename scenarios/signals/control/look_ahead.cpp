// A rolling multi-coloring of what a light can see. The colors are stages, and a sequence gives each a
// stretch of time. Last second's sequence is the start, and small changes to it are kept when the forecast's
// sum of completion times does not rise.

#include <algorithm>

#include "core/support/containers.hpp"
#include "core/support/random.hpp"
#include "scenarios/signals/control/controllers.hpp"
#include "scenarios/signals/control/forecast.hpp"

namespace chromasim::signals {
namespace {

/// Few, since each second goes on from the last one's best.
constexpr int tries_in_a_second = 300;
/// Enough for a round of the junction, and for the first stage to come again.
constexpr int most_turns = 6;
constexpr float longest_turn = 60;
/// Of a try, so that two changes that only pay together are found too.
constexpr double chance_of_another_change = 0.4;

class LookAhead : public Controller {
 public:
  LookAhead(const Light& light, std::span<const Stage> stages) : stages_(stages), forecast_(light, stages) {}

  Decision decide(const Moment& moment) override {
    note_useful_stages(moment.sight);
    if (useful_.empty()) return {moment.stage == Moment::no_stage ? 0 : moment.stage};
    carry_over(moment);
    forecast_.begin(moment);
    improve();

    forecast_.cost_of(best_);
    const bool is_over = best_.size() > 1 && forecast_.end_of(0) <= 0;
    Decision decision{best_[is_over ? 1 : 0].stage};
    for (int queue = 0; queue < count_of(moment.sight.queues); ++queue) {
      for (int place = 0; place < count_of(moment.sight.queues[queue]); ++place) {
        const Comer& comer = moment.sight.queues[queue][place];
        if (comer.is_next && !comer.is_walker)
          decision.passes.emplace_back(comer.number, forecast_.pass_of(queue, place));
      }
    }
    return decision;
  }

 private:
  void note_useful_stages(const Sight& sight) {
    SignalSet called;
    for (const Queue& queue : sight.queues) {
      for (const Comer& comer : queue) called.set(comer.signal);
    }
    useful_ = indices(count_of(stages_));
    std::erase_if(useful_, [&](int stage) { return !intersect(stages_[stage].greens, called); });
  }

  void carry_over(const Moment& moment) {
    const int stage = moment.stage == Moment::no_stage ? useful_.front() : moment.stage;
    const auto current = std::ranges::find(best_, stage, &Turn::stage);
    if (current == best_.end()) {
      best_.insert(best_.begin(), {stage, longest_turn / 2});
    } else {
      best_.erase(best_.begin(), current);
    }
    best_.front().most_seconds = std::max(0.0F, best_.front().most_seconds - 1);
  }

  /// Short turns are the likelier.
  float any_length() {
    const auto root = static_cast<float>(random_.uniform());
    return longest_turn * root * root;
  }

  void change(Sequence& sequence) {
    enum Kind { nudge, set_length, insert, cut_in, remove, swap, replace, kinds };
    constexpr float widest_nudge = 5;
    const int count = count_of(sequence);
    const int any = random_.below(count);
    const int later = 1 + random_.below(count);  // May be the end.
    switch (random_.below<int>(kinds)) {
      case nudge:
        sequence[any].most_seconds += widest_nudge * static_cast<float>(2 * random_.uniform() - 1);
        sequence[any].most_seconds = std::clamp(sequence[any].most_seconds, 0.0F, longest_turn);
        break;
      case set_length:
        sequence[any].most_seconds = any_length();
        break;
      case insert:
        sequence.insert(sequence.begin() + later, {random_.pick(useful_), any_length()});
        break;
      case cut_in: {
        const Turn rest = sequence[any];
        sequence[any].most_seconds = any_length();
        sequence.insert(sequence.begin() + any + 1, {{random_.pick(useful_), any_length()}, rest});
        break;
      }
      case remove:
        if (later < count) sequence.erase(sequence.begin() + later);
        break;
      case swap:
        if (later + 1 < count) std::swap(sequence[later], sequence[later + 1]);
        break;
      default:
        if (later < count) sequence[later].stage = random_.pick(useful_);
    }
  }

  void improve() {
    float least_cost = forecast_.cost_of(best_);
    Sequence tried;
    for (int attempt = 0; attempt < tries_in_a_second; ++attempt) {
      tried = best_;
      do change(tried);
      while (random_.chance(chance_of_another_change));
      const auto repeats = std::ranges::unique(tried, {}, &Turn::stage);
      tried.erase(repeats.begin(), repeats.end());
      tried.resize(std::min(count_of(tried), most_turns));
      const float cost = forecast_.cost_of(tried);
      if (cost > least_cost) continue;
      least_cost = cost;
      std::swap(best_, tried);
    }
  }

  std::span<const Stage> stages_;
  Forecast forecast_;
  Random random_{1};
  std::vector<int> useful_;
  Sequence best_;
};

}  // namespace

std::unique_ptr<Controller> look_ahead(const Light& light, std::span<const Stage> stages) {
  return std::make_unique<LookAhead>(light, stages);
}

}  // namespace chromasim::signals
