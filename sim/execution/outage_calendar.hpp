#pragma once

#include <compare>
#include <map>
#include <optional>
#include <vector>

#include "core/support/containers.hpp"
#include "sim/execution/recurrence.hpp"

namespace chromasim {

/// The beginnings and ends of outages, in order. The recurring ones are drawn as the run reaches them.
class OutageCalendar {
 public:
  struct Change {
    Outage::Of of = Outage::Of::machine;
    int index = 0;
    bool is_repair = false;
  };

  explicit OutageCalendar(const Environment& environment);

  std::optional<double> next_time() const {
    return events_.empty() ? std::nullopt : std::optional(events_.top().time);
  }
  /// Passes the next event. Nothing changes if another outage keeps the same thing down.
  std::optional<Change> pass();

  /// False when all that is left to come is further failures at random.
  bool may_still_help() const { return fixed_events_left_ > 0 || recurring_spells_on_ > 0; }
  /// How many recurring outages have begun.
  std::size_t recurrences() const { return recurrences_begun_; }

 private:
  static constexpr int fixed = -1;

  struct Event {
    double time = 0;
    Outage::Of of = Outage::Of::machine;
    int index = 0;
    bool is_repair = false;
    int recurrence = fixed;
    bool leads_its_spell = false;  ///< Of those that fail together, one stands for all.

    auto operator<=>(const Event&) const = default;
  };

  void add(const Outage& outage, int recurrence, bool leads_its_spell);
  void draw_next_spell(int recurrence);

  MinHeap<Event> events_;
  std::vector<Recurrence> recurrences_;
  std::map<std::pair<Outage::Of, int>, int> outages_on_;
  std::size_t fixed_events_left_ = 0;
  int recurring_spells_on_ = 0;
  std::size_t recurrences_begun_ = 0;
};

}  // namespace chromasim
