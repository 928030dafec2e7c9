#include <set>

#include "core/bounds/prices/market.hpp"
#include "core/search/fast_path.hpp"
#include "core/support/random.hpp"

namespace chromasim::prices {
namespace {

/// Prices need about this long to answer a new clique.
constexpr int rounds_between_searches = 10;
/// Of a slot. Cliques that are overbooked by less are not worth a price.
constexpr float least_overbooking = 1.03F;
/// Each search tries a clique for one job in this many.
constexpr int jobs_per_try = 2;
/// How far a job's usage is blurred, so that tries from the same job differ.
constexpr float usage_noise = 0.3F;
constexpr float next_to_no_usage = 1e-4F;
/// A price rises from 0 as if it were this share of a usual weight.
constexpr float seed_price = 1.0F;
/// Beyond this many conflicts for each job, the resources alone are priced.
constexpr std::size_t most_mean_rivals = 1000;
/// 128 MB.
constexpr std::size_t most_prices = 8'000'000;

// What it costs.
constexpr Steps steps_per_membership = 12;
constexpr Steps quoted_slots_in_a_step = 3;
constexpr Steps steps_per_price = 1;
constexpr Steps steps_per_rival = 1;
constexpr Steps steps_per_candidate = 6;

/// Jobs of which at most `capacity` run at once.
struct Pool {
  std::vector<JobIndex> jobs;
  int capacity = 1;
  Climbers prices;
  std::vector<float> bookings;
  bool was_found = false;
};

CHROMASIM_FAST_PATH void add_up(const float* __restrict from, float* __restrict to, int count) {
  for (int at = 0; at < count; ++at) to[at] += from[at];
}

CHROMASIM_FAST_PATH void adjust_pool(Pool& pool, float step, const Currency& currency) {
  const float share = 1.0F / static_cast<float>(pool.capacity);
  for (float& booking : pool.bookings) booking = booking * share - 1;
  pool.prices.climb(pool.bookings.data(), step, seed_price * currency.usual_weight, currency.highest_price);
  std::ranges::fill(pool.bookings, 0);
}

class CliqueMarket : public Market {
 public:
  CliqueMarket(const BoundRequest& request, const TimeGrid& grid, Currency currency)
      : grid_(grid), currency_(currency), orders_(request.problem().job_count()), is_rival_(orders_.size()) {
    const Problem& problem = request.problem();
    for (ResourceIndex resource = 0; resource < problem.resource_count(); ++resource) {
      std::vector<JobIndex> holders;
      for (const Claim& claim : problem.claims_on(resource)) {
        if (claim.group == exclusive) holders.push_back(claim.job);
      }
      if (holders.size() > 1) add_pool(std::move(holders), 1, false);
    }
    if (const std::optional<int> cap = request.analysis.features().cap)
      add_pool(indices(problem.job_count()), *cap, false);
    index_pools();
    if (may_have_other_cliques(problem) && has_few_rivals(request.analysis))
      graph_ = &request.analysis.graph().adjacency;
  }

  void quote(JobIndex job, const Buyer& buyer, std::span<float> prices) const override {
    std::ranges::fill(prices, 0);
    for (const int pool : pools_of_[job])
      add_up(pools_[pool].prices.values().data() + buyer.first, prices.data(), buyer.slot_count());
  }

  void quote_whole(JobIndex job, const Buyer& buyer, std::span<Cost> prices) const override {
    std::ranges::fill(prices, 0);
    for (const int pool : pools_of_[job]) {
      for (Slot slot = buyer.first; slot < buyer.end; ++slot)
        prices[slot - buyer.first] += currency_.whole(pools_[pool].prices.values()[slot]);
    }
  }

  void take_order(JobIndex job, const Buyer& buyer, std::span<const float> usage) override {
    for (const int pool : pools_of_[job])
      add_up(usage.data(), pools_[pool].bookings.data() + buyer.first, buyer.slot_count());
    unpaid_ +=
        count_of(pools_of_[job]) * (steps_per_membership + buyer.slot_count() / quoted_slots_in_a_step);
    if (!is_about_to_search()) return;
    orders_[job].first = buyer.first;
    orders_[job].usage.assign(usage.begin(), usage.end());
  }

  void adjust(Pace pace, Budget& budget) override {
    for (Pool& pool : pools_) adjust_pool(pool, pace.step, currency_);
    unpaid_ += steps_per_price * count_of(pools_) * grid_.size();
    if (is_about_to_search()) {
      drop_idle_cliques();
      find_overbooked_cliques();
      index_pools();
    }
    ++round_;
    budget.spend(std::exchange(unpaid_, 0));
  }

  std::optional<Cost> most_income(Budget& /*budget*/) override {
    Cost income = 0;
    for (const Pool& pool : pools_) {
      for (Slot slot = 0; slot < grid_.size(); ++slot)
        income += Cost{currency_.whole(pool.prices.values()[slot])} * grid_.width_of(slot) * pool.capacity;
    }
    return income;
  }

