#include "core/search/ejection/ejection.hpp"

#include "core/search/ejection/interval_board.hpp"
#include "core/search/ejection/tally_board.hpp"
#include "core/search/fast_path.hpp"
#include "core/support/index_set.hpp"

namespace chromasim::search {
namespace {

/// In units of a job's mean weight x flow time, which is about what being evicted costs it.
constexpr Cooling ejection_cooling{0.38, 0.23};
/// With fewer steps than this for each job, a hot start could not be repaired, so it starts colder.
constexpr double steps_per_job_for_full_heat = 1e5;
constexpr std::size_t usual_most_blockers = 3;
constexpr double chance_to_evict_more = 0.04;
/// With the successors that they push along.
constexpr std::size_t most_lifted = 24;

constexpr double chance_of_a_piece = 0.25;
/// Of what the evicted jobs wait now, how much they may yet gain. More drops fewer hopeless moves early.
constexpr double hoped_share_of_waits = 0.05;
constexpr double chance_to_settle = 0.05;
constexpr Steps steps_per_ejection = 60;
constexpr Steps steps_per_cache_miss = 40;
constexpr int most_jobs_in_cache = 20'000;
constexpr std::size_t least_mean_degree_to_tally = 16;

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
      try_move(thermostat) ? keep() : undo();
      board_.end_move();
    }
    const Steps steps = board_.take_steps() + moves * steps_per_ejection;
    return job_count() > most_jobs_in_cache ? steps + moves * 10 * steps_per_cache_miss : steps;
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
    typename Board::Place place;
  };

  int job_count() const { return count_of(instance_.jobs); }
  const JobTerms& terms(JobIndex job) const { return instance_.jobs[job]; }

  Ticks ready_time(JobIndex job) const {
    Ticks ready = terms(job).release;
    if (!instance_.has_after) return ready;
    for (const JobIndex first : instance_.problem.predecessors(job))
      ready = std::max(ready, board_.end(first));
    return ready;
  }

  /// Flush with one end of a rival, since some optimum has every job so.
  Ticks wished_start(JobIndex job, Ticks length, Random& random) const {
    const std::span<const JobIndex> rivals = instance_.graph.adjacency[job];
    const std::size_t nth = random.below(rivals.size() + 1);
    const bool by_cap = instance_.cap && random.chance(0.5);
    if (nth == rivals.size() && !by_cap) return 0;
    const JobIndex other = by_cap ? random.below(job_count()) : rivals[nth];
    const Ticks gap =
        by_cap || instance_.graph.gaps.empty() ? 0 : instance_.graph.gap(job, nth) / instance_.grain;
    switch (random.below(instance_.preempts ? 5 : 4)) {
      case 0:
        return board_.start(other);
      case 1:
        return board_.end(other) + gap;
      case 2:
        return board_.end(other) - length;
      case 3:
        return board_.start(other) - gap - length;
      default:
        return random.below(board_.end(job));
    }
  }

  /// The stretch that a job will seize; empty to let it only settle into its earliest free time.
  std::optional<Interval> choose_wish(JobIndex job, Random& random) {
    if (random.chance(chance_to_settle)) return Interval{};
    Ticks length = terms(job).length;
    if (instance_.preempts && random.chance(chance_of_a_piece))
      length = 1 + random.below(1 + random.below(length));
    const Ticks ready = ready_time(job);
    const std::optional<Ticks> quiet = random.chance(Board::chance_of_a_quiet_start)
                                           ? board_.quiet_start(job, ready, length, random)
                                           : std::nullopt;
    const Ticks start = quiet ? *quiet : std::max(ready, wished_start(job, length, random));
    const Interval wish = board_.snapped({start, start + length});
    return wish.length() > 0 ? std::optional(wish) : std::nullopt;
  }

  bool try_move(Thermostat& thermostat) {
    Random& random = thermostat.random();
    const JobIndex job = random.below(job_count());
    const std::optional<Interval> wish = choose_wish(job, random);
    if (!wish) return false;
    const double threshold = thermostat.threshold();
    blockers_.clear();
    if (wish->length() > 0) board_.find_blockers(job, *wish, random, blockers_);
    if (blockers_.size() > usual_most_blockers &&
        (blockers_.size() >= most_lifted || !random.chance(chance_to_evict_more)))
      return false;
    random.shuffle(blockers_);
    lift(job);
    for (const JobIndex blocker : blockers_) lift(blocker);

    // The wish itself is given up if it evicts a predecessor, which could then end after it.
    if (wish->length() > 0) Board::add(board_.place_of(job), *wish);
    if (is_waiting_for_predecessor(job)) return false;
    if (!put_down(lifted_[0], terms(job).length - wish->length())) return false;
    while (Lifted* next = next_to_place()) {
      if (thermostat.rise(change_) > threshold + best_case_of_the_rest() ||
          !put_down(*next, terms(next->job).length))
        return false;
    }
    return thermostat.rise(change_) <= threshold;
  }

  /// A job in the air counts as if it would land where it was.
  void lift(JobIndex job) {
    board_.will_move(job);
    Lifted& lifted = lifted_[lifted_count_++];
    lifted.job = job;
    lifted.is_placed = false;
    old_ends_[lifted_count_ - 1] = board_.end(job);
    std::swap(lifted.place, board_.place_of(job));
    Board::clear(board_.place_of(job));
  }

  /// Evicted jobs seldom gain much, so a move that is already this far over its threshold is dropped.
  double best_case_of_the_rest() const {
    double gain = 0;
    for (std::size_t at = 0; at < lifted_count_; ++at) {
      const JobTerms& job = terms(lifted_[at].job);
      if (!lifted_[at].is_placed)
        gain += job.weight * static_cast<double>(old_ends_[at] - job.release - job.length);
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
    if (length_left > 0 && !board_.fit(job, ready_time(job), length_left)) return false;
    lifted.is_placed = true;
    change_ +=
        terms(job).energy_at(board_.end(job)) - terms(job).energy_at(old_ends_[&lifted - lifted_.data()]);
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
  std::array<Ticks, most_lifted> old_ends_{};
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
  const double affordable = std::min(
      1.0, std::sqrt(static_cast<double>(budget.steps_left() + 1) / count / steps_per_job_for_full_heat));
  const double scale = heat * affordable * std::max(weighted_flow, 1.0) / count;

  EjectionWalk<Board> walk(instance, start);
  budget.spend(100 * std::ssize(start));
  Thermostat thermostat(random, std::max(weight / count, 1.0));
  anneal(
      thermostat, {ejection_cooling.hot * scale, ejection_cooling.cold * scale}, budget,
      [&](int moves) { return walk.walk(moves, thermostat); }, [&] { return walk.is_overdue(); });
  return walk.best();
}

template <int Words>
Schedule anneal_on_bits(const Instance& instance, const Schedule& start, double heat, Random& random,
                        Budget& budget) {
  const bool is_worth_tallying =
      count_of(instance.jobs) <= TallyBoard<Words>::most_jobs &&
      instance.graph.adjacency.item_count() >= least_mean_degree_to_tally * instance.jobs.size();
  return is_worth_tallying ? anneal_on<TallyBoard<Words>>(instance, start, heat, random, budget)
                           : anneal_on<BitBoard<Words>>(instance, start, heat, random, budget);
}

}  // namespace

Schedule anneal_by_ejection(const Instance& instance, const Schedule& start, double heat, Random& random,
                            Budget& budget) {
  const Ticks makespan = std::ranges::max(start, {}, &Slice::end).end / instance.grain;
  const Ticks with_room = makespan + makespan / 8;
  if (!instance.cap && instance.graph.gaps.empty() && instance.rounds.empty()) {
    if (with_room <= BitBoard<1>::horizon) return anneal_on_bits<1>(instance, start, heat, random, budget);
    if (with_room <= BitBoard<2>::horizon) return anneal_on_bits<2>(instance, start, heat, random, budget);
    if (with_room <= BitBoard<4>::horizon) return anneal_on_bits<4>(instance, start, heat, random, budget);
    if (with_room <= BitBoard<8>::horizon) return anneal_on_bits<8>(instance, start, heat, random, budget);
  }
  return anneal_on<IntervalBoard>(instance, start, heat, random, budget);
}

}  // namespace chromasim::search
