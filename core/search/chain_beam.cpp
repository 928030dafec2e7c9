#include "core/search/chain_beam.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_set>

#include "core/model/features.hpp"
#include "core/support/containers.hpp"

namespace chromasim {

namespace {

// Each state holds a time for every chain and kind, so more of either make every step dearer.
constexpr int most_chains = 64;
constexpr int most_kinds_of_job = 128;
/// A wider beam drops fewer good starts, at a cost in proportion. A place in it must fit in 16 bits.
constexpr double widest_beam = 2000;
/// Over all depths. It bounds the memory of the history.
constexpr double most_beam_states = 2e7;
// What ranking and sorting an extension cost.
constexpr Steps steps_per_extension = 80;
constexpr Steps steps_per_ranked_chain = 10;
constexpr Ticks no_conflict = -1;
/// A beam gives nothing until it ends, so under a time limit it aims to leave this much over.
constexpr double share_of_the_time_in_hand = 0.1;

struct ChainPlace {
  int chain = 0;
  int place = 0;
};

/// One chain, with sums that give the delay to all its jobs in O(log n).
class Chain {
 public:
  Chain(const Problem& problem, std::vector<JobIndex> jobs) : jobs_(std::move(jobs)) {
    Ticks work = 0;
    Ticks idle = 0;
    for (const JobIndex index : jobs_) {
      const Job& job = problem.job(index);
      const auto weight = static_cast<double>(job.weight);
      idle = std::max(idle, job.arrival - work);
      work_before_.push_back(work);
      idle_before_.push_back(idle);
      weight_sums_.push_back(weight_sums_.back() + weight);
      idle_sums_.push_back(idle_sums_.back() + weight * static_cast<double>(idle));
      work += job.length;
    }
    work_before_.push_back(work);
  }

  int size() const { return count_of(jobs_); }
  JobIndex job(int place) const { return jobs_[place]; }
  Ticks work_between(int first, int end) const { return work_before_[end] - work_before_[first]; }

  /// Weighted, to that one job, against a chain that nothing else hinders.
  double own_delay(int place, Ticks start) const {
    return (weight_sums_[place + 1] - weight_sums_[place]) *
           static_cast<double>(start - work_before_[place] - idle_before_[place]);
  }

  /// The same for it and all behind it, as far as the gaps between arrivals do not absorb it.
  double delay_from(int place, Ticks start) const {
    const Ticks idle = start - work_before_[place];
    const std::ptrdiff_t end = first_undelayed(place, idle);
    return static_cast<double>(idle) * (weight_sums_[end] - weight_sums_[place]) -
           (idle_sums_[end] - idle_sums_[place]);
  }

 private:
  /// The first place from `place` on that would have idled as long anyway. It is usually near, so gallop.
  std::ptrdiff_t first_undelayed(int place, Ticks idle) const {
    int reach = 1;
    while (place + reach < size() && idle_before_[place + reach] < idle) reach *= 2;
    const auto low = idle_before_.begin() + place + reach / 2;
    const auto high = idle_before_.begin() + std::min(size(), place + reach);
    return std::lower_bound(low, high, idle) - idle_before_.begin();
  }

