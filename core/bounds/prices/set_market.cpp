// The jobs that run at any moment are an independent set, so a slot earns at most the price of its dearest
// set. While prices move, the supply is a blend of the dear sets that a tabu search has met. Only the proof
// needs the very dearest, and it closes in on that from above, so that it has a figure whenever it must stop.

#include <array>

#include "core/bounds/prices/market.hpp"
#include "core/graph/independent_set/heaviest_set.hpp"
#include "core/support/random.hpp"

namespace chromasim::prices {
namespace {

/// A price rises from 0 as if it were this share of a usual weight.
constexpr float seed_set_price = 0.3F;
/// A set's temperature, as a multiple of a buyer's.
constexpr float set_temperature = 0.6F;
/// For each job. A blend that matches the orders needs about one.
constexpr double sets_kept_per_job = 1.0;
// Together, about as much time for finding sets as for pricing them.
constexpr int rounds_between_walks = 2;
constexpr int moves_in_a_walk = 50;
// Together they keep branching to a quarter of the time, and to graphs on which it is quick.
constexpr Steps steps_for_a_step_of_branching = 3;
constexpr Steps most_steps_to_branch_for_a_set = 1'000'000;
constexpr int least_tabu_moves = 3;
constexpr int most_tabu_moves = 9;
/// By how much the figure that is proven may pass the dearest known set, in each pass of the proof.
constexpr std::array slack_of_the_passes{0.32, 0.16, 0.08, 0.04, 0.02, 0.01, 0.0};

// What it costs.
constexpr Steps steps_per_job_of_a_slot = 4;
constexpr Steps steps_per_known_set = 15;

using JobSet = std::vector<JobIndex>;

template <class Money>
Money price_of(const JobSet& set, const std::vector<Money>& prices) {
  Money price = 0;
  for (const JobIndex job : set) price += prices[job];
  return price;
}

/// Tabu search: a move takes the job that gains most, and evicts its rivals.
class SetWalk {
 public:
  explicit SetWalk(const Graph& graph)
      : graph_(graph), gains_(graph.size()), is_in_(graph.size()), free_from_(graph.size()) {}

  /// The dearest set on the way, ascending. It leaves the start at once, and may be cheaper.
  JobSet from(const JobSet& start, const std::vector<float>& prices, Random& random) {
    prices_ = &prices;
    gains_ = prices;
    std::ranges::fill(is_in_, 0);
    std::ranges::fill(free_from_, 0);
    members_.clear();
    price_ = 0;
    for (const JobIndex job : start) add(job);
    JobSet best;
    float best_price = -1;
    for (int move = 0; move < moves_in_a_walk + count_of(best) - count_of(start); ++move) {
      const JobIndex drawn = random.below(count_of(graph_));
      const JobIndex job = move == 0 && is_in_[drawn] == 0 ? drawn : best_move(move);
      if (job == no_job) break;
      evict_rivals_of(job, move + static_cast<int>(random.between(least_tabu_moves, most_tabu_moves)));
      add(job);
      if (price_ <= best_price) continue;
      best_price = price_;
      best = members_;
    }
    std::ranges::sort(best);
    return best;
  }

  Steps take_steps() { return std::exchange(steps_, 0); }

 private:
  JobIndex best_move(int move) {
    JobIndex best = no_job;
    float best_gain = -HUGE_VALF;
    for (JobIndex job = 0; job < count_of(graph_); ++job) {
      if (gains_[job] <= best_gain || free_from_[job] > move) continue;
      if ((*prices_)[job] == 0 && gains_[job] < 0) continue;
      best = job;
      best_gain = gains_[job];
    }
    steps_ += 2 * count_of(graph_);
    return best;
  }

  void add(JobIndex job) {
    is_in_[job] = 1;
    free_from_[job] = INT32_MAX;
    members_.push_back(job);
    count_in(job, (*prices_)[job]);
  }

  void evict_rivals_of(JobIndex job, int until) {
    for (const JobIndex rival : graph_[job]) {
      if (is_in_[rival] == 0) continue;
      is_in_[rival] = 0;
      free_from_[rival] = until;
      std::erase(members_, rival);
      count_in(rival, -(*prices_)[rival]);
    }
  }

  void count_in(JobIndex job, float price) {
    price_ += price;
    for (const JobIndex rival : graph_[job]) gains_[rival] -= price;
    steps_ += count_of(graph_[job]);
  }

  const Graph& graph_;
  const std::vector<float>* prices_ = nullptr;
  std::vector<float> gains_;  // A job's price, less those of its rivals in the set.
  std::vector<char> is_in_;
  std::vector<int> free_from_;
  JobSet members_;
  float price_ = 0;
  Steps steps_ = 0;
};

/// The market of one slot.
struct Stall {
  Climbers prices;
  std::vector<float> shortfalls;  ///< By job: ordered, less supplied.
  std::vector<JobSet> sets{JobSet()};
  std::vector<float> set_prices{0};

  void learn(JobSet set, std::size_t most_kept) {
    const float price = price_of(set, prices.values());
    for (std::size_t known = 0; known < sets.size(); ++known) {
      if (set_prices[known] == price && sets[known] == set) return;
    }
    if (sets.size() < most_kept) {
      sets.push_back(std::move(set));
      set_prices.push_back(price);
      return;
    }
    const auto cheapest = std::ranges::min_element(set_prices);
    if (*cheapest >= price) return;
    sets[cheapest - set_prices.begin()] = std::move(set);
    *cheapest = price;
  }
};

class SetMarket : public Market {
 public:
  SetMarket(const Graph& graph, const TimeGrid& grid, Currency currency)
      : graph_(graph),
        grid_(grid),
        currency_(currency),
        walk_(graph),
        most_kept_(static_cast<std::size_t>(sets_kept_per_job * count_of(graph)) + 1),
        stalls_(grid.size(), {Climbers(graph.size()), std::vector<float>(graph.size())}) {}

