// The choices are listed once, for two kinds of money: doubles to search with, and integers to prove with.

#include "core/bounds/prices/buyer.hpp"

#include <queue>

#include "core/bounds/prices/ascent.hpp"

namespace chromasim::prices {
namespace {

/// Calls `offer(payment, delay, start_slot, end_slot)`. The payment is linear in the start until the start or
/// the end crosses an edge of a slot, so only those starts, the first and the last are offered.
template <class Money, class Price, class Offer>
void list_starts(const Buyer& buyer, const TimeGrid& grid, Money weight, std::span<const Price> prices,
                 std::vector<Money>& totals, Offer offer) {
  totals.resize(buyer.slot_count() + 1);
  totals[0] = 0;
  for (int at = 0; at < buyer.slot_count(); ++at)
    totals[at + 1] = totals[at] + static_cast<Money>(prices[at]) * grid.width_of(buyer.first + at);
  const auto total_until = [&](Ticks time, Slot slot) {
    const int at = slot - buyer.first;
    return slot == buyer.end ? totals[at]
                             : totals[at] + static_cast<Money>(prices[at]) * (time - grid.start_of(slot));
  };
  const auto advance = [&](Slot slot, Ticks time) {
    while (slot < buyer.end && grid.start_of(slot + 1) <= time) ++slot;
    return slot;
  };
  Slot start_slot = buyer.first;
  Slot end_slot = buyer.first;
  const auto offer_start = [&](Ticks start) {
    start_slot = advance(start_slot, start);
    end_slot = advance(end_slot, start + buyer.hold);
    const Money for_holding = total_until(start + buyer.hold, end_slot) - total_until(start, start_slot);
    offer(weight * (start - buyer.release) + for_holding, start - buyer.release, start_slot, end_slot);
  };

  const Ticks latest_start = buyer.latest_end - buyer.length;
  offer_start(buyer.release);
  for (Slot slot = buyer.first + 1; slot <= buyer.end && grid.start_of(slot) < latest_start; ++slot)
    offer_start(grid.start_of(slot));
  if (latest_start > buyer.release && latest_start <= grid.start_of(buyer.end)) offer_start(latest_start);
  if (grid.is_exact()) return;

  start_slot = buyer.first;
  end_slot = buyer.first;
  for (Slot slot = buyer.first + 1; slot <= buyer.end; ++slot) {
    const Ticks start = grid.start_of(slot) - buyer.hold;
    if (start > buyer.release && start < latest_start) offer_start(start);
  }
}

/// Slot by slot, it keeps the cheapest ticks so far, and calls `offer(payment, delay)` for the best way to
/// end within the slot. It tells `change(slot, amount)` of each tick that it takes or gives back.
template <class Money, class Price, class Offer, class Change>
void list_ends(const Buyer& buyer, const TimeGrid& grid, Money weight, std::span<const Price> prices,
               Offer offer, Change change) {
  struct Held {
    Price price = 0;
    Slot slot = 0;
    mutable Ticks amount = 0;

    bool operator<(const Held& other) const {
      return std::pair(price, slot) < std::pair(other.price, other.slot);
    }
  };
  std::priority_queue<Held> dearest;
  Ticks lacking = buyer.length;
  Money for_holding = 0;
  for (Slot slot = buyer.first; slot <= buyer.end; ++slot) {
    const Ticks from = std::max(buyer.release, grid.start_of(slot));
    const Ticks until = slot < buyer.end ? grid.start_of(slot + 1) : from + buyer.length;
    const Ticks room = std::min(until, buyer.latest_end) - from;
    if (room <= 0) return;
    const Price price = slot < buyer.end ? prices[slot - buyer.first] : 0;
    Ticks taken = 0;
    const auto take = [&](Ticks amount) {
      taken += amount;
      for_holding += static_cast<Money>(price) * amount;
      change(slot, amount);
    };
    const auto trade_those_above = [&](Money limit) {
      while (taken < room && !dearest.empty() && dearest.top().price > limit) {
        const Held& held = dearest.top();
        const Ticks amount = std::min(held.amount, room - taken);
        take(amount);
        for_holding -= static_cast<Money>(held.price) * amount;
        change(held.slot, -amount);
        held.amount -= amount;
        if (held.amount == 0) dearest.pop();
      }
    };
    if (lacking > 0) take(std::min(lacking, room));
    lacking -= taken;
    trade_those_above(price + weight);  // Each tick of this slot also ends the job a tick later.
    const Ticks delay = from + taken - buyer.release - buyer.length;
    if (lacking == 0 && taken > 0) offer(weight * delay + for_holding, delay);
    trade_those_above(price);
    if (taken > 0) dearest.push({price, slot, taken});
  }
}

}  // namespace

Cost least_payment(const Buyer& buyer, const TimeGrid& grid, Cost weight, std::span<const Cost> prices) {
  std::optional<Cost> least;
  const auto offer = [&](Cost payment, auto...) { least = std::min(least.value_or(payment), payment); };
  if (buyer.may_pause) {
    list_ends(buyer, grid, weight, prices, offer, [](Slot, Ticks) {});
  } else {
    std::vector<Cost> totals;
    list_starts(buyer, grid, weight, prices, totals, offer);
  }
  return least.value();
}

Blend Blender::blend(const Buyer& buyer, double weight, std::span<const float> prices, float temperature,
                     std::span<float> usage) {
  choices_.clear();
  changes_.clear();
  if (buyer.may_pause) {
    const auto offer = [&](double payment, Ticks delay) { choices_.push_back({payment, delay}); };
    const auto change = [&](Slot slot, Ticks amount) {
      changes_.push_back({count_of(choices_), slot, amount});
    };
    list_ends(buyer, grid_, weight, prices, offer, change);
  } else {
    const auto offer = [&](double payment, Ticks delay, Slot start_slot, Slot end_slot) {
      choices_.push_back({payment, delay, start_slot, end_slot});
    };
    list_starts(buyer, grid_, weight, prices, totals_, offer);
  }
  const Blend blend = weigh_choices(weight * static_cast<double>(buyer.length), temperature);
  std::ranges::fill(usage, 0);
  if (buyer.may_pause) {
    use_with_pauses(buyer, usage);
  } else {
    use_whole(buyer, usage);
  }
  return blend;
}

Blend Blender::weigh_choices(double least_scale, float temperature) {
  Blend blend{.least_payment = choices_.front().payment};
  for (const Choice& choice : choices_) blend.least_payment = std::min(blend.least_payment, choice.payment);
  const double per_money = 1 / (temperature * (blend.least_payment + least_scale));
  chances_.resize(choices_.size());
  float total = 0;
  for (std::size_t at = 0; at < choices_.size(); ++at) {
    chances_[at] = likelihood(static_cast<float>((choices_[at].payment - blend.least_payment) * per_money));
    total += chances_[at];
  }
  for (std::size_t at = 0; at < choices_.size(); ++at) {
    if (chances_[at] == 0) continue;
    chances_[at] /= total;
    blend.mean_delay += chances_[at] * static_cast<double>(choices_[at].delay);
  }
  return blend;
}

/// Each choice is a step up at its start and a step down at its end.
void Blender::use_whole(const Buyer& buyer, std::span<float> usage) {
  steps_.assign(usage.size(), 0);
  const auto add_step = [&](Ticks time, Slot slot, float height) {
    if (slot == buyer.end) return;
    const float missed =
        static_cast<float>(time - grid_.start_of(slot)) / static_cast<float>(grid_.width_of(slot));
    steps_[slot - buyer.first] += height;
    usage[slot - buyer.first] -= height * missed;
  };
  for (std::size_t at = 0; at < choices_.size(); ++at) {
    if (chances_[at] == 0) continue;
    const Choice& choice = choices_[at];
    const Ticks start = buyer.release + choice.delay;
    add_step(start, choice.start_slot, chances_[at]);
    add_step(start + buyer.hold, choice.end_slot, -chances_[at]);
  }
  float level = 0;
  for (std::size_t at = 0; at < usage.size(); ++at) {
    level += steps_[at];
    usage[at] += level;
  }
}

void Blender::use_with_pauses(const Buyer& buyer, std::span<float> usage) {
  // Each chance becomes that of its own choice or a later one.
  chances_.push_back(0);
  for (int at = count_of(choices_) - 1; at >= 0; --at) chances_[at] += chances_[at + 1];
  for (const auto& [choice, slot, amount] : changes_) {
    if (slot == buyer.end || chances_[choice] == 0) continue;
    usage[slot - buyer.first] +=
        chances_[choice] * static_cast<float>(amount) / static_cast<float>(grid_.width_of(slot));
  }
}

}  // namespace chromasim::prices
