#include "core/search/ejection/ejection.hpp"

#include "core/search/ejection/interval_board.hpp"
#include "core/search/ejection/tally_board.hpp"
#include "core/search/ejection/wishes.hpp"
#include "core/search/fast_path.hpp"
#include "core/search/switches.hpp"
#include "core/support/index_set.hpp"

namespace chromasim::search {
namespace {

/// In units of a job's mean weight x flow time, which is about what being evicted costs it.
constexpr Cooling ejection_cooling{0.38, 0.23};
/// With fewer steps than this for each job, a hot start could not be repaired, so it starts colder.
constexpr double steps_per_job_for_full_heat = 1e5;
/// A wish with more blockers seldom pays, so it is tried only by chance. More of either is bolder and slower.
constexpr std::size_t usual_most_blockers = 3;
constexpr double chance_to_evict_more = 0.04;
/// With the successors that they push along. More lets longer chains move, in dearer moves.
constexpr std::size_t most_lifted = 24;
/// Of what the evicted jobs wait now, how much they may yet gain. More drops fewer hopeless moves early.
constexpr double hoped_share_of_waits = 0.05;
/// Tallies make trying a move cheap and keeping it dear, which pays only where lists of rivals are long.
constexpr std::size_t least_mean_degree_to_tally = 16;
/// A board of bits must reach past the makespan by one part in this many. More leaves less room to evict.
constexpr Ticks makespan_per_spare_grain = 8;

// What a walk costs, beyond the work of its board.
constexpr Steps ejection_setup_steps_per_slice = 100;
constexpr Steps steps_per_ejection = 60;
constexpr Steps steps_per_cache_miss = 40;
constexpr int cache_misses_per_ejection = 10;
constexpr int most_jobs_in_cache = 20'000;

template <class Board>
class EjectionWalk {
 public:
  EjectionWalk(const Instance& instance, const Schedule& start)
      : instance_(instance),
        board_(instance),
        best_(instance.jobs.size()),
        changed_(instance.jobs.size()),
        lifted_(most_lifted) {
    for (const Slice& slice : start)
      Board::add(board_.place_of(slice.job), {slice.start / instance.grain, slice.end / instance.grain});
    for (JobIndex job = 0; job < job_count(); ++job) {
      board_.will_move(job);
      board_.end_move();
      best_[job] = board_.place_of(job);
      overdue_ += terms(job).energy_at(board_.end(job)).overdue;
    }
  }

  CHROMASIM_FAST_PATH Steps walk(int moves, Thermostat& thermostat) {
    for (int move = 0; move < moves; ++move) {
      lifted_count_ = 0;
      change_ = {};
      if (try_move(thermostat)) {
        keep();
      } else {
        undo();
      }
      board_.end_move();
    }
    const int misses = job_count() > most_jobs_in_cache ? cache_misses_per_ejection : 0;
    return board_.take_steps() + moves * (steps_per_ejection + misses * steps_per_cache_miss);
  }

  bool is_overdue() const { return overdue_ > 0; }

  Schedule best() const {
    Schedule schedule;
    schedule.reserve(best_.size());
    for (JobIndex job = 0; job < job_count(); ++job) {
      Board::for_each_interval(best_[job], [&](Interval part) {
        schedule.push_back({job, part.start * instance_.grain, part.end * instance_.grain});
      });
    }
    return schedule;
  }

 private:
  struct Lifted {
    JobIndex job = 0;
    bool is_placed = false;
    Ticks old_end = 0;
    typename Board::Place place;
  };

  int job_count() const { return count_of(instance_.jobs); }
  const JobTerms& terms(JobIndex job) const { return instance_.jobs[job]; }

  bool dares_to_evict(std::size_t blockers, Random& random) const {
    if (blockers <= usual_most_blockers) return true;
    return blockers < most_lifted && random.chance(chance_to_evict_more);
  }

  /// Returns whether to keep what it did to the board.
  bool try_move(Thermostat& thermostat) {
    Random& random = thermostat.random();
    const JobIndex job = random.below(job_count());
    const std::optional<Interval> wish = choose_wish(instance_, board_, job, random);
    if (!wish) return false;
    const double threshold = thermostat.threshold();
    blockers_.clear();
    if (wish->length() > 0) board_.find_blockers(job, *wish, random, blockers_);
    if (!dares_to_evict(blockers_.size(), random)) return false;
    random.shuffle(blockers_);
    lift(job);
    for (const JobIndex blocker : blockers_) lift(blocker);

    // The wish itself is given up if it evicts a predecessor, which could then end after it.
    if (wish->length() > 0) Board::add(board_.place_of(job), *wish);
    if (is_waiting_for_predecessor(job)) return false;
    if (!put_down(lifted_[0], terms(job).length - wish->length())) return false;
    return put_down_the_rest(thermostat, threshold);
  }

  /// Returns whether all found a place, with a rise within the threshold.
  bool put_down_the_rest(const Thermostat& thermostat, double threshold) {
    for (Lifted* next = next_to_place(); next != nullptr; next = next_to_place()) {
      const bool is_hopeless = thermostat.rise(change_) > threshold + best_case_of_the_rest();
      if (is_hopeless) return false;
      if (!put_down(*next, terms(next->job).length)) return false;
    }
    return thermostat.rise(change_) <= threshold;
  }

  /// A job in the air counts as if it would land where it was.
  void lift(JobIndex job) {
    board_.will_move(job);
    Lifted& lifted = lifted_[lifted_count_];
    ++lifted_count_;
    lifted.job = job;
    lifted.is_placed = false;
    lifted.old_end = board_.end(job);
    std::swap(lifted.place, board_.place_of(job));
    Board::clear(board_.place_of(job));
  }

