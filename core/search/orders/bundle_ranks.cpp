#include "core/search/orders/bundle_ranks.hpp"

#include <algorithm>

#include "core/model/bundle_shares.hpp"
#include "core/model/score.hpp"
#include "core/support/containers.hpp"

namespace chromasim::search {
namespace {

constexpr Steps steps_per_share = 25;
constexpr Steps steps_for_any_ranking = 1000;
/// The bundle to move is the most delayed of this many, so that effort goes where the gain can be.
constexpr int bundles_drawn = 6;

class Ranking {
 public:
  Ranking(const Problem& problem, const Schedule& start)
      : problem_(problem), shares_(shares_of_bundles(problem)), ranks_(problem.bundle_count()) {
    for (std::vector<Share>& queue : shares_.on_resource)
      std::ranges::stable_sort(queue, {}, &Share::release);
    for (const Slice& slice : start) {
      double& rank = ranks_[problem.bundle_of(slice.job)];
      rank = std::max(rank, static_cast<double>(slice.end));
    }
    renumber();
    cost_ = price(ends_);
  }

  const std::vector<double>& ranks() const { return ranks_; }
  Steps take_steps() { return std::exchange(steps_, 0); }

  /// A delayed bundle passes one that was in its way, or that one falls behind it.
  void try_a_move(Random& random) {
    BundleIndex delayed = random.below(problem_.bundle_count());
    for (int draw = 1; draw < bundles_drawn; ++draw) {
      const BundleIndex other = random.below(problem_.bundle_count());
      if (delay_of(other) > delay_of(delayed)) delayed = other;
    }
    const std::optional<BundleIndex> ahead = one_in_the_way(delayed, random);
    if (!ahead) return;
    const std::vector<double> before = ranks_;
    if (random.chance(0.5)) {
      ranks_[delayed] = ranks_[*ahead] - 0.5;
    } else {
      ranks_[*ahead] = ranks_[delayed] + 0.5;
    }
    std::vector<Ticks> ends;
    const Cost cost = price(ends);
    if (cost > cost_) {
      ranks_ = before;
      return;
    }
    cost_ = cost;
    ends_ = std::move(ends);
    renumber();
  }

 private:
  Cost delay_of(BundleIndex bundle) const {
    return Cost{problem_.bundle(bundle).weight} * (ends_[bundle] - shares_.earliest_ends[bundle]);
  }

  /// Drawn in proportion to the time for which both were there.
  std::optional<BundleIndex> one_in_the_way(BundleIndex delayed, Random& random) {
    std::optional<BundleIndex> drawn;
    double total = 0;
    for (BundleIndex other = 0; other < problem_.bundle_count(); ++other) {
      const Ticks together = std::min(ends_[other], ends_[delayed]) -
                             std::max(problem_.bundle(other).arrival, problem_.bundle(delayed).arrival);
      if (together <= 0 || ranks_[other] >= ranks_[delayed]) continue;
      total += static_cast<double>(together);
      if (random.chance(static_cast<double>(together) / total)) drawn = other;
    }
    steps_ += steps_for_any_ranking + steps_per_share * problem_.bundle_count();
    return drawn;
  }

  void renumber() {
    std::vector<BundleIndex> order = indices(problem_.bundle_count());
    std::ranges::stable_sort(order, {}, [&](BundleIndex bundle) { return ranks_[bundle]; });
    for (int place = 0; place < count_of(order); ++place) ranks_[order[place]] = place + 1;
  }

  void serve(std::span<const Share> queue, std::vector<Ticks>& ends) {
    const auto goes_later = [&](const Share& a, const Share& b) {
      return ranks_[a.bundle] > ranks_[b.bundle];
    };
    Ticks now = 0;
    while (!queue.empty() || !present_.empty()) {
      if (present_.empty()) now = std::max(now, queue.front().release);
      for (; !queue.empty() && queue.front().release <= now; queue = queue.subspan(1)) {
        present_.push_back(queue.front());
        std::ranges::push_heap(present_, goes_later);
      }
      Share& served = present_.front();
      const Ticks done = queue.empty() ? served.work : std::min(served.work, queue.front().release - now);
      now += done;
      served.work -= done;
      if (served.work > 0) continue;
      ends[served.bundle] = std::max(ends[served.bundle], now);
      std::ranges::pop_heap(present_, goes_later);
      present_.pop_back();
    }
  }

  Cost price(std::vector<Ticks>& ends) {
    ends = shares_.earliest_ends;
    for (const std::vector<Share>& queue : shares_.on_resource) {
      serve(queue, ends);
      steps_ += steps_per_share * std::ssize(queue);
    }
    Cost cost = 0;
    for (BundleIndex bundle = 0; bundle < problem_.bundle_count(); ++bundle)
      cost += Cost{problem_.bundle(bundle).weight} * ends[bundle];
    return cost;
  }

  const Problem& problem_;
  BundleShares shares_;
  std::vector<double> ranks_;
  std::vector<Ticks> ends_;
  Cost cost_ = 0;
  std::vector<Share> present_;
  Steps steps_ = 0;
};

}  // namespace

std::vector<double> rank_bundles(const Problem& problem, const Schedule& start, Random& random,
                                 Budget& budget) {
  Ranking ranking(problem, start);
  while (budget.spend(ranking.take_steps())) ranking.try_a_move(random);
  return ranking.ranks();
}

}  // namespace chromasim::search
