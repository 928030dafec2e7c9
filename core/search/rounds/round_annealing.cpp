#include "core/search/rounds/round_annealing.hpp"

#include "core/model/score.hpp"
#include "core/search/fast_path.hpp"
#include "core/search/rounds/round_table.hpp"
#include "core/support/index_set.hpp"

namespace chromasim::search {
namespace {

// Housing a job scans all rounds, and the table has a cell for each job and round.
// Past these sizes, other walks are used.
constexpr std::size_t most_rounds = 400;
constexpr std::size_t most_table_cells = 20'000'000;
/// Empty rounds let the walk open new ones. More send more moves to an empty round.
constexpr int spare_rounds = 4;

/// In units of a job's mean weight x completion time.
constexpr Cooling round_cooling{0.8, 0.3};
/// With fewer steps than this for each job, the walk starts colder.
constexpr double steps_per_job_for_hot_rounds = 1e5;
/// More allow bolder moves, which cost more to price and are accepted less often.
constexpr int most_evicted_jobs = 4;
/// Shedding scans its round, so larger rounds are left alone.
constexpr int most_jobs_in_a_shedding_round = 256;
// The usual move evicts at most one job. More of these others escape more optima, and fail more often.
constexpr double chance_to_shed = 0.05;
constexpr double chance_to_evict_many = 0.2;
/// More find a round with few rivals more often, and spend longer on jobs that have none.
constexpr int most_rounds_sampled = 6;

// What the parts of a walk cost.
constexpr Steps table_steps_per_slice = 150;
constexpr Steps table_steps_per_rival = 5;
constexpr Steps steps_per_round_move = 70;
constexpr Steps steps_to_house = 30;
constexpr Steps steps_per_round_scanned = 2;
constexpr Steps steps_per_member_scanned = 4;
constexpr Steps steps_per_round_priced = 25;
constexpr Steps steps_per_rival_told = 3;
constexpr Steps steps_per_round_reordered = 6;

constexpr int no_round = -1;

class RoundWalk {
 public:
  RoundWalk(const Analysis& analysis, const Schedule& start)
      : graph_(analysis.graph().adjacency),
        cap_(analysis.features().cap.value_or(count_of(graph_))),
        table_(analysis, rounds_of(start), spare_rounds),
        best_cost_(table_.cost()),
        changed_(graph_.size()) {
    for (JobIndex job = 0; job < count_of(graph_); ++job) best_.push_back(table_.round_of(job));
  }

  CHROMASIM_FAST_PATH Steps walk(int moves, Thermostat& thermostat) {
    Random& random = thermostat.random();
    for (int move = 0; move < moves; ++move) {
      transfer_count_ = 0;
      const bool is_complete =
          random.chance(chance_to_shed) ? propose_shedding(random) : propose_joining(random);
      if (is_complete && price() <= thermostat.threshold()) carry_out();
    }
    const Steps steps = steps_ + moves * steps_per_round_move;
    steps_ = 0;
    return steps;
  }

  std::vector<Round> best() const {
    std::vector<Round> rounds(table_.round_count());
    for (JobIndex job = 0; job < count_of(best_); ++job) rounds[best_[job]].push_back(job);
    return rounds;
  }

 private:
  struct Transfer {
    JobIndex job = 0;
    int from = 0;
    int to = 0;

    /// By how many jobs it makes `round` larger.
    int growth_of(int round) const { return (to == round ? 1 : 0) - (from == round ? 1 : 0); }
  };
  struct RoundChange {
    int round = 0;
    double length = 0;
    double weight = 0;
  };

  std::span<const Transfer> transfers() const { return std::span(transfers_).first(transfer_count_); }
  void transfer(JobIndex job, int to) {
    transfers_[transfer_count_] = {job, table_.round_of(job), to};
    ++transfer_count_;
  }

  bool has_room(int round) const {
    if (cap_ == count_of(graph_)) return true;
    int size = count_of(table_[round].jobs);
    for (const Transfer& one : transfers()) size += one.growth_of(round);
    return size < cap_;
  }

  /// Sends the job to the round where it costs least, if any is free for it. `vacated` is a round that one
  /// rival of the job has just left. Jobs evicted together were in one round, so they never stand in each
  /// other's way.
  bool house(JobIndex job, int vacated) {
    const int* rivals = table_.rivals_by_round(job);
    int best = no_round;
    double least = HUGE_VAL;
    for (int round = 0; round < table_.round_count(); ++round) {
      const int rivals_leaving = round == vacated ? 1 : 0;
      if (rivals[round] > rivals_leaving || round == table_.round_of(job) || !has_room(round)) continue;
      const RoundTable::Entry& entry = table_[round];
      const double lengthening = std::max(0.0, table_.length_of(job) - entry.length);
      const double cost = table_.weight_of(job) * entry.start + lengthening * entry.weight_after;
      if (cost < least) {
        least = cost;
        best = round;
      }
    }
    steps_ += steps_to_house + steps_per_round_scanned * table_.round_count();
    if (best == no_round) return false;
    transfer(job, best);
    return true;
  }

