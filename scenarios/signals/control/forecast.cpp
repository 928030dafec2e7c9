#include "scenarios/signals/control/forecast.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/support/containers.hpp"

namespace chromasim::signals {
namespace {

// Seconds, in round figures for SUMO's passenger car.
constexpr float headway = 2;
/// From the start of a green until a standing car has passed.
constexpr float start_up = 1.5;
/// A car this near when the yellow begins drives on.
constexpr float grace = 1;
/// What a car loses in speeding up again, beyond its wait.
constexpr float cost_of_a_stop = 3;
/// A change also costs those who are not yet in sight.
constexpr float cost_of_a_change = 3;
/// Those that the sequence leaves over pass this long after it ends.
constexpr float wait_of_the_rest = 15;
/// Who has waited this long counts double, so that the longest red seldom has to step in.
constexpr float patience = 60;
/// A turning car needs the oncoming lane free for so long before an oncoming car, and after it.
constexpr int gap_before = 3;
constexpr int gap_after = 2;
/// Behind a car that leaves by another stop line.
constexpr float time_to_follow = 0.5;
/// A turning car slows down even where nobody comes.
constexpr float slower_when_yielding = 1;

constexpr float not_passed = HUGE_VALF;
constexpr int seconds_in_a_word = 64;

}  // namespace

Forecast::Forecast(const Light& light, std::span<const Stage> stages)
    : light_(light), stages_(stages), changes_((stages.size() + 1) * stages.size()), occupied_(light.size()) {
  for (int signal = 0; signal < light.size(); ++signal)
    yields_to_.push_back(members_of(light.yields_to(signal)));
}

void Forecast::begin(const Moment& moment) {
  moment_ = &moment;
  jobs_.clear();
  lanes_.clear();
  busy_lanes_.clear();
  int count = 0;
  for (const Queue& queue : moment.sight.queues) {
    if (!queue.empty()) busy_lanes_.push_back(count_of(lanes_));
    lanes_.push_back({.first = count, .end = count + count_of(queue)});
    count += count_of(queue);
  }
  for (const Queue& queue : moment.sight.queues) {
    for (const Comer& comer : queue) {
      const auto impatience = static_cast<float>(comer.waited / patience);
      jobs_.push_back(
          {.signal = comer.signal,
           .behind = comer.behind_queue < 0 ? -1 : lanes_[comer.behind_queue].first + comer.behind_place,
           .ready = static_cast<float>(comer.ready),
           .weight = 1 + impatience * impatience,
           .headway = comer.is_walker ? 0 : headway,
           .cost_of_a_stop = comer.is_standing ? 0 : cost_of_a_stop});
    }
  }
}

const Forecast::Change& Forecast::change_between(int from, int to) {
  std::optional<Change>& change = changes_[(from + 1) * stages_.size() + to];
  if (change) return *change;
  change.emplace();
  const Stage before = from == Moment::no_stage ? Stage() : stages_[from];
  const Stage& after = stages_[to];
  const SignalSet ending = before.greens & ~after.greens;
  const SignalSet losing_priority = before.greens & ~before.yielding & after.yielding;
  const SignalSet clearing = (ending | losing_priority) & ~light_.crossings();
  const Timings& timings = light_.timings();
  for (const int signal : members_of(after.greens & ~before.greens)) {
    const bool must_wait = intersect(light_.foes(signal) & ~light_.yields_to(signal), clearing);
    const auto delay = static_cast<float>(must_wait ? timings.yellow + timings.all_red : 0);
    change->openings.emplace_back(signal, delay);
  }
  change->ending_crossings = members_of(ending & light_.crossings());
  return *change;
}

/// Returns the soonest that the stage may end.
float Forecast::open_stage(int from, int to, float now) {
  const Change& change = change_between(from, to);
  std::erase_if(crossings_clearing_, [&](const auto& crossing) { return crossing.second <= now; });
  for (const int crossing : change.ending_crossings)
    crossings_clearing_.emplace_back(crossing, now + static_cast<float>(light_.clearance(crossing)));
  float least_end = now;
  for (const auto& [signal, delay] : change.openings) {
    float start = now + delay;
    for (const auto& [crossing, clear_at] : crossings_clearing_) {
      if (light_.barred(signal)[crossing]) start = std::max(start, clear_at);
    }
    green_from_[signal] = start;
    least_end = std::max(least_end, start + static_cast<float>(light_.timings().min_green));
  }
  return least_end;
}

float Forecast::first_gap(const Job& job, const Stage& stage, float from) const {
  std::uint64_t occupied = 0;
  for (const int foe : yields_to_[job.signal]) occupied |= stage.greens[foe] ? occupied_[foe] : 0;
  const int second = std::max(0, static_cast<int>(from - turn_began_));
  if (second >= seconds_in_a_word) return from;
  return from + static_cast<float>(std::countr_one(occupied >> second));
}

/// Lets the lane's jobs pass until one cannot. Returns whether any did.
bool Forecast::serve(Lane& lane, const Stage& stage, float end, bool may_yield) {
  const int first = lane.next;
  for (; lane.next < lane.end; ++lane.next) {
    Job& job = jobs_[lane.next];
    const bool yields = stage.yielding[job.signal];
    if (!stage.greens[job.signal] || (yields && !may_yield)) break;
    float pass = std::max({job.ready, lane.free_at, green_from_[job.signal] + start_up});
    if (job.behind >= 0) pass = std::max(pass, jobs_[job.behind].pass + time_to_follow);
    if (yields) pass = std::max(pass, lane.turn_is_free_at);
    if (pass > end + grace) break;

    lane.free_at = pass + job.headway;
    last_pass_ = std::max(last_pass_, pass);
    job.pass = pass;
    if (yields) {
      // At the latest it leaves the junction when the oncoming cars get their red.
      const auto yellow = static_cast<float>(light_.timings().yellow);
      pass = std::min(first_gap(job, stage, pass + slower_when_yielding), end + yellow);
      lane.turn_is_free_at = pass;
    }
    const int second = static_cast<int>(pass - turn_began_);
    const int from = std::clamp(second - gap_before, 0, seconds_in_a_word - 1);
    const int count = std::clamp(second + gap_after - from, 0, gap_before + gap_after);
    occupied_[job.signal] |= ((std::uint64_t{1} << count) - 1) << from;
    cost_ += job.weight * pass + std::min(job.cost_of_a_stop, pass - job.ready);
  }
  return lane.next > first;
}

float Forecast::cost_of_the_rest(float now) {
  float cost = 0;
  for (const int index : busy_lanes_) {
    const Lane& lane = lanes_[index];
    float free_at = now + wait_of_the_rest;
    for (int at = lane.next; at < lane.end; ++at) {
      Job& job = jobs_[at];
      job.pass = std::max(free_at, job.ready + wait_of_the_rest);
      free_at = job.pass + 2 * job.headway;  // Its lane will have green about half of the time.
      cost += job.weight * job.pass + job.cost_of_a_stop;
    }
  }
  return cost;
}

float Forecast::cost_of(const Sequence& sequence) {
  for (Job& job : jobs_) job.pass = not_passed;
  for (const int index : busy_lanes_) {
    Lane& lane = lanes_[index];
    lane = {.first = lane.first, .end = lane.end, .next = lane.first};
  }
  green_from_.assign(moment_->green_from.begin(), moment_->green_from.end());
  crossings_clearing_.clear();
  for (int signal = 0; signal < light_.size() && light_.crossings().any(); ++signal) {
    if (light_.crossings()[signal] && moment_->clear_at[signal] > 0)
      crossings_clearing_.emplace_back(signal, moment_->clear_at[signal]);
  }
  ends_.clear();
  cost_ = 0;

  float now = 0;
  int before = moment_->stage;
  for (const Turn& turn : sequence) {
    float least_end = std::max<float>(now, static_cast<float>(moment_->earliest_change));
    if (turn.stage != before) {
      least_end = open_stage(before, turn.stage, now);
      cost_ += cost_of_a_change;
    }
    const Stage& stage = stages_[turn.stage];
    const float end = std::max(least_end, now + turn.most_seconds);
    turn_began_ = now;
    last_pass_ = now;
    std::ranges::fill(occupied_, 0);
    // Those with priority first, so that the others know the gaps.
    for (const int index : busy_lanes_) serve(lanes_[index], stage, end, false);
    for (bool has_moved = true; has_moved;) {
      has_moved = false;
      for (const int index : busy_lanes_) has_moved |= serve(lanes_[index], stage, end, true);
    }
    now = std::max(least_end, std::min(end, last_pass_ - grace));
    ends_.push_back(now);
    before = turn.stage;
  }
  return cost_ + cost_of_the_rest(now);
}

}  // namespace chromasim::signals
