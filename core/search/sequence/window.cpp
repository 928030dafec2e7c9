#include "core/search/sequence/window.hpp"

#include <algorithm>
#include <utility>

#include "core/search/fast_path.hpp"
#include "core/search/sequence/window_model.hpp"

namespace chromasim::search {
namespace {

/// In units of mean weight x mean length with its handover: about the cost of swapping two jobs.
constexpr Cooling window_cooling{1.5, 0.05};
constexpr double steps_per_job_for_a_hot_window = 3e5;
constexpr int usual_reach = 10;
constexpr double chance_of_any_reach = 0.2;
constexpr double chance_to_take_friends = 0.35;
constexpr double chance_of_a_swap = 0.15;
constexpr double chance_to_regroup = 0.2;

class WindowWalk {
 public:
  WindowWalk(const WindowModel& model, int movable) : model_(model), movable_(movable) {
    for (int index = 0; index < model.size(); ++index) {
      current_.jobs[index] = static_cast<std::uint8_t>(index);
      if (model.turn(index).opens_round) current_.openers |= bit(index);
    }
    best_energy_ = energy_ = model.price(current_);
    best_ = current_;
  }

  CHROMASIM_FAST_PATH Steps walk(int moves, Thermostat& thermostat) {
    Steps steps = 0;
    for (int move = 0; move < moves; ++move) {
      Listing next = current_;
      steps += 60;
      if (!vary(next, thermostat.random())) continue;
      steps += model_.steps_to_price();
      const Energy energy = model_.price(next);
      if (thermostat.rise(energy - energy_) > thermostat.threshold()) continue;
      std::tie(current_, energy_) = std::tie(next, energy);
      if (energy < best_energy_) std::tie(best_, best_energy_) = std::tie(next, energy);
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
    bool matters = carry(listing, from, to, !swaps && random.chance(chance_to_take_friends), random);
    if (swaps)
      matters |=
          carry(listing, static_cast<int>(std::ranges::find(listing.jobs, displaced) - listing.jobs.begin()),
                from, false, random);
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
    Bits tied = bit(listing.jobs[from]);
    Bits passed = 0;
    for (int read = from; read != to + step; read += step) {
      const int job = listing.jobs[read];
      if ((tied & bit(job)) != 0 || (takes_friends && (foes & bit(job)) == 0)) {
        carried[carried_count++] = static_cast<std::uint8_t>(job);
        tied |= step > 0 ? model_.successors(job) : model_.predecessors(job);
      } else {
        passed |= bit(job);
        listing.jobs[std::exchange(write, write + step)] = static_cast<std::uint8_t>(job);
      }
    }
    for (const std::uint8_t job : std::span(carried).first(carried_count))
      listing.jobs[std::exchange(write, write + step)] = job;
    if (model_.in_rounds()) {
      // The jobs around the gaps join up where they can, unless by chance the carried one opens a round.
      listing.openers &= ~bit(carried[0]) & ~(random.chance(0.5) ? passed : 0);
      if (random.chance(chance_to_regroup)) listing.openers |= bit(carried[0]);
    }
    return passed != 0;
  }

  const WindowModel& model_;
  int movable_;
  Listing current_;
  Energy energy_;
  Listing best_;
  Energy best_energy_;
};

}  // namespace

void anneal_window(const Problem& problem, const WindowStart& start, SequenceWindow window, double heat,
                   Random& random, Budget& budget) {
  const WindowModel model(problem, start, window);
  const int movable = count_of(window.movable);
  const double affordable = std::min(1.0, std::sqrt(static_cast<double>(budget.steps_left() + 1) / movable /
                                                    steps_per_job_for_a_hot_window));
  const double scale = heat * affordable * model.mean_weight(movable) * model.mean_span(movable);
  budget.spend(12 * model.size() * model.size());

  WindowWalk walk(model, movable);
  Thermostat thermostat(random, model.mean_weight(movable));
  anneal(
      thermostat, {window_cooling.hot * scale, window_cooling.cold * scale}, budget,
      [&](int moves) { return walk.walk(moves, thermostat); }, [&] { return walk.is_overdue(); });
  for (int place = 0; place < movable; ++place) {
    const int index = walk.best().jobs[place];
    window.movable[place] = {model.turn(index).job,
                             !model.in_rounds() || (walk.best().openers & bit(index)) != 0};
  }
}

}  // namespace chromasim::search
