#pragma once

#include <algorithm>
#include <array>

#include "core/model/features.hpp"
#include "core/model/score.hpp"
#include "core/search/sequence/window.hpp"

namespace chromasim::search {

using Bits = std::uint64_t;
/// Times from the window's first release, as floats: only the order is kept, and it is timed exactly later.
using Times = std::array<float, most_window_jobs>;

inline Bits bit(int index) {
  return Bits{1} << index;
}

struct Listing {
  std::array<std::uint8_t, most_window_jobs> jobs{};
  Bits openers = 0;  ///< The jobs that start a round even if they could join the one before.
};

/// The window's jobs, numbered from 0 in their first order, and the cost of any other order.
class WindowModel {
 public:
  WindowModel(const Problem& problem, const WindowStart& start, std::span<const Turn> window)
      : in_rounds_(problem.model() == Model::co_scheduling), cap_(start.cap.value_or(most_window_jobs)) {
    turns_.assign(window.begin(), window.end());
    std::vector<Ticks> releases;
    for (const Turn& turn : turns_) releases.push_back(start.ready_time(turn.job));
    const std::span<const Ticks> machines =
        std::span(start.machines).first(std::min(start.machines.size(), turns_.size()));
    const Ticks origin = std::max(std::ranges::min(releases), machines.empty() ? 0 : machines.front());
    const auto since_origin = [&](Ticks time) { return static_cast<float>(time - origin); };
    machine_count_ = count_of(machines);
    std::ranges::transform(machines, machines_.begin(), since_origin);
    for (int index = 0; index < size(); ++index) {
      const Job& job = problem.job(turns_[index].job);
      release_[index] = since_origin(std::max(origin, releases[index]));
      length_[index] = static_cast<float>(start.length(turns_[index].job));
      deadline_[index] = since_origin(deadline_of(problem, turns_[index].job));
      weight_[index] = ranking_weight(job.weight);
      relate_to_earlier(problem, index);
    }
  }

  int size() const { return count_of(turns_); }
  bool in_rounds() const { return in_rounds_; }
  const Turn& turn(int index) const { return turns_[index]; }
  Bits rivals(int index) const { return rivals_[index]; }
  Bits predecessors(int index) const { return predecessors_[index]; }
  Bits successors(int index) const { return successors_[index]; }
  double mean_span(int count) const {
    return std::accumulate(length_.begin(), length_.begin() + count, 0.0) / count + longest_gap_;
  }
  double mean_weight(int count) const {
    return std::accumulate(weight_.begin(), weight_.begin() + count, 0.0) / count;
  }
  Steps steps_to_price() const {
    constexpr int steps_to_begin = 60;
    constexpr int steps_to_time_a_job = 6;
    constexpr int jobs_delayed_in_a_step = 16;
    constexpr int machines_shifted_in_a_step = 3;
    const int steps_per_job =
        steps_to_time_a_job + size() / jobs_delayed_in_a_step + machine_count_ / machines_shifted_in_a_step;
    return steps_to_begin + size() * steps_per_job;
  }

  /// Also marks as openers the jobs that cannot join the round before them.
  Energy price(Listing& listing) const {
    return in_rounds_ ? price_in_rounds(listing) : price_one_by_one(listing);
  }

 private:
  static constexpr int lanes_in_a_vector = 8;

  void relate_to_earlier(const Problem& problem, int index) {
    Times& row = delay_.emplace_back();
    row.fill(-HUGE_VALF);
    const JobIndex job = turns_[index].job;
    for (int earlier = 0; earlier < index; ++earlier) {
      const std::optional<Ticks> gap = conflict_gap(problem, job, turns_[earlier].job);
      if (std::ranges::binary_search(problem.predecessors(job), turns_[earlier].job)) {
        predecessors_[index] |= bit(earlier);
        successors_[earlier] |= bit(index);
        delay_[earlier][index] = 0;
      }
      if (!gap) continue;
      rivals_[index] |= bit(earlier);
      rivals_[earlier] |= bit(index);
      row[earlier] = static_cast<float>(*gap);
      delay_[earlier][index] = row[earlier];
      longest_gap_ = std::max<double>(longest_gap_, row[earlier]);
    }
  }

  void run_job(int job, float start, Times& ready, Energy& energy) const {
    const float end = start + length_[job];
    energy += {std::max(0.0F, end - deadline_[job]), weight_[job] * end};
    const int padded_size = (size() + lanes_in_a_vector - 1) / lanes_in_a_vector * lanes_in_a_vector;
    const float* __restrict delays = delay_[job].data();
    for (int block = 0; block < padded_size; block += lanes_in_a_vector) {
      for (int other = block; other < block + lanes_in_a_vector; ++other) {
        const float allowed = end + delays[other];
        ready[other] = ready[other] > allowed ? ready[other] : allowed;
      }
    }
  }

  /// The first machine is now busy until `end`. Keeps the times ascending.
  void occupy_first_machine(Times& machines, float end) const {
    int place = 0;
    while (place + 1 < machine_count_ && machines[place + 1] < end) {
      machines[place] = machines[place + 1];
      ++place;
    }
    machines[place] = end;
  }

  Energy price_one_by_one(const Listing& listing) const {
    Times ready = release_;
    Times machines = machines_;
    Energy energy;
    for (const int job : std::span(listing.jobs).first(size())) {
      const float start = std::max(ready[job], machines[0]);
      run_job(job, start, ready, energy);
      if (machine_count_ > 0) occupy_first_machine(machines, start + length_[job]);
    }
    return energy;
  }

  Energy price_in_rounds(Listing& listing) const {
    Times ready = release_;
    Energy energy;
    float round_end = 0;
    int first = 0;
    while (first < size()) {
      listing.openers |= bit(listing.jobs[first]);
      Bits barred = 0;
      float start = round_end;
      int next = first;
      do {
        const int job = listing.jobs[next];
        ++next;
        barred |= rivals_[job] | successors_[job];
        start = std::max(start, ready[job]);
      } while (next < size() && next - first < cap_ &&
               ((barred | listing.openers) & bit(listing.jobs[next])) == 0);
      for (const int job : std::span(listing.jobs).subspan(first, next - first)) {
        run_job(job, start, ready, energy);
        round_end = std::max(round_end, start + length_[job]);
      }
      first = next;
    }
    return energy;
  }

  bool in_rounds_;
  int cap_;
  std::vector<Turn> turns_;
  Times release_{}, length_{}, deadline_{}, machines_{};
  int machine_count_ = 0;
  std::array<double, most_window_jobs> weight_{};
  std::array<Bits, most_window_jobs> rivals_{}, predecessors_{}, successors_{};
  std::vector<Times> delay_;  // After one job's end, before each other may start; minus infinity for no tie.
  double longest_gap_ = 0;
};

}  // namespace chromasim::search