  /// Evicted jobs seldom gain much, so a move that is already this far over its threshold is dropped.
  double best_case_of_the_rest() const {
    double gain = 0;
    for (const Lifted& lifted : std::span(lifted_).first(lifted_count_)) {
      if (lifted.is_placed) continue;
      const JobTerms& job = terms(lifted.job);
      const Ticks wait = lifted.old_end - job.release - job.length;
      gain += job.weight * static_cast<double>(wait);
    }
    return gain * hoped_share_of_waits;
  }

  bool is_waiting_for_predecessor(JobIndex job) const {
    return instance_.has_after && std::ranges::any_of(instance_.problem.predecessors(job),
                                                      [&](JobIndex first) { return board_.end(first) == 0; });
  }

  Lifted* next_to_place() {
    for (Lifted& lifted : std::span(lifted_).first(lifted_count_)) {
      if (!lifted.is_placed && !is_waiting_for_predecessor(lifted.job)) return &lifted;
    }
    return nullptr;
  }

  bool put_down(Lifted& lifted, Ticks length_left) {
    const JobIndex job = lifted.job;
    if (length_left > 0) {
      const Ticks ready = ready_time(instance_, board_, job);
      if (!board_.fit(job, ready, length_left)) return false;
    }
    lifted.is_placed = true;
    change_ += terms(job).energy_at(board_.end(job)) - terms(job).energy_at(lifted.old_end);
    return !instance_.has_after || lift_successors_in_the_way(job);
  }

  bool lift_successors_in_the_way(JobIndex job) {
    for (const JobIndex then : instance_.problem.successors(job)) {
      if (board_.end(then) == 0 || board_.start(then) >= board_.end(job)) continue;
      const bool was_moved = std::ranges::any_of(std::span(lifted_).first(lifted_count_),
                                                 [&](const Lifted& lifted) { return lifted.job == then; });
      if (was_moved || lifted_count_ == most_lifted) return false;
      lift(then);
    }
    return true;
  }

  void undo() {
    for (Lifted& lifted : std::span(lifted_).first(lifted_count_))
      std::swap(lifted.place, board_.place_of(lifted.job));
  }

  /// Only the jobs that have moved since the last best are copied for a new one.
  void keep() {
    for (const Lifted& lifted : std::span(lifted_).first(lifted_count_)) changed_.insert(lifted.job);
    overdue_ += change_.overdue;
    above_best_ += change_;
    if (above_best_ > Energy{}) return;
    for (const JobIndex job : changed_.items()) best_[job] = board_.place_of(job);
    changed_.clear();
    above_best_ = {};
  }

  const Instance& instance_;
  Board board_;
  std::vector<typename Board::Place> best_;
  IndexSet changed_;
  Energy above_best_;
  double overdue_ = 0;

  // Of the move being tried.
  std::vector<JobIndex> blockers_;
  std::vector<Lifted> lifted_;
  std::size_t lifted_count_ = 0;
  Energy change_;
};

template <class Board>
Schedule anneal_on(const Instance& instance, const Schedule& start, double heat, Random& random,
                   Budget& budget) {
  std::vector<Ticks> ends(instance.jobs.size());
  for (const Slice& slice : start) ends[slice.job] = std::max(ends[slice.job], slice.end / instance.grain);
  double weight = 0;
  double weighted_flow = 0;
  for (std::size_t job = 0; job < ends.size(); ++job) {
    weight += instance.jobs[job].weight;
    weighted_flow += instance.jobs[job].weight * static_cast<double>(ends[job] - instance.jobs[job].release);
  }
  const auto count = static_cast<double>(ends.size());
  const double affordable = affordable_heat(budget, count, steps_per_job_for_full_heat);
  const double scale = heat * affordable * std::max(weighted_flow, 1.0) / count;

  EjectionWalk<Board> walk(instance, start);
  budget.spend(ejection_setup_steps_per_slice * std::ssize(start));
  Thermostat thermostat(random, std::max(weight / count, 1.0));
  anneal(
      thermostat, ejection_cooling.scaled(scale), budget,
      [&](int moves) { return walk.walk(moves, thermostat); }, [&] { return walk.is_overdue(); });
  return walk.best();
}

template <int Words>
Schedule anneal_on_bits(const Instance& instance, const Schedule& start, double heat, Random& random,
                        Budget& budget) {
  const bool is_worth_tallying =
      uses("tallies") && count_of(instance.jobs) <= TallyBoard<Words>::most_jobs &&
      instance.graph.adjacency.item_count() >= least_mean_degree_to_tally * instance.jobs.size();
  return is_worth_tallying ? anneal_on<TallyBoard<Words>>(instance, start, heat, random, budget)
                           : anneal_on<BitBoard<Words>>(instance, start, heat, random, budget);
}

}  // namespace

Schedule anneal_by_ejection(const Instance& instance, const Schedule& start, double heat, Random& random,
                            Budget& budget) {
  const Ticks makespan = std::ranges::max(start, {}, &Slice::end).end / instance.grain;
  const Ticks with_room = makespan + makespan / makespan_per_spare_grain;
  if (!instance.cap && instance.graph.gaps.empty() && instance.rounds.empty()) {
    if (with_room <= BitBoard<1>::horizon) return anneal_on_bits<1>(instance, start, heat, random, budget);
    if (with_room <= BitBoard<2>::horizon) return anneal_on_bits<2>(instance, start, heat, random, budget);
    if (with_room <= BitBoard<4>::horizon) return anneal_on_bits<4>(instance, start, heat, random, budget);
    if (with_room <= BitBoard<8>::horizon) return anneal_on_bits<8>(instance, start, heat, random, budget);
  }
  return anneal_on<IntervalBoard>(instance, start, heat, random, budget);
}

}  // namespace chromasim::search
