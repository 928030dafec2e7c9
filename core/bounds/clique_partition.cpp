// Iterated greedy (Culberson) on the complement graph: first fit into cliques, taking the last partition's
// cliques one after another, never needs more cliques and tends to make the large ones larger.
// Every partition gives a valid bound, so the best is kept. A pass costs O(m + n log n).

#include <algorithm>

#include "core/bounds/partitions.hpp"
#include "core/model/validation.hpp"
#include "core/support/random.hpp"

namespace chromasim {
namespace {

/// Passes without a gain, for each job, before giving up.
constexpr int patience_per_job = 4;
/// How far a clique may stray from its rank by delay. More explores more, and loses more passes.
constexpr double rank_noise = 0.6;
/// Added to each delay, so that the noise also shuffles cliques that have none. More blurs small delays.
constexpr double least_ranked_delay = 0.1;
/// That one job goes to the front. More tries more new cliques, and breaks more good ones.
constexpr double chance_to_seed_a_clique = 0.5;

// What a pass costs.
constexpr std::size_t pass_steps_per_rival = 4;
constexpr std::size_t pass_steps_per_job = 150;
/// With time for fewer passes than this, it does not begin: the first cannot be stopped.
constexpr Steps fewest_passes_in_hand = 3;

class CliquePartition {
 public:
  CliquePartition(const ConflictGraph& graph, std::span<const Task> tasks) : graph_(graph), tasks_(tasks) {}

  struct Result {
    Lists<JobIndex> cliques;
    std::vector<double> delays;  ///< By how much each clique raises the bound, for each of its jobs.
    Cost bound = 0;
  };

  Result first_fit(std::span<const JobIndex> order) {
    clique_of_.assign(tasks_.size(), unplaced);
    cliques_.clear();
    for (const JobIndex job : order) place(job);
    const auto list_members = [&](auto add) {
      for (const JobIndex job : order) add(clique_of_[job], job);
    };
    Result result{.cliques = Lists<JobIndex>::gather(cliques_.size(), list_members)};
    std::vector<Task> machine;
    for (int clique = 0; clique < count_of(cliques_); ++clique) {
      machine.clear();
      Cost alone = 0;
      for (const JobIndex job : result.cliques[clique]) {
        machine.push_back(tasks_[job]);
        alone += Cost{tasks_[job].weight} * (tasks_[job].release + tasks_[job].length);
      }
      const Cost together = bounds_.on_one_machine(machine, cliques_[clique].handover);
      result.bound += together;
      result.delays.push_back(static_cast<double>(together - alone) / count_of(machine));
    }
    return result;
  }

 private:
  static constexpr int unplaced = -1;

  struct Clique {
    Ticks handover = never;  ///< The least between two members.
    int size = 0;
    int rivals_of_newcomer = 0;
  };

  /// Into the first clique whose members are all its rivals, or a new one.
  void place(JobIndex job) {
    const std::span<const JobIndex> rivals = graph_.adjacency[job];
    int chosen = count_of(cliques_);
    for (const JobIndex rival : rivals) {
      const int clique = clique_of_[rival];
      if (clique == unplaced) continue;
      ++cliques_[clique].rivals_of_newcomer;
      if (cliques_[clique].rivals_of_newcomer == cliques_[clique].size) chosen = std::min(chosen, clique);
    }
    if (chosen == count_of(cliques_)) cliques_.emplace_back();
    for (std::size_t nth = 0; nth < rivals.size(); ++nth) {
      const int clique = clique_of_[rivals[nth]];
      if (clique != unplaced) cliques_[clique].rivals_of_newcomer = 0;
      if (clique == chosen)
        cliques_[chosen].handover = std::min(cliques_[chosen].handover, graph_.gap(job, nth));
    }
    clique_of_[job] = chosen;
    ++cliques_[chosen].size;
  }

  const ConflictGraph& graph_;
  std::span<const Task> tasks_;
  std::vector<int> clique_of_;
  std::vector<Clique> cliques_;
  MachineBounds bounds_;
};

/// Costliest cliques first, roughly, and now and then one job drawn to the front to seed a new clique.
std::vector<JobIndex> next_order(const CliquePartition::Result& last, Random& random) {
  std::vector<std::pair<double, int>> ranked;
  for (int clique = 0; clique < count_of(last.delays); ++clique) {
    const double noise = 1 + rank_noise * random.uniform();
    ranked.emplace_back(-(last.delays[clique] + least_ranked_delay) * noise, clique);
  }
  std::ranges::sort(ranked);
  std::vector<JobIndex> order;
  for (const auto& [rank, clique] : ranked) {
    order.insert(order.end(), last.cliques[clique].begin(), last.cliques[clique].end());
    std::span<JobIndex> members = std::span(order).last(last.cliques[clique].size());
    random.shuffle(members);
  }
  if (random.chance(chance_to_seed_a_clique)) {
    const auto seed = order.begin() + random.below(count_of(order));
    std::rotate(order.begin(), seed, seed + 1);
  }
  return order;
}

}  // namespace

Cost clique_partition_bound(const ConflictGraph& graph, std::span<const Task> tasks, Budget& budget) {
  const auto steps_per_pass = static_cast<Steps>(pass_steps_per_rival * graph.adjacency.item_count() +
                                                 pass_steps_per_job * tasks.size());
  if (!budget.has_time_for(fewest_passes_in_hand * steps_per_pass)) return 0;
  std::vector<JobIndex> order = indices(count_of(tasks));
  std::ranges::stable_sort(order, std::greater<>(), [&](JobIndex job) {
    return static_cast<double>(tasks[job].length) * static_cast<double>(graph.adjacency[job].size());
  });
  CliquePartition partition(graph, tasks);
  CliquePartition::Result best = partition.first_fit(order);
  Random random(1);
  for (int idle = 0; idle < patience_per_job * count_of(tasks); ++idle) {
    if (!budget.spend(steps_per_pass)) break;
    CliquePartition::Result next = partition.first_fit(next_order(best, random));
    if (next.bound > best.bound) idle = 0;
    if (next.bound >= best.bound) best = std::move(next);
  }
  return best.bound;
}

}  // namespace chromasim