  std::vector<JobIndex> jobs_;
  std::vector<Ticks> work_before_;
  std::vector<Ticks> idle_before_;
  std::vector<double> weight_sums_{0};
  std::vector<double> idle_sums_{0};
};

struct PartialSchedule {
  std::vector<int> heads;  ///< The next place in each chain.
  std::vector<Ticks> chain_free;
  std::vector<Ticks> kind_free;
  double delay = 0;
};

/// A partial schedule with one more job.
struct Extension {
  double rank = 0;
  int parent = 0;
  int chain = 0;
  std::uint64_t likeness = 0;  ///< Equal where the same jobs are done and the same chains are held up.
};

class ChainBeam {
 public:
  ChainBeam(const Problem& problem, std::vector<Chain> chains, std::vector<int> kind_of)
      : problem_(problem),
        chains_(std::move(chains)),
        kind_of_(std::move(kind_of)),
        starts_(chains_.size()),
        is_free_(chains_.size()) {
    note_waits_across_chains();
    // Two of each kind where it has two, since no job conflicts with itself.
    std::vector<JobIndex> firsts(std::ranges::max(kind_of_) + 1, no_job);
    std::vector<JobIndex> lasts(firsts.size());
    for (JobIndex job = 0; job < problem.job_count(); ++job) {
      if (firsts[kind_of_[job]] == no_job) firsts[kind_of_[job]] = job;
      lasts[kind_of_[job]] = job;
    }
    for (const JobIndex a : firsts) {
      std::vector<Ticks>& row = gaps_.emplace_back();
      for (const JobIndex b : lasts) row.push_back(conflict_gap(problem, a, b).value_or(no_conflict));
    }
  }

  /// Nothing if it is interrupted or meets the time limit. Out of steps, it goes on with a beam of one.
  std::optional<Schedule> run(Budget& budget) {
    const PartialSchedule empty{std::vector<int>(chains_.size()), std::vector<Ticks>(chains_.size()),
                                std::vector<Ticks>(gaps_.size())};
    std::vector<PartialSchedule> beam{empty};
    std::vector<PartialSchedule> next;
    History history;
    steps_at_first_ = budget.steps_left();
    for (int left = problem_.job_count(); left > 0; --left) {
      extensions_.clear();
      for (int parent = 0; parent < count_of(beam); ++parent) extend(beam[parent], parent);
      const Steps steps_each = steps_per_extension + steps_per_ranked_chain * std::ssize(chains_);
      budget.spend(std::ssize(extensions_) * steps_each);
      if (!budget.has_time_for(0)) return std::nullopt;
      states_ += static_cast<double>(beam.size());
      keep_best(width_for(left, budget));
      build_extensions(beam, next);
      history.push_back(steps_of_extensions());
      std::swap(beam, next);
    }
    return replay(history, empty);
  }

 private:
  struct Step {
    std::uint16_t parent = 0;
    std::uint16_t chain = 0;
  };
  using History = std::vector<std::vector<Step>>;

  void note_waits_across_chains() {
    std::vector<ChainPlace> place_of(problem_.job_count());
    for (int chain = 0; chain < count_of(chains_); ++chain) {
      for (int place = 0; place < chains_[chain].size(); ++place)
        place_of[chains_[chain].job(place)] = {chain, place};
    }
    waits_.resize(problem_.job_count());
    for (JobIndex job = 0; job < problem_.job_count(); ++job) {
      for (const JobIndex first : problem_.predecessors(job)) {
        if (place_of[first].chain != place_of[job].chain) waits_[job].push_back(place_of[first]);
      }
    }
  }

  void build_extensions(const std::vector<PartialSchedule>& parents,
                        std::vector<PartialSchedule>& children) const {
    children.resize(extensions_.size());
    for (std::size_t slot = 0; slot < extensions_.size(); ++slot) {
      const Extension& extension = extensions_[slot];
      PartialSchedule& child = children[slot];
      child = parents[extension.parent];
      append(child, extension.chain);
    }
  }

  std::vector<Step> steps_of_extensions() const {
    std::vector<Step> steps;
    steps.reserve(extensions_.size());
    for (const Extension& extension : extensions_)
      steps.push_back(
          {static_cast<std::uint16_t>(extension.parent), static_cast<std::uint16_t>(extension.chain)});
    return steps;
  }

  std::size_t width_for(int jobs_left, const Budget& budget) const {
    // Under a time limit these are nanoseconds, so a slow machine is allowed for.
    const auto left = static_cast<double>(budget.steps_left());
    const auto at_first = static_cast<double>(steps_at_first_);
    const double in_hand = budget.is_timed() ? share_of_the_time_in_hand * at_first : 0;
    const double steps_of_a_state = (at_first - left + 1) / states_;
    const double affordable = (left - in_hand) / jobs_left / steps_of_a_state;
    return static_cast<std::size_t>(
        std::max(1.0, std::min({affordable, widest_beam, most_beam_states / problem_.job_count()})));
  }