  bool propose_joining(Random& random) {
    const JobIndex job = random.below(count_of(graph_));
    const int source = table_.round_of(job);
    const int* rivals = table_.rivals_by_round(job);
    const int most_rivals = random.chance(chance_to_evict_many) ? most_evicted_jobs : 1;
    int target = random.below(table_.round_count());
    for (int sample = 1; sample < most_rounds_sampled && rivals[target] > most_rivals; ++sample)
      target = random.below(table_.round_count());
    if (target == source || rivals[target] > most_rivals) return false;

    const bool needs_a_seat = rivals[target] == 0 && !has_room(target);
    transfer(job, target);
    if (needs_a_seat) return house(random.pick(table_[target].jobs), no_round);
    int left = rivals[target];
    for (const JobIndex rival : graph_[job]) {
      if (left == 0) break;
      if (table_.round_of(rival) == target) {
        if (!house(rival, source)) return false;
        --left;
      }
      ++steps_;
    }
    return true;
  }

  /// A round gets shorter only when all its longest jobs leave together.
  bool propose_shedding(Random& random) {
    const int index = random.below(table_.round_count());
    const RoundTable::Entry& round = table_[index];
    if (round.jobs.empty() || round.longest_count > most_evicted_jobs ||
        count_of(round.jobs) > most_jobs_in_a_shedding_round)
      return false;
    for (const JobIndex job : round.jobs) {
      if (table_.length_of(job) < round.length) continue;
      if (!house(job, no_round)) return false;
    }
    return true;
  }

  RoundChange change_of(int index) {
    const RoundTable::Entry& round = table_[index];
    RoundChange change{.round = index};
    double longest = 0;
    int longest_leaving = 0;
    for (const Transfer& one : transfers()) {
      const double length = table_.length_of(one.job);
      if (one.to == index) longest = std::max(longest, length);
      if (one.from == index && length == round.length) ++longest_leaving;
      change.weight += table_.weight_of(one.job) * one.growth_of(index);
    }
    if (longest_leaving < round.longest_count) {
      longest = std::max(longest, round.length);
    } else {
      for (const JobIndex job : round.jobs) {
        if (std::ranges::find(transfers(), job, &Transfer::job) == transfers().end())
          longest = std::max(longest, table_.length_of(job));
      }
      steps_ += steps_per_member_scanned * count_of(round.jobs);
    }
    change.length = longest - round.length;
    return change;
  }

  /// The change in cost if the rounds kept their order. Reordering afterwards can only lower it.
  double price() {
    std::array<RoundChange, most_evicted_jobs + 2>
        changes;  // A source, a target, and each evicted job's refuge.
    int count = 0;
    double price = 0;
    const auto include = [&](int round) {
      const std::span<const RoundChange> included = std::span(changes).first(count);
      if (std::ranges::count(included, round, &RoundChange::round) > 0) return;
      const RoundChange change = change_of(round);
      price += change.weight * table_[round].start + change.length * table_[round].weight_after;
      // Of two changed rounds, the earlier one's new length also delays the later one's new weight.
      for (const RoundChange& other : included) {
        const bool other_is_earlier = table_[other.round].place < table_[round].place;
        price += other_is_earlier ? other.length * change.weight : change.length * other.weight;
      }
      changes[count] = change;
      ++count;
    };
    for (const Transfer& one : transfers()) {
      include(one.from);
      include(one.to);
    }
    steps_ += steps_per_round_priced * count;
    return price;
  }

  void carry_out() {
    for (const Transfer& one : transfers()) {
      table_.move(one.job, one.to);
      changed_.insert(one.job);
      steps_ += steps_per_rival_told * count_of(graph_[one.job]);
    }
    table_.reorder();
    steps_ += steps_per_round_reordered * table_.round_count();
    if (table_.cost() > best_cost_) return;
    best_cost_ = table_.cost();
    for (const JobIndex job : changed_.items()) best_[job] = table_.round_of(job);
    changed_.clear();
  }

  const Graph& graph_;
  int cap_;
  RoundTable table_;
  std::array<Transfer, most_evicted_jobs + 1> transfers_;
  std::size_t transfer_count_ = 0;
  std::vector<int> best_;
  double best_cost_;
  IndexSet changed_;
  Steps steps_ = 0;
};

}  // namespace

bool suits_round_annealing(const Analysis& analysis, const Schedule& start) {
  const Features& features = analysis.features();
  const Problem& problem = analysis.problem();
  if (problem.model() != Model::co_scheduling || features.arrivals || features.after || features.handover ||
      problem.max_wait() || !analysis.has_graph())
    return false;
  const std::size_t rounds = rounds_of(start).size();
  return rounds <= most_rounds && rounds * start.size() <= most_table_cells;
}

Schedule anneal_rounds(const Analysis& analysis, const Schedule& start, double heat, Random& random,
                       Budget& budget) {
  const Problem& problem = analysis.problem();
  const double count = problem.job_count();
  const double affordable = affordable_heat(budget, count, steps_per_job_for_hot_rounds);
  const double scale = heat * affordable * static_cast<double>(sum_completion(problem, start)) / count;

  RoundWalk walk(analysis, start);
  const auto rivals = static_cast<Steps>(analysis.graph().adjacency.item_count());
  budget.spend(table_steps_per_slice * std::ssize(start) + table_steps_per_rival * rivals);
  Thermostat thermostat(random, 1);
  anneal(
      thermostat, round_cooling.scaled(scale), budget,
      [&](int moves) { return walk.walk(moves, thermostat); }, [] { return false; });
  std::vector<Round> rounds = walk.best();
  sort_rounds(problem, rounds);
  return time_rounds(problem, rounds);
}

}  // namespace chromasim::search
