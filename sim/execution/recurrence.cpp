#include "sim/execution/recurrence.hpp"

#include <tuple>

#include "core/support/containers.hpp"

namespace chromasim {

std::vector<Outage> outages_until(const Environment& environment, double time) {
  std::vector<Recurrence> recurrences(environment.recurring_outages.begin(),
                                      environment.recurring_outages.end());
  std::vector<std::vector<Outage>> next_spells;
  MinHeap<std::pair<double, int>> next_starts;
  for (Recurrence& recurrence : recurrences) {
    next_spells.push_back(recurrence.next());
    next_starts.emplace(next_spells.back().front().start, count_of(next_starts));
  }

  std::vector<Outage> outages = environment.outages;
  for (std::size_t count = 0; count <= most_recurrences; ++count) {
    if (next_starts.empty() || next_starts.top().first > time) break;
    const int earliest = next_starts.top().second;
    next_starts.pop();
    std::vector<Outage>& spells = next_spells[earliest];
    outages.insert(outages.end(), spells.begin(), spells.end());
    spells = recurrences[earliest].next();
    next_starts.emplace(spells.front().start, earliest);
  }
  return outages;
}

std::vector<Outage> joined_outages(std::vector<Outage> outages) {
  std::ranges::sort(outages, {},
                    [](const Outage& outage) { return std::tuple(outage.of, outage.index, outage.start); });
  std::vector<Outage> joined;
  for (const Outage& outage : outages) {
    Outage* last = joined.empty() ? nullptr : &joined.back();
    if (last != nullptr && last->of == outage.of && last->index == outage.index &&
        outage.start <= last->end) {
      last->end = std::max(last->end, outage.end);
    } else {
      joined.push_back(outage);
    }
  }
  return joined;
}

}  // namespace chromasim
