#include "core/search/sequence/window.hpp"

#include <algorithm>
#include <utility>

#include "core/search/fast_path.hpp"
#include "core/search/sequence/window_model.hpp"

namespace chromasim::search {
namespace {

/// In units of mean weight x mean length with its handover: about the cost of swapping two jobs.
constexpr Cooling window_cooling{1.5, 0.05};
/// With fewer steps than this for each job, the walk starts colder.
constexpr double steps_per_job_for_a_hot_window = 3e5;
// How many places a job may move. Near moves are accepted more often; far ones escape more optima.
constexpr int usual_reach = 10;
constexpr double chance_of_any_reach = 0.2;
// The plain move carries one job. More of these change more at once, and leave fewer fine adjustments.
constexpr double chance_to_take_friends = 0.35;
constexpr double chance_of_a_swap = 0.15;
// In co-scheduling. More of the first splits more rounds, and more of the second merges more.
constexpr double chance_to_regroup = 0.2;
constexpr double chance_to_join_passed_rounds = 0.5;

// What a walk costs, beyond pricing.
constexpr Steps steps_per_related_pair = 12;
constexpr Steps steps_per_variation = 60;

int place_in(const Listing& listing, int job) {
  return static_cast<int>(std::ranges::find(listing.jobs, job) - listing.jobs.begin());
}

class WindowWalk {
 public:
  WindowWalk(const WindowModel& model, int movable) : model_(model), movable_(movable) {
    for (int index = 0; index < model.size(); ++index) {
      current_.jobs[index] = static_cast<std::uint8_t>(index);
      if (model.turn(index).opens_round) current_.openers |= bit(index);
    }
    energy_ = model.price(current_);
    best_energy_ = energy_;
    best_ = current_;
  }

  CHROMASIM_FAST_PATH Steps walk(int moves, Thermostat& thermostat) {
    Steps steps = 0;
    for (int move = 0; move < moves; ++move) {
      Listing next = current_;
      steps += steps_per_variation;
      if (!vary(next, thermostat.random())) continue;
      steps += model_.steps_to_price();
      const Energy energy = model_.price(next);
      if (thermostat.rise(energy - energy_) > thermostat.threshold()) continue;
      current_ = next;
      energy_ = energy;
      if (energy < best_energy_) {
        best_ = next;
        best_energy_ = energy;
      }
    }
    return steps;
  }

  bool is_overdue() const { return energy_.overdue > 0; }
  const Listing& best() const { return best_; }

 private:
  /// Returns false if the change is sure to make no difference.
  bool vary(Listing& listing, Random& random) const {
    const int from = random.below(movable_);
    if (model_.in_rounds() && random.chance(chance_to_regroup)) {
      listing.openers ^= bit(listing.jobs[from]);
      return true;
    }
    const int reach = random.chance(chance_of_any_reach) ? movable_ : usual_reach;
    const auto to =
        static_cast<int>(random.between(std::max(0, from - reach), std::min(movable_ - 1, from + reach)));
    if (to == from) return false;
    const int displaced = listing.jobs[to];
    const bool swaps = random.chance(chance_of_a_swap);
    const bool takes_friends = !swaps && random.chance(chance_to_take_friends);
    bool matters = carry(listing, from, to, takes_friends, random);
    if (swaps) matters |= carry(listing, place_in(listing, displaced), from, /*takes_friends=*/false, random);
    return matters;
  }

  /// Moves the job at `from` to `to`, with those on the way that `after` ties to it. Its friends, the jobs
  /// on the way that could run beside it, can come too: that moves a whole green phase or group of readers.
  bool carry(Listing& listing, int from, int to, bool takes_friends, Random& random) const {
    const int step = to > from ? 1 : -1;
    const Bits foes = model_.rivals(listing.jobs[from]);
    std::array<std::uint8_t, most_window_jobs> carried{};
    int carried_count = 0;
    int write = from;
    const auto put_down = [&](int job) {
      listing.jobs[write] = static_cast<std::uint8_t>(job);
      write += step;
    };
    Bits tied = bit(listing.jobs[from]);
    Bits passed = 0;
    for (int read = from; read != to + step; read += step) {
      const int job = listing.jobs[read];
      const bool comes_along = (tied & bit(job)) != 0 || (takes_friends && (foes & bit(job)) == 0);
      if (comes_along) {
        carried[carried_count] = static_cast<std::uint8_t>(job);
        ++carried_count;
        tied |= step > 0 ? model_.successors(job) : model_.predecessors(job);
      } else {
        passed |= bit(job);
        put_down(job);
      }
    }
    for (const int job : std::span(carried).first(carried_count)) put_down(job);
    if (model_.in_rounds()) regroup(listing, carried[0], passed, random);
    return passed != 0;
  }

  /// The jobs around the gaps join up where they can, unless by chance the carried one opens a round.
  static void regroup(Listing& listing, int carried, Bits passed, Random& random) {
    listing.openers &= ~bit(carried);
    if (random.chance(chance_to_join_passed_rounds)) listing.openers &= ~passed;
    if (random.chance(chance_to_regroup)) listing.openers |= bit(carried);
  }

  const WindowModel& model_;
  int movable_;
  Listing current_;
  Energy energy_;
  Listing best_;
  Energy best_energy_;
};

}  // namespace

void anneal_window(const Problem& problem, const WindowStart& start, std::span<Turn> window, double heat,
                   Random& random, Budget& budget) {
  const WindowModel model(problem, start, window);
  const int movable = count_of(window);
  const double affordable = affordable_heat(budget, movable, steps_per_job_for_a_hot_window);
  const double scale = heat * affordable * model.mean_weight(movable) * model.mean_span(movable);
  budget.spend(steps_per_related_pair * model.size() * model.size());

  WindowWalk walk(model, movable);
  Thermostat thermostat(random, model.mean_weight(movable));
  anneal(
      thermostat, window_cooling.scaled(scale), budget,
      [&](int moves) { return walk.walk(moves, thermostat); }, [&] { return walk.is_overdue(); });
  for (int place = 0; place < movable; ++place) {
    const int index = walk.best().jobs[place];
    const bool opens_round = !model.in_rounds() || (walk.best().openers & bit(index)) != 0;
    window[place] = {model.turn(index).job, opens_round};
  }
}

}  // namespace chromasim::search
