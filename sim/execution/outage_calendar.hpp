#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "chromasim/simulation.hpp"

namespace chromasim {

/// The beginnings and ends of outages, in order. Outages of one thing that overlap or touch are one.
class OutageCalendar {
 public:
  struct Event {
    double time = 0;
    bool is_repair = false;
    Outage::Of of = Outage::Of::machine;
    int index = 0;
  };

  explicit OutageCalendar(std::vector<Outage> outages) {
    std::ranges::sort(outages, {},
                      [](const Outage& outage) { return std::tuple(outage.of, outage.index, outage.start); });
    for (std::size_t at = 0; at < outages.size();) {
      Outage whole = outages[at];
      for (; at < outages.size() && outages[at].of == whole.of && outages[at].index == whole.index &&
             outages[at].start <= whole.end;
           ++at) {
        whole.end = std::max(whole.end, outages[at].end);
      }
      events_.push_back({whole.start, false, whole.of, whole.index});
      if (std::isfinite(whole.end)) events_.push_back({whole.end, true, whole.of, whole.index});
    }
    std::ranges::stable_sort(events_, {}, &Event::time);
  }

  const Event* next() const { return next_ < events_.size() ? &events_[next_] : nullptr; }
  void pass() { ++next_; }

 private:
  std::vector<Event> events_;
  std::size_t next_ = 0;
};

}  // namespace chromasim
