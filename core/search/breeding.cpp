#include "core/search/breeding.hpp"

#include "core/search/crossover.hpp"
#include "core/search/methods.hpp"
#include "core/search/population.hpp"
#include "core/search/regrowth.hpp"
#include "core/search/switches.hpp"

namespace chromasim::search {
namespace {

/// More keep more ideas alive, and take more generations to converge.
constexpr int schedules_kept = 5;
/// The share of the jobs within which two schedules count as alike, at the start.
constexpr double first_schedule_likeness = 0.45;
/// Two ends of a job count as the same within the longest length over this. More tells more schedules apart.
constexpr Ticks tolerances_in_longest_length = 4;
/// More give crossover more chances, and each child a shorter walk.
constexpr double wanted_generations = 100;
// A walk gains little from more than the first x jobs x jobs, and needs the second x jobs to gain anything.
constexpr double most_steps_per_pair_of_jobs = 10'000;
constexpr double least_steps_per_job = 28'000;
/// Above this, the budget goes to one schedule: a child costs too much to make many.
constexpr int most_jobs_bred = 600;
/// Of a child's budget. More finds better sets, and leaves less for the walk after it.
constexpr double regrowth_share = 0.2;
/// What crossing and scoring a child cost.
constexpr Steps crossover_steps_per_job = 2000;

// Hotter forgets the parents; colder cannot mend the seams.
constexpr double heat_after_splicing = 0.7;
constexpr double heat_after_regrouping = 0.65;
constexpr double heat_to_start_afresh = 1;

enum class Crossover { none, splice, groups, regrowth };

/// One way to make a child: a crossover, and then a walk at some heat.
struct Way {
  const Walk* walk = nullptr;
  Crossover crossover = Crossover::none;
  double heat = 1;
};

struct Individual {
  Candidate candidate;
  std::vector<Ticks> ends;
  Ticks tolerance = 0;

  Score score() const { return candidate.score; }
};

int distance(const Individual& a, const Individual& b) {
  int apart = 0;
  for (std::size_t job = 0; job < a.ends.size(); ++job)
    apart += std::abs(a.ends[job] - b.ends[job]) > a.tolerance ? 1 : 0;
  return apart;
}

class Breeding {
 public:
  Breeding(const Analysis& analysis, Incumbent& incumbent, Crew& crew)
      : analysis_(analysis),
        incumbent_(incumbent),
        crew_(crew),
        walks_(walks_for(analysis, incumbent.schedule())),
        ways_(list_ways()),
        credits_(ways_.size()) {
    if (suits_regrowth(analysis)) graph_.emplace(analysis.graph().adjacency);
  }

  void run() {
    Budget& budget = crew_.budget();
    const double jobs = analysis_.problem().job_count();
    const double generation_steps = std::min(most_steps_per_pair_of_jobs * jobs * jobs,
                                             static_cast<double>(budget.steps_left()) / wanted_generations);
    while (!incumbent_.meets_bound() && !budget.is_exhausted())
      breed_generation(generation_steps / static_cast<double>(budget.steps_left() + 1));
  }

 private:
  struct Child {
    std::vector<const Individual*> parents;
    int way = 0;
    Individual grown;
  };

  std::vector<Way> list_ways() const {
    std::vector<Way> ways;
    for (const Walk& walk : walks_) {
      ways.push_back({&walk, Crossover::splice, heat_after_splicing});
      if (analysis_.features().arrivals) {
        // Arrivals tie a group to its time, so moving groups would not pay.
        ways.push_back({&walk, Crossover::none, heat_to_start_afresh});
      } else {
        ways.push_back({&walk, Crossover::groups, heat_after_regrouping});
      }
      if (uses("regrowth") && suits_regrowth(analysis_))
        ways.push_back({&walk, Crossover::regrowth, heat_after_regrouping});
    }
    return ways;
  }

  Schedule regrown(const Schedule& parent, Ticks cut, Random& random, Budget& budget) const {
    Budget part = budget.share(regrowth_share);
    Schedule schedule = regrow(analysis_, *graph_, parent, cut, random, part);
    budget.spend(part.spent());
    return schedule;
  }

  Schedule founder(const Way& way, Random& random, Budget& budget) const {
    return way.crossover == Crossover::regrowth ? regrown(incumbent_.schedule(), 0, random, budget)
                                                : incumbent_.schedule();
  }

  Schedule cross(const Child& child, Random& random, Budget& budget) const {
    if (child.parents.empty()) return founder(ways_[child.way], random, budget);
    const Schedule& first = child.parents[0]->candidate.schedule;
    const Schedule& second = child.parents[1]->candidate.schedule;
    const Crossover crossover = ways_[child.way].crossover;
    if (crossover == Crossover::none) return first;
    if (crossover == Crossover::splice) return splice(analysis_, first, second, random);
    if (crossover == Crossover::groups) return interleave_best_groups(analysis_, first, second, random);
    // The earlier of two starts, so that most of the schedule is usually grown anew.
    const Ticks one_start = random.pick(first).start;
    const Ticks another_start = random.pick(first).start;
    return regrown(first, std::min(one_start, another_start), random, budget);
  }

  void raise(Child& child, Random& random, Budget& budget) const {
    const Problem& problem = analysis_.problem();
    const Way& way = ways_[child.way];
    const Schedule start = cross(child, random, budget);
    budget.spend(crossover_steps_per_job * problem.job_count());
    const bool is_copy_of_incumbent = child.parents.empty() && way.crossover != Crossover::regrowth;
    const double heat = is_copy_of_incumbent ? heat_to_start_afresh : way.heat;
    Schedule annealed = (*way.walk)(start, heat, random, budget);
    child.grown.candidate = incumbent_.scored(std::move(annealed));
    child.grown.ends = completion_times(problem, child.grown.candidate.schedule);
    child.grown.tolerance = analysis_.features().longest / tolerances_in_longest_length;
  }

  void breed_generation(double share) {
    std::vector<Child> children(crew_.width());
    for (Child& child : children) {
      child.parents = population_.choose_parents(crew_.random());
      child.way = credits_.choose(crew_.random());
    }
    crew_.run(count_of(children), share,
              [&](int index, Random& random, Budget& budget) { raise(children[index], random, budget); });
    const double likeness =
        first_schedule_likeness * analysis_.problem().job_count() * (1 - crew_.budget().fraction_used());
    for (Child& child : children) {
      incumbent_.offer(child.grown.candidate);
      const bool improves = population_.admit(std::move(child.grown), likeness);
      credits_.record(child.way, improves);
    }
  }

  const Analysis& analysis_;
  Incumbent& incumbent_;
  Crew& crew_;
  std::vector<Walk> walks_;
  std::vector<Way> ways_;
  Credits credits_;
  std::optional<BitGraph> graph_;
  Population<Individual> population_{schedules_kept};
};

}  // namespace

bool suits_breeding(const Problem& problem, const Budget& budget) {
  return problem.job_count() <= most_jobs_bred &&
         static_cast<double>(budget.steps_left()) >=
             wanted_generations * least_steps_per_job * problem.job_count();
}

void breed_schedules(const Analysis& analysis, Incumbent& incumbent, Crew& crew) {
  Breeding(analysis, incumbent, crew).run();
}

}  // namespace chromasim::search
