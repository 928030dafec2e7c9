#include "scenarios/signals/control/signal_box.hpp"

#include <algorithm>

#include "core/support/containers.hpp"

namespace chromasim::signals {

SignalBox::SignalBox(const Light& light, std::span<const Stage> stages, int longest_red)
    : light_(light),
      stages_(stages),
      longest_red_(longest_red),
      heads_(light),
      green_from_(light.size()),
      called_since_(light.size()) {}

void SignalBox::note_calls(const Sight& sight) {
  SignalSet called;
  for (const Queue& queue : sight.queues) {
    for (const Comer& comer : queue) {
      if (comer.is_next && comer.is_standing) called.set(comer.signal);
    }
  }
  for (int signal = 0; signal < light_.size(); ++signal) {
    std::optional<int>& since = called_since_[signal];
    if (!called[signal] || heads_.greens()[signal]) {
      since.reset();
    } else if (!since) {
      since = heads_.now();
    }
  }
}

/// Serves the calls oldest first, on paper, each turn taking as long as a turn can. If one turn more would
/// make a call late, the first must begin now.
std::optional<int> SignalBox::overdue_stage() const {
  std::vector<int> calls = indices(light_.size());
  std::erase_if(calls, [&](int signal) { return !called_since_[signal]; });
  std::ranges::stable_sort(calls, {}, [&](int signal) { return *called_since_[signal]; });
  int longest_clearance = 0;
  for (int signal = 0; signal < light_.size(); ++signal)
    longest_clearance = std::max(longest_clearance, light_.clearance(signal) + Heads::longest_hold);
  // A second more, for a signal that must show red between its yellow and its next green.
  const int turn = longest_clearance + 1 + light_.timings().min_green;

  std::optional<int> first;
  int green_by = heads_.now() + turn + longest_clearance + 1;
  while (!calls.empty()) {
    // Older calls count for more than all younger ones, so a younger call never changes their turns.
    const auto served = [&](int stage) {
      std::vector<bool> is_served;
      for (const int signal : calls) is_served.push_back(stages_[stage].greens[signal]);
      return is_served;
    };
    const int stage = std::ranges::max(indices(count_of(stages_)), {}, served);
    first = first.value_or(stage);
    if (green_by > *called_since_[calls.front()] + longest_red_) return first;
    std::erase_if(calls, [&](int signal) { return stages_[stage].greens[signal]; });
    green_by += turn;
  }
  return std::nullopt;
}

/// Tries the change on a copy of the heads, to learn when each signal opens.
void SignalBox::change_to(int stage) {
  stage_ = stage;
  const SignalSet& wanted = stages_[stage].greens;
  Heads trial = heads_;
  while (trial.greens() != wanted) trial.advance(wanted);
  for (const int signal : members_of(wanted)) {
    green_from_[signal] = trial.green_since(signal);
    earliest_change_ = std::max(earliest_change_, green_from_[signal] + light_.timings().min_green);
  }
}

Decision SignalBox::advance(Controller& controller, const Sight& sight) {
  const int now = heads_.now();
  note_calls(sight);
  Moment moment{.sight = sight, .stage = stage_, .earliest_change = earliest_change_ - now};
  for (int signal = 0; signal < light_.size(); ++signal) {
    moment.green_from.push_back(green_from_[signal] - now);
    moment.clear_at.push_back(heads_.clear_at(signal) - now);
  }
  Decision decision = controller.decide(moment);
  if (now >= earliest_change_) {
    const std::optional<int> overdue = overdue_stage();
    if (overdue && overdue != decision.stage) ++overrulings_;
    const int stage = overdue.value_or(decision.stage);
    if (stage != stage_ && stage != Moment::no_stage) change_to(stage);
  }
  const SignalSet wanted = stage_ == Moment::no_stage ? SignalSet() : stages_[stage_].greens;
  heads_.advance(wanted, sight.still_inside);
  // Cars that are still inside may have put an opening off.
  if (sight.still_inside.any() && stage_ != Moment::no_stage) change_to(stage_);
  return decision;
}

}  // namespace chromasim::signals
