#include "scenarios/signals/program_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/signals/light.hpp"

namespace chromasim::signals {
namespace {

/// Sums of durations such as 0.1 s are not exact.
constexpr double slack = 1e-6;

class ProgramJudge {
 public:
  ProgramJudge(const Program& program, const Standard& standard)
      : phases_(program.phases), standard_(standard), foes_(standard.movements.size()) {
    for (const auto& [a, b] : standard.conflicts) {
      foes_[a].push_back(b);
      foes_[b].push_back(a);
    }
  }

  std::vector<Finding> judge() {
    for (int phase = 0; phase < count_of(phases_); ++phase) {
      check_foes(phase);
      for (const int next : phases_[phase].next) {
        for (int movement = 0; movement < count_of(foes_); ++movement) check_change(phase, next, movement);
      }
    }
    const std::vector<int> recurring = recurring_phases();
    for (int movement = 0; movement < count_of(foes_) && !recurring.empty(); ++movement)
      check_service(movement, recurring);
    std::ranges::stable_sort(findings_, {},
                             [](const Finding& found) { return found.phase.value_or(INT32_MAX); });
    return std::move(findings_);
  }

 private:
  char letter(int phase, int movement) const {
    return phases_[phase].state[standard_.movements[movement].signal];
  }
  std::string name(int movement) const { return printable(standard_.movements[movement].id); }
  bool is_crossing(int movement) const { return standard_.movements[movement].crossing > 0; }
  bool yields(int phase, int minor, int major) const {
    return letter(phase, minor) == 'g' && standard_.may_yield.contains({minor, major});
  }

  void report(Fault fault, std::optional<int> phase, std::vector<int> movements, std::string message) {
    if (reported_.emplace(fault, phase, movements).second)
      findings_.push_back({fault, phase, std::move(movements), std::move(message)});
  }

  /// Calls `visit(phase, seconds)` for each phase that can begin less than `limit` after `first` does, with
  /// the soonest that it can. It looks beyond a phase only if that returns true.
  template <class Visit>
  void look_ahead(int first, double limit, Visit visit) const {
    MinHeap<std::pair<double, int>> open;
    std::set<int> seen;
    open.emplace(0, first);
    while (!open.empty() && open.top().first < limit - slack) {
      const auto [seconds, phase] = open.top();
      open.pop();
      if (!seen.insert(phase).second || !visit(phase, seconds)) continue;
      for (const int next : phases_[phase].next) open.emplace(seconds + phases_[phase].seconds, next);
    }
  }

  void check_foes(int phase) {
    for (const auto& [a, b] : standard_.conflicts) {
      if (!is_green(letter(phase, a)) || !is_green(letter(phase, b))) continue;
      if (yields(phase, a, b) || yields(phase, b, a)) continue;
      const bool both_lead = letter(phase, a) == 'G' && letter(phase, b) == 'G';
      report(Fault::foes_green, phase, {a, b},
             fmt::format("{} and {} conflict, and {}", name(a), name(b),
                         both_lead ? "both have priority green"
                                   : "the network does not let the one with a yielding green give way"));
    }
  }

  void check_change(int phase, int next, int movement) {
    const char before = letter(phase, movement);
    const char after = letter(next, movement);
    if (is_yellow(before) && is_green(after))
      report(Fault::green_after_yellow, next, {movement},
             name(movement) + " turns green straight after yellow");
    if (!is_green(before) && is_green(after)) check_green(next, movement);
    if (is_green(before) && (is_yellow(after) || is_red(after) || after == 's')) {
      if (!is_crossing(movement)) check_yellow(next, movement);
      if (is_crossing(movement))
        check_clearance(next, movement, seconds_to_cross(standard_.movements[movement]));
    }
    if (is_yellow(after)) check_yellow_is_alone(phase, next, movement);
    const bool turns_red = (is_green(before) || is_yellow(before)) && is_red(after);
    if (turns_red && !is_crossing(movement)) check_clearance(next, movement, standard_.all_red);
  }

  void check_green(int first, int movement) {
    look_ahead(first, standard_.min_green, [&](int phase, double seconds) {
      if (is_green(letter(phase, movement))) return true;
      report(Fault::min_green, first, {movement},
             fmt::format("{} has {} s of green, and needs {}", name(movement), decimal(seconds),
                         decimal(standard_.min_green)));
      return false;
    });
  }

  void check_yellow(int first, int movement) {
    look_ahead(first, standard_.yellow, [&](int phase, double seconds) {
      const char shown = letter(phase, movement);
      if (is_yellow(shown) || is_green(shown)) return is_yellow(shown);
      report(Fault::yellow, first, {movement},
             seconds == 0 ? name(movement) + " turns red with no yellow"
                          : fmt::format("{} has {} s of yellow, and needs {}", name(movement),
                                        decimal(seconds), decimal(standard_.yellow)));
      return false;
    });
  }