  bool is_open(const PartialSchedule& state, int chain) const {
    return state.heads[chain] < chains_[chain].size();
  }
  JobIndex head(const PartialSchedule& state, int chain) const {
    return chains_[chain].job(state.heads[chain]);
  }
  Ticks earliest(const PartialSchedule& state, int chain, JobIndex job) const {
    Ticks start = earliest_by_itself(state, chain, job);
    for (const ChainPlace first : waits_[job]) start = std::max(start, end_of(state, first, job));
    return start;
  }
  Ticks earliest_by_itself(const PartialSchedule& state, int chain, JobIndex job) const {
    return std::max({problem_.job(job).arrival, state.chain_free[chain], state.kind_free[kind_of_[job]]});
  }
  bool is_placed(const PartialSchedule& state, ChainPlace job) const {
    return job.place < state.heads[job.chain];
  }

  /// Of a job in another chain that `then` waits for. Never too early if it is placed; a guess if not.
  Ticks end_of(const PartialSchedule& state, ChainPlace first, JobIndex then) const {
    const Chain& chain = chains_[first.chain];
    const int next = state.heads[first.chain];
    if (is_placed(state, first))
      return state.chain_free[first.chain] - chain.work_between(first.place + 1, next);
    const Ticks gap = std::max<Ticks>(0, gaps_[kind_of_[chain.job(first.place)]][kind_of_[then]]);
    return earliest_by_itself(state, first.chain, chain.job(next)) +
           chain.work_between(next, first.place + 1) + gap;
  }

  Slice append(PartialSchedule& state, int chain) const {
    const JobIndex job = head(state, chain);
    const Ticks start = earliest(state, chain, job);
    const Ticks end = start + problem_.job(job).length;
    state.chain_free[chain] = end;
    state.delay += chains_[chain].own_delay(state.heads[chain], start);
    ++state.heads[chain];
    for (std::size_t kind = 0; kind < gaps_.size(); ++kind) {
      const Ticks gap = gaps_[kind_of_[job]][kind];
      if (gap != no_conflict) state.kind_free[kind] = std::max(state.kind_free[kind], end + gap);
    }
    return {job, start, end};
  }

  /// Lists the extensions that Giffler and Thompson's rule allows.
  void extend(const PartialSchedule& state, int parent) {
    std::pair<Ticks, int> first_end{INT64_MAX, 0};
    for (int chain = 0; chain < count_of(chains_); ++chain) {
      is_free_[chain] = false;
      if (!is_open(state, chain)) continue;
      const JobIndex job = head(state, chain);
      starts_[chain] = earliest(state, chain, job);
      is_free_[chain] =
          std::ranges::all_of(waits_[job], [&](ChainPlace first) { return is_placed(state, first); });
      if (is_free_[chain])
        first_end = std::min(first_end, {starts_[chain] + problem_.job(job).length, chain});
    }
    const auto [end, first] = first_end;
    for (int chain = 0; chain < count_of(chains_); ++chain) {
      if (!is_free_[chain]) continue;
      const Ticks gap = gaps_[kind_of_[head(state, first)]][kind_of_[head(state, chain)]];
      if (chain == first || (gap != no_conflict && starts_[chain] < end + gap))
        extensions_.push_back(ranked(state, parent, chain));
    }
  }