  void quote(JobIndex job, const Buyer& buyer, std::span<float> prices) const override {
    for (Slot slot = buyer.first; slot < buyer.end; ++slot)
      prices[slot - buyer.first] = stalls_[slot].prices.values()[job];
  }

  void quote_whole(JobIndex job, const Buyer& buyer, std::span<Cost> prices) const override {
    for (Slot slot = buyer.first; slot < buyer.end; ++slot)
      prices[slot - buyer.first] = currency_.whole(stalls_[slot].prices.values()[job]);
  }

  void take_order(JobIndex job, const Buyer& buyer, std::span<const float> usage) override {
    for (Slot slot = buyer.first; slot < buyer.end; ++slot)
      stalls_[slot].shortfalls[job] = usage[slot - buyer.first];
  }

  void adjust(Pace pace, Budget& budget) override {
    const Steps spent_before = budget.spent();
    for (Slot slot = 0; slot < grid_.size(); ++slot) {
      Stall& stall = stalls_[slot];
      Steps members = 0;
      for (std::size_t set = 0; set < stall.sets.size(); ++set) {
        stall.set_prices[set] = price_of(stall.sets[set], stall.prices.values());
        members += count_of(stall.sets[set]);
      }
      if ((round_ + slot) % rounds_between_walks == 0) look_for_a_set(slot);
      supply(stall, pace);
      budget.spend(2 * members + steps_per_known_set * count_of(stall.sets) +
                   steps_per_job_of_a_slot * count_of(graph_) + walk_.take_steps());
    }
    ++round_;
    credit_ += (budget.spent() - spent_before) / steps_for_a_step_of_branching;
    while (credit_ > 0) credit_ -= branch_for_a_set(budget);
  }

  std::optional<Cost> most_income(Budget& budget) override {
    std::vector<std::optional<std::int64_t>> limits(grid_.size());
    for (const double slack : slack_of_the_passes) {
      for (Slot slot = 0; slot < grid_.size() && !budget.is_exhausted(); ++slot)
        tighten(stalls_[slot], slack, limits[slot], budget);
    }
    Cost income = 0;
    for (Slot slot = 0; slot < grid_.size(); ++slot) {
      if (!limits[slot]) return std::nullopt;
      income += Cost{*limits[slot]} * grid_.width_of(slot);
    }
    return income;
  }

 private:
  /// From a set of this slot or the next on either side, whose prices are much alike.
  void look_for_a_set(Slot slot) {
    Stall& stall = stalls_[slot];
    if (std::ranges::max(stall.prices.values()) == 0) return;
    const Slot source = std::clamp(slot + static_cast<int>(random_.between(-1, 1)), 0, grid_.size() - 1);
    stall.learn(walk_.from(random_.pick(stalls_[source].sets), stall.prices.values(), random_), most_kept_);
  }

  /// Branching finds sets that are too far from the known ones for a walk. Returns the steps that it took.
  Steps branch_for_a_set(Budget& budget) {
    Budget part = budget.with_steps(most_steps_to_branch_for_a_set);
    std::optional<std::int64_t> limit;
    tighten(stalls_[random_.below(grid_.size())], 0, limit, part);
    const Steps steps = part.spent() + steps_per_job_of_a_slot * count_of(graph_);
    budget.spend(steps);
    return steps;
  }

  void supply(Stall& stall, Pace pace) {
    const float dearest = std::ranges::max(stall.set_prices);
    const float per_money = 1 / (set_temperature * pace.temperature * (dearest + currency_.usual_weight));
    float total = 0;
    for (const float price : stall.set_prices) total += likelihood((dearest - price) * per_money);
    for (std::size_t set = 0; set < stall.sets.size(); ++set) {
      const float chance = likelihood((dearest - stall.set_prices[set]) * per_money) / total;
      if (chance == 0) continue;
      for (const JobIndex job : stall.sets[set]) stall.shortfalls[job] -= chance;
    }
    stall.prices.climb(stall.shortfalls.data(), pace.step, seed_set_price * currency_.usual_weight,
                       currency_.highest_price);
    std::ranges::fill(stall.shortfalls, 0);
  }

  void tighten(Stall& stall, double slack, std::optional<std::int64_t>& limit, Budget& budget) {
    std::vector<std::int64_t> prices;
    for (const float price : stall.prices.values()) prices.push_back(currency_.whole(price));
    std::int64_t known = 0;
    for (const JobSet& set : stall.sets) known = std::max(known, price_of(set, prices));
    const std::int64_t wanted = known + static_cast<std::int64_t>(slack * static_cast<double>(known));
    if (limit && *limit <= wanted) return;
    HeavierSet dearer = heaviest_set_above(graph_, prices, wanted, budget);
    if (dearer.is_proven) limit = dearer.weight;
    if (dearer.vertices.empty()) return;
    std::ranges::sort(dearer.vertices);
    stall.learn(std::move(dearer.vertices), most_kept_);
  }

  const Graph& graph_;
  const TimeGrid& grid_;
  Currency currency_;
  SetWalk walk_;
  std::size_t most_kept_;
  std::vector<Stall> stalls_;
  Random random_{1};
  int round_ = 0;
  Steps credit_ = 0;  // For branching.
};

}  // namespace

std::unique_ptr<Market> set_market(const BoundRequest& request, const TimeGrid& grid, Currency currency) {
  return std::make_unique<SetMarket>(request.analysis.graph().adjacency, grid, currency);
}

}  // namespace chromasim::prices