  /// Whether the foe gains a right in `phase` that the movement must first have made room for.
  bool is_let_in(int before, int phase, int foe, int movement) const {
    const char was = letter(before, foe);
    const char is = letter(phase, foe);
    const bool gains = (is == 'G' && was != 'G') || (is == 'g' && !is_green(was));
    return gains && !yields(phase, foe, movement);
  }

  void check_yellow_is_alone(int before, int phase, int movement) {
    for (const int foe : foes_[movement]) {
      if (!is_let_in(before, phase, foe, movement)) continue;
      report(Fault::clearance, phase, {movement, foe},
             fmt::format("{} turns green while {} has yellow", name(foe), name(movement)));
    }
  }

  /// The movement turns red in `first`.
  void check_clearance(int first, int movement, double needed) {
    look_ahead(first, needed, [&](int phase, double seconds) {
      if (is_green(letter(phase, movement))) return false;
      for (const int foe : foes_[movement]) {
        const bool was_let_in = std::ranges::any_of(
            previous_[phase], [&](int before) { return is_let_in(before, phase, foe, movement); });
        if (!was_let_in) continue;
        report(Fault::clearance, phase, {movement, foe},
               fmt::format("{} turns green {} s after {} turned red, which needs {} s to clear", name(foe),
                           decimal(seconds), name(movement), decimal(needed)));
      }
      return true;
    });
  }

  std::vector<std::vector<int>> previous_phases() const {
    std::vector<std::vector<int>> previous(phases_.size());
    for (int phase = 0; phase < count_of(phases_); ++phase) {
      for (const int next : phases_[phase].next) previous[next].push_back(phase);
    }
    return previous;
  }

  /// Those that are left once every phase that nothing leads to has been struck out.
  std::vector<int> recurring_phases() const {
    std::vector<int> ways_in;
    std::vector<int> struck;
    for (int phase = 0; phase < count_of(phases_); ++phase) {
      ways_in.push_back(count_of(previous_[phase]));
      if (previous_[phase].empty()) struck.push_back(phase);
    }
    for (std::size_t at = 0; at < struck.size(); ++at) {
      for (const int next : phases_[struck[at]].next) {
        if (--ways_in[next] == 0) struck.push_back(next);
      }
    }
    std::vector<int> recurring = indices(count_of(phases_));
    std::erase_if(recurring, [&](int phase) { return ways_in[phase] == 0; });
    return recurring;
  }

  void check_service(int movement, const std::vector<int>& recurring) {
    const auto holds_it = [&](int phase) {
      return is_red(letter(phase, movement)) || is_yellow(letter(phase, movement));
    };
    if (std::ranges::all_of(recurring, holds_it))
      return report(Fault::never_served, std::nullopt, {movement}, name(movement) + " never has green");
    for (int first = 0; first < count_of(phases_) && standard_.longest_red; ++first) {
      const bool begins_a_red =
          holds_it(first) && (first == 0 || !std::ranges::all_of(previous_[first], holds_it));
      if (!begins_a_red) continue;
      double seconds = 0;
      int phase = first;
      for (std::size_t steps = 0; steps < phases_.size() && holds_it(phase); ++steps) {
        seconds += phases_[phase].longest;
        phase = phases_[phase].next.front();
      }
      if (seconds <= *standard_.longest_red + slack) continue;
      report(Fault::longest_red, first, {movement},
             fmt::format("{} has no green for {} s, and may wait {}", name(movement), decimal(seconds),
                         decimal(*standard_.longest_red)));
    }
  }

  const std::vector<Phase>& phases_;
  const Standard& standard_;
  std::vector<std::vector<int>> foes_;
  std::vector<std::vector<int>> previous_ = previous_phases();
  std::set<std::tuple<Fault, std::optional<int>, std::vector<int>>> reported_;
  std::vector<Finding> findings_;
};

}  // namespace

std::string_view fault_name(Fault fault) {
  constexpr std::array names{"foes_green", "yellow",       "green_after_yellow", "clearance",
                             "min_green",  "never_served", "longest_red"};
  return names.at(static_cast<std::size_t>(fault));
}

std::vector<Finding> check_program(const Program& program, const Standard& standard) {
  const int letters = std::ranges::max(standard.movements, {}, &Movement::signal).signal + 1;
  for (const Phase& phase : program.phases) {
    if (count_of(phase.state) < letters)
      phase.where.fail(fmt::format("the state has {}, but light {} has {}",
                                   counted(phase.state.size(), "letter"), in_quotes(program.light),
                                   counted(letters, "signal")));
  }
  return ProgramJudge(program, standard).judge();
}

}  // namespace chromasim::signals
