#include "scenarios/signals/heads.hpp"

namespace chromasim::signals {

int Heads::yellow_of(int signal) const {
  return light_->crossings()[signal] ? 0 : light_->timings().yellow;
}

bool Heads::may_turn_green(int signal, const SignalSet& clearing, const SignalSet& with_priority) const {
  const bool has_shown_red = now_ > heads_[signal].red_since + yellow_of(signal);
  const SignalSet must_be_clear = light_->foes(signal) & ~light_->yields_to(signal);
  return has_shown_red && light_->fits(signal, greens_) &&
         !intersect(must_be_clear, clearing | with_priority);
}

void Heads::advance(const SignalSet& wanted, const SignalSet& still_inside) {
  const Timings& timings = light_->timings();
  SignalSet clearing;
  for (int signal = 0; signal < light_->size(); ++signal) {
    Head& head = heads_[signal];
    if (greens_[signal] && !wanted[signal] && now_ >= head.green_since + timings.min_green) {
      greens_.reset(signal);
      head.red_since = now_;
      head.has_priority = false;
    }
    clearing[signal] =
        !greens_[signal] && now_ < clear_at(signal) + (still_inside[signal] ? longest_hold : 0);
  }

  // A turn that loses its priority gets as long to clear as if it had lost its green.
  SignalSet with_priority;
  for (int signal = 0; signal < light_->size(); ++signal) {
    Head& head = heads_[signal];
    if (head.has_priority && intersect(light_->yields_to(signal), wanted)) {
      head.has_priority = false;
      head.yielding_since = now_;
    }
    with_priority[signal] = head.has_priority || now_ < head.yielding_since + light_->clearance(signal);
  }

  for (int signal = 0; signal < light_->size(); ++signal) {
    if (greens_[signal] || !wanted[signal] || !may_turn_green(signal, clearing, with_priority)) continue;
    greens_.set(signal);
    heads_[signal].green_since = now_;
  }

  for (int signal = 0; signal < light_->size(); ++signal) {
    if (!greens_[signal] || light_->movement(signal).yields) continue;
    const bool must_yield = intersect(light_->yields_to(signal), wanted | greens_);
    const bool is_clear = !intersect(light_->foes(signal), clearing);
    if (!must_yield && is_clear) heads_[signal].has_priority = true;
  }
  ++now_;
}

std::string Heads::state() const {
  std::string state(light_->state_length(), 'r');
  for (int signal = 0; signal < light_->size(); ++signal) {
    const Head& head = heads_[signal];
    char& letter = state[light_->movement(signal).signal];
    if (greens_[signal]) {
      letter = head.has_priority ? 'G' : 'g';
    } else if (now_ <= head.red_since + yellow_of(signal)) {
      letter = 'y';
    }
  }
  return state;
}

}  // namespace chromasim::signals