 private:
  struct Order {
    Slot first = 0;
    std::vector<float> usage;

    float at(Slot slot) const {
      return slot >= first && slot - first < count_of(usage) ? usage[slot - first] : 0;
    }
  };

  static bool has_few_rivals(const Analysis& analysis) {
    const std::vector<std::size_t> counts = conflict_counts(analysis.problem());
    const std::size_t total = std::accumulate(counts.begin(), counts.end(), std::size_t{0});
    return total <= most_mean_rivals * counts.size() && analysis.has_graph();
  }

  bool is_about_to_search() const { return graph_ != nullptr && round_ % rounds_between_searches == 0; }

  void add_pool(std::vector<JobIndex> jobs, int capacity, bool was_found) {
    if ((pools_.size() + 1) * grid_.size() > most_prices) return;
    if (capacity == 1 && !cliques_.insert(jobs).second) return;
    pools_.push_back(
        {std::move(jobs), capacity, Climbers(grid_.size()), std::vector<float>(grid_.size()), was_found});
  }

  void index_pools() {
    pools_of_ = Lists<int>::gather(orders_.size(), [&](auto add) {
      for (int pool = 0; pool < count_of(pools_); ++pool) {
        for (const JobIndex job : pools_[pool].jobs) add(job, pool);
      }
    });
  }

  void drop_idle_cliques() {
    std::erase_if(pools_, [&](const Pool& pool) {
      const bool is_idle = pool.was_found && std::ranges::max(pool.prices.values()) == 0;
      if (is_idle) cliques_.erase(pool.jobs);
      return is_idle;
    });
  }

  /// A slot that the job uses, each as likely as its usage there.
  std::optional<Slot> draw_slot(const Order& order) {
    float left =
        static_cast<float>(random_.uniform()) * std::accumulate(order.usage.begin(), order.usage.end(), 0.0F);
    for (int at = 0; at < count_of(order.usage); ++at) {
      left -= order.usage[at];
      if (left < 0) return order.first + at;
    }
    return std::nullopt;
  }

  void find_overbooked_cliques() {
    for (int tried = 0; tried <= count_of(orders_) / jobs_per_try; ++tried) {
      const JobIndex job = random_.below(count_of(orders_));
      if (const std::optional<Slot> slot = draw_slot(orders_[job])) grow_clique(job, *slot);
    }
  }

  /// Greedily by usage. Jobs that do not use the slot come last, and make the clique serve other slots too.
  void grow_clique(JobIndex seed, Slot slot) {
    std::vector<std::pair<float, JobIndex>> candidates;
    for (const JobIndex rival : (*graph_)[seed]) {
      const auto noise = static_cast<float>(random_.uniform());
      candidates.emplace_back((orders_[rival].at(slot) + next_to_no_usage) * (1 + usage_noise * noise),
                              rival);
    }
    unpaid_ += steps_per_candidate * count_of(candidates);
    std::vector<JobIndex> clique{seed};
    float booked = orders_[seed].at(slot);
    while (!candidates.empty()) {
      const JobIndex job = std::ranges::max(candidates).second;
      const float usage = orders_[job].at(slot);
      if (usage < next_to_no_usage && booked < least_overbooking) return;
      booked += usage;
      clique.push_back(job);
      for (const JobIndex rival : (*graph_)[job]) is_rival_[rival] = 1;
      std::erase_if(candidates, [&](const auto& candidate) { return is_rival_[candidate.second] == 0; });
      for (const JobIndex rival : (*graph_)[job]) is_rival_[rival] = 0;
      unpaid_ += steps_per_rival * (count_of((*graph_)[job]) + count_of(candidates));
    }
    std::ranges::sort(clique);
    if (booked >= least_overbooking) add_pool(std::move(clique), 1, true);
  }

  const TimeGrid& grid_;
  Currency currency_;
  const Graph* graph_ = nullptr;  // Null if there are no cliques to look for.
  std::vector<Pool> pools_;
  Lists<int> pools_of_;
  std::set<std::vector<JobIndex>> cliques_;
  std::vector<Order> orders_;
  std::vector<char> is_rival_;
  Random random_{1};
  int round_ = 0;
  Steps unpaid_ = 0;
};

}  // namespace

bool may_have_other_cliques(const Problem& problem) {
  const auto takes_one_lock = [&](JobIndex job) {
    const std::span<const Claim> claims = problem.claims_of(job);
    return claims.empty() || (claims.size() == 1 && claims.front().group == exclusive);
  };
  return problem.edge_count() > 0 || !std::ranges::all_of(problem.topological_order(), takes_one_lock);
}

std::unique_ptr<Market> clique_market(const BoundRequest& request, const TimeGrid& grid, Currency currency) {
  return std::make_unique<CliqueMarket>(request, grid, currency);
}

}  // namespace chromasim::prices
