#include "sim/execution/outage_calendar.hpp"

#include <cmath>

namespace chromasim {

OutageCalendar::OutageCalendar(const Environment& environment)
    : recurrences_(environment.recurring_outages.begin(), environment.recurring_outages.end()) {
  for (const Outage& outage : joined_outages(environment.outages)) add(outage, fixed, false);
  fixed_events_left_ = events_.size();
  for (int recurrence = 0; recurrence < count_of(recurrences_); ++recurrence) draw_next_spell(recurrence);
}

void OutageCalendar::add(const Outage& outage, int recurrence, bool leads_its_spell) {
  events_.push({outage.start, outage.of, outage.index, false, recurrence, leads_its_spell});
  if (std::isfinite(outage.end))
    events_.push({outage.end, outage.of, outage.index, true, recurrence, leads_its_spell});
}

void OutageCalendar::draw_next_spell(int recurrence) {
  const std::vector<Outage> together = recurrences_[recurrence].next();
  for (const Outage& outage : together) add(outage, recurrence, &outage == &together.front());
}

std::optional<OutageCalendar::Change> OutageCalendar::pass() {
  const Event event = events_.top();
  events_.pop();
  const int step = event.is_repair ? -1 : 1;
  if (event.recurrence == fixed) {
    --fixed_events_left_;
  } else {
    recurring_spells_on_ += step;
  }
  if (event.leads_its_spell && event.is_repair) draw_next_spell(event.recurrence);
  if (event.leads_its_spell && !event.is_repair) ++recurrences_begun_;

  int& outages_on = outages_on_[{event.of, event.index}];
  outages_on += step;
  const bool changes = outages_on == (event.is_repair ? 0 : 1);
  if (!changes) return std::nullopt;
  return Change{event.of, event.index, event.is_repair};
}

}  // namespace chromasim
