#include "core/placing/free_times.hpp"

#include <algorithm>

namespace chromasim {
namespace {

/// Takes `blocked` out of the gaps. Of those that it meets, only the two outer ends can be left.
void carve(std::vector<Interval>& gaps, Interval blocked) {
  auto first = std::ranges::upper_bound(gaps, blocked.start, {}, &Interval::end);
  const auto last = std::ranges::lower_bound(first, gaps.end(), blocked.end, {}, &Interval::start);
  if (first == last) return;
  const Interval before{first->start, blocked.start};
  const Interval after{blocked.end, std::prev(last)->end};
  first = gaps.erase(first, last);
  if (after.length() > 0) first = gaps.insert(first, after);
  if (before.length() > 0) gaps.insert(first, before);
}

Ticks longest_of(const std::vector<Interval>& gaps) {
  return std::ranges::max(gaps, {}, &Interval::length).length();
}

}  // namespace

std::size_t FreeTimes::first_chunk_ending_after(Ticks time) const {
  const auto end_of = [](const Chunk& chunk) { return chunk.gaps.back().end; };
  return std::ranges::upper_bound(chunks_, time, {}, end_of) - chunks_.begin();
}

void FreeTimes::block(Interval interval) {
  if (chunks_.empty()) chunks_.push_back({.gaps = {{0, never}}, .longest = never});
  std::size_t chunk = first_chunk_ending_after(interval.start);
  while (chunk < chunks_.size() && chunks_[chunk].gaps.front().start < interval.end) {
    carve(chunks_[chunk].gaps, interval);
    const std::size_t chunks_in_its_place = tidy(chunk);
    chunk += chunks_in_its_place;
  }
}

std::size_t FreeTimes::tidy(std::size_t chunk) {
  std::vector<Interval>& gaps = chunks_[chunk].gaps;
  if (gaps.empty()) {
    chunks_.erase(chunks_.begin() + chunk);
    return 0;
  }
  if (gaps.size() <= largest_chunk) {
    chunks_[chunk].longest = longest_of(gaps);
    return 1;
  }
  Chunk upper{.gaps = {gaps.begin() + largest_chunk / 2, gaps.end()}};
  upper.longest = longest_of(upper.gaps);
  gaps.resize(largest_chunk / 2);
  chunks_[chunk].longest = longest_of(gaps);
  chunks_.insert(chunks_.begin() + chunk + 1, std::move(upper));
  return 2;
}

Interval FreeTimes::first_gap(Ticks from, Ticks length) const {
  for (std::size_t chunk = first_chunk_ending_after(from); chunk < chunks_.size(); ++chunk) {
    if (chunks_[chunk].longest < length) continue;
    const std::vector<Interval>& gaps = chunks_[chunk].gaps;
    const auto first = std::ranges::upper_bound(gaps, from, {}, &Interval::end);
    for (auto gap = first; gap != gaps.end(); ++gap) {
      const Interval usable{std::max(gap->start, from), gap->end};
      if (usable.length() >= length) return usable;
    }
  }
  return {from, never};
}

}  // namespace chromasim
