#include "core/planners/exact/pruning.hpp"

#include <algorithm>
#include <cmath>

#include "core/model/validation.hpp"

namespace chromasim::exact {
namespace {

// Past these the search goes on, only more slowly.
constexpr std::size_t most_label_bytes = std::size_t{256} << 20;
constexpr std::size_t most_partitions_kept = 100'000;
/// What the map and the two vectors take for a key, beyond its labels.
constexpr std::size_t bytes_of_an_entry = 150;
/// A key is a signed 128-bit number, with a bit to spare for rounding in the logarithms.
constexpr double most_key_bits = 126;

}  // namespace

StateBounds::Partition StateBounds::first_fit(const std::vector<JobIndex>& order) const {
  Partition cliques;
  for (const JobIndex index : order) {
    const SmallJob& job = problem_.jobs[index];
    const JobSet apart = job.rivals | job.predecessors | job.successors;
    auto clique =
        std::ranges::find_if(cliques, [&](const Clique& other) { return (other.jobs & ~apart) == 0; });
    if (clique == cliques.end()) clique = cliques.insert(clique, {.handover = never});
    for (const JobIndex member : Members{clique->jobs})
      clique->handover = std::min(clique->handover, job.gap_to[member]);
    clique->jobs |= only(index);
  }
  return cliques;
}

const std::vector<StateBounds::Partition>& StateBounds::partitions_of(JobSet jobs) {
  if (partitions_.size() > most_partitions_kept) partitions_.clear();
  const auto [entry, is_new] = partitions_.try_emplace(jobs);
  if (!is_new) return entry->second;
  std::vector<JobIndex> order;
  for (const JobIndex job : Members{jobs}) order.push_back(job);
  std::ranges::stable_sort(order, std::greater<>(), [&](JobIndex job) { return problem_.jobs[job].length; });
  entry->second.push_back(first_fit(order));
  std::ranges::stable_sort(order, std::greater<>(),
                           [&](JobIndex job) { return std::popcount(problem_.jobs[job].rivals & jobs); });
  entry->second.push_back(first_fit(order));
  return entry->second;
}

std::span<Task> StateBounds::tasks_of(JobSet jobs, const State& state) {
  tasks_.clear();
  for (const JobIndex job : Members{jobs})
    tasks_.push_back({state.release[job], state.left[job], problem_.jobs[job].weight});
  return tasks_;
}

std::optional<Cost> StateBounds::lower_bound(const State& state, Cost enough) {
  Cost bound = state.cost;
  for (const JobIndex job : Members{state.unfinished}) {
    const Ticks earliest_end = state.release[job] + state.left[job];
    if (earliest_end > problem_.jobs[job].deadline) return std::nullopt;
    bound += Cost{problem_.jobs[job].weight} * earliest_end;
  }
  if (bound >= enough) return bound;
  if (problem_.cap && std::popcount(state.unfinished) > *problem_.cap) {
    const Cost on_machines = bounds_.on_machines(tasks_of(state.unfinished, state), *problem_.cap);
    bound = std::max(bound, state.cost + on_machines);
  }
  for (const Partition& partition : partitions_of(state.unfinished)) {
    if (bound >= enough) break;
    Cost sum = state.cost;
    for (const Clique& clique : partition)
      sum += bounds_.on_one_machine(tasks_of(clique.jobs, state), clique.handover);
    bound = std::max(bound, sum);
  }
  return bound;
}

bool ExploredStates::can_number_pieces(const SmallProblem& problem) {
  double bits = 0;
  for (const SmallJob& job : problem.jobs) bits += std::log2(job.length + 1);
  return bits < most_key_bits;
}

Cost ExploredStates::key_of(const State& state) const {
  if (!jobs_run_in_pieces_) return state.unfinished;
  Cost key = 0;
  for (std::size_t job = 0; job < state.left.size(); ++job)
    key = key * (problem_.jobs[job].length + 1) + state.left[job];
  return key;
}

bool ExploredStates::any_does_as_well(const Labels& labels, Cost cost, Weight unfinished_weight) {
  for (std::ptrdiff_t label = std::ssize(labels.costs) - 1; label >= 0; --label) {
    const Ticks* earlier = &labels.times[label * times_.size()];
    Ticks delay = -never;
    for (std::size_t at = 0; at < times_.size(); ++at) delay = std::max(delay, earlier[at] - times_[at]);
    work_ += std::ssize(times_);
    const bool delay_is_allowed = delay <= 0 || !problem_.has_deadlines;
    if (delay_is_allowed && labels.costs[label] + Cost{delay} * unfinished_weight <= cost) return true;
  }
  return false;
}

bool ExploredStates::admit(const State& state) {
  times_ = state.machine_free;
  Weight unfinished_weight = 0;
  for (const JobIndex job : Members{state.unfinished}) {
    times_.push_back(state.release[job]);
    unfinished_weight += problem_.jobs[job].weight;
  }
  const Cost key = key_of(state);
  auto entry = labels_.find(key);
  if (entry != labels_.end() && any_does_as_well(entry->second, state.cost, unfinished_weight)) return false;
  if (bytes_ > most_label_bytes) return true;
  if (entry == labels_.end()) {
    entry = labels_.try_emplace(key).first;
    bytes_ += bytes_of_an_entry;
  }
  Labels& labels = entry->second;
  labels.costs.push_back(state.cost);
  labels.times.insert(labels.times.end(), times_.begin(), times_.end());
  bytes_ += sizeof(Cost) + times_.size() * sizeof(Ticks);
  return true;
}

}  // namespace chromasim::exact