  /// Without building it: most are dropped. Needs `starts_` of the state.
  Extension ranked(const PartialSchedule& state, int parent, int taken) const {
    constexpr std::uint64_t mixer = 0x9E3779B97F4A7C15;
    const JobIndex job = head(state, taken);
    const Ticks end = starts_[taken] + problem_.job(job).length;
    const std::vector<Ticks>& gaps = gaps_[kind_of_[job]];
    const double own_delay = chains_[taken].own_delay(state.heads[taken], starts_[taken]);
    Extension extension{.rank = state.delay + own_delay, .parent = parent, .chain = taken};
    for (int chain = 0; chain < count_of(chains_); ++chain) {
      const int place = state.heads[chain] + (chain == taken ? 1 : 0);
      bool is_held_up = false;
      if (place < chains_[chain].size()) {
        const JobIndex next = chains_[chain].job(place);
        Ticks start = chain == taken ? std::max(end, earliest(state, chain, next)) : starts_[chain];
        const Ticks gap = gaps[kind_of_[next]];
        if (gap != no_conflict) start = std::max(start, end + gap);
        extension.rank += chains_[chain].delay_from(place, start);
        is_held_up = start > std::max(end, problem_.job(next).arrival);
      }
      const std::uint64_t chain_state = 2 * static_cast<std::uint64_t>(place) + (is_held_up ? 1 : 0);
      extension.likeness = (extension.likeness + chain_state) * mixer;
    }
    return extension;
  }

  /// Only the best of those that are alike, or the beam would fill with one idea.
  void keep_best(std::size_t width) {
    std::ranges::sort(extensions_, {}, [](const Extension& extension) {
      return std::tie(extension.rank, extension.parent, extension.chain);
    });
    seen_.clear();
    std::size_t kept = 0;
    for (std::size_t at = 0; at < extensions_.size() && kept < width; ++at) {
      const bool is_first_of_its_like = seen_.insert(extensions_[at].likeness).second;
      if (!is_first_of_its_like) continue;
      extensions_[kept] = extensions_[at];
      ++kept;
    }
    extensions_.resize(kept);
  }

  Schedule replay(const History& history, PartialSchedule state) const {
    std::vector<int> order(history.size());
    int slot = 0;  // The best of the last beam.
    for (int depth = count_of(history) - 1; depth >= 0; --depth) {
      const Step step = history[depth][slot];
      order[depth] = step.chain;
      slot = step.parent;
    }
    Schedule schedule;
    for (const int chain : order) schedule.push_back(append(state, chain));
    return schedule;
  }

  const Problem& problem_;
  std::vector<Chain> chains_;
  std::vector<int> kind_of_;
  std::vector<std::vector<Ticks>> gaps_;        // Between two kinds.
  std::vector<std::vector<ChainPlace>> waits_;  // By job: its predecessors in other chains.
  std::vector<Ticks> starts_;
  std::vector<bool> is_free_;  // By chain: its head waits for no job that is still to be placed.
  Steps steps_at_first_ = 0;
  std::vector<Extension> extensions_;
  std::unordered_set<std::uint64_t> seen_;
  double states_ = 0;
};

}  // namespace

std::optional<Schedule> plan_chains_by_beam(const Problem& problem, Budget& budget) {
  const Features features = features_of(problem);
  if (!features.after || features.cap || problem.edge_count() > 0 || problem.model() == Model::co_scheduling)
    return std::nullopt;
  const std::vector<int> chain_of = chains_of(problem);
  std::map<int, std::vector<JobIndex>> jobs_by_chain;
  for (const JobIndex job : problem.topological_order()) {
    // Without handovers there are no batches to find, and the search on lists does better.
    const bool branches = problem.predecessors(job).size() > 1 || problem.successors(job).size() > 1;
    if (branches && !features.handover) return std::nullopt;
    jobs_by_chain[chain_of[job]].push_back(job);
    if (count_of(jobs_by_chain) > most_chains) return std::nullopt;
  }
  std::vector<Chain> chains;
  chains.reserve(jobs_by_chain.size());
  for (auto& [first, jobs] : jobs_by_chain) chains.emplace_back(problem, std::move(jobs));
  std::vector<int> kind_of = kinship_of(problem);
  if (std::ranges::max(kind_of) >= most_kinds_of_job) return std::nullopt;
  return ChainBeam(problem, std::move(chains), std::move(kind_of)).run(budget);
}

}  // namespace chromasim
