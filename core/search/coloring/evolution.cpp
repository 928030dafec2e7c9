#include "core/search/coloring/evolution.hpp"

#include <algorithm>
#include <array>

#include "core/placing/rounds.hpp"
#include "core/search/coloring/class_annealing.hpp"
#include "core/search/coloring/extraction.hpp"
#include "core/search/population.hpp"

namespace chromasim::search {
namespace {

// A move on a matrix of bits costs in proportion to the vertices, and on lists to the degree. So large
// sparse graphs are left to ejection.
constexpr int most_vertices_at_any_density = 1200;
constexpr int most_vertices_if_dense = 5000;
constexpr double least_density = 0.02;

/// More keep more ideas alive, and take more generations to converge.
constexpr int population_size = 8;
/// The share of the vertices within which two colorings count as alike, at the start.
constexpr double first_likeness = 0.3;
// A child gets the steps that a graph of its size can use, but there must be time for enough generations.
constexpr double steps_per_vertex_squared = 1500;
constexpr double fewest_generations = 120;
constexpr Steps least_steps_for_a_child = 500'000;
/// Whatever its budget, a child costs this for each vertex x (classes + words in a row).
constexpr double unavoidable_steps_per_cell = 20;

/// How a child's budget is split. Large dense graphs gain from extraction, and small or sparse ones from
/// hot annealing, so the recipe whose children survive is used more.
struct Recipe {
  double extraction_share = 0;
  Cooling cooling;  ///< In mean colors.
};
/// For large dense graphs: nearly all goes to finding large classes, and a cool walk keeps them.
constexpr Recipe extract_then_polish{.extraction_share = 0.85, .cooling = {.hot = 0.10, .cold = 0.03}};
/// For small or sparse graphs: the parents' classes much as they are, and a long walk that stays warm.
constexpr Recipe inherit_then_simmer{.extraction_share = 0.02, .cooling = {.hot = 0.22, .cold = 0.12}};
/// For a population that is stuck: the hottest start, to get away from the parents, and the widest cooling.
constexpr Recipe melt_then_cool{.extraction_share = 0.2, .cooling = {.hot = 0.3, .cold = 0.06}};
/// Founders, which have no parents, follow the first.
constexpr std::array recipes{extract_then_polish, inherit_then_simmer, melt_then_cool};

class Evolution {
 public:
  Evolution(const Analysis& analysis, Incumbent& incumbent, Crew& crew)
      : problem_(analysis.problem()), graph_(analysis.graph().adjacency), incumbent_(incumbent), crew_(crew) {
    std::vector<int> color(graph_.size());
    const std::vector<Round> rounds = rounds_of(incumbent.schedule());
    for (int round = 0; round < count_of(rounds); ++round) {
      for (const JobIndex job : rounds[round]) color[job] = round;
    }
    crown(settled(graph_, std::move(color)));
  }

  void run() {
    Budget& budget = crew_.budget();
    const double usable = steps_per_vertex_squared * graph_.size() * graph_.size();
    const double affordable = static_cast<double>(budget.steps_left()) / fewest_generations;
    const double unavoidable = unavoidable_steps_per_cell * graph_.size() * (best_.count + graph_.words());
    const double generation_steps =
        std::max({std::min(usable, affordable), unavoidable, double{least_steps_for_a_child}});
    while (!incumbent_.meets_bound() && !budget.is_exhausted()) {
      breed_generation(generation_steps / static_cast<double>(budget.steps_left() + 1));
      incumbent_.announce();
    }
  }

 private:
  struct Child {
    std::vector<const Classes*> parents;
    int recipe = 0;
    Classes classes;
  };

  Child conceive() {
    Child child{.parents = population_.choose_parents(crew_.random())};
    if (!child.parents.empty()) child.recipe = credits_.choose(crew_.random());
    return child;
  }

  void raise(Child& child, Random& random, Budget& budget) const {
    const Recipe& recipe = recipes.at(child.recipe);
    Budget for_extraction = budget.share(recipe.extraction_share);
    std::vector<int> extracted = extract_classes(graph_, child.parents, best_.count, random, for_extraction);
    child.classes = settled(graph_, std::move(extracted));
    budget.spend(for_extraction.spent());
    const double mean_color = static_cast<double>(best_.sum) / graph_.size();
    const Cooling cooling = recipe.cooling.scaled(mean_color);
    std::vector<int> annealed = anneal_classes(graph_, child.classes, cooling, random, budget);
    child.classes = settled(graph_, std::move(annealed));
  }

  void breed_generation(double share) {
    std::vector<Child> children(crew_.width());
    for (Child& child : children) child = conceive();
    crew_.run(count_of(children), share,
              [&](int index, Random& random, Budget& budget) { raise(children[index], random, budget); });
    for (Child& child : children) {
      if (child.classes.sum < best_.sum) crown(child.classes);
      const double likeness = first_likeness * graph_.size() * (1 - crew_.budget().fraction_used());
      const bool improves = population_.admit(std::move(child.classes), likeness);
      if (!child.parents.empty()) credits_.record(child.recipe, improves);
    }
  }

  void crown(const Classes& classes) {
    best_ = classes;
    const Ticks length = problem_.job(0).length;
    Schedule schedule;
    for (JobIndex job = 0; job < graph_.size(); ++job)
      schedule.push_back({job, classes.color[job] * length, (classes.color[job] + 1) * length});
    incumbent_.offer(incumbent_.scored(std::move(schedule)));
  }

  const Problem& problem_;
  BitGraph graph_;
  Incumbent& incumbent_;
  Crew& crew_;
  Credits credits_{recipes.size()};
  Population<Classes> population_{population_size};
  Classes best_;
};

}  // namespace

bool suits_evolution(const Analysis& analysis) {
  const Features& features = analysis.features();
  const bool is_plain = features.equal_lengths && !features.weights && !features.arrivals &&
                        !features.after && !features.handover && !features.cap &&
                        !analysis.problem().max_wait();
  const int size = analysis.problem().job_count();
  if (!is_plain || size > most_vertices_if_dense || !analysis.has_graph()) return false;
  return size <= most_vertices_at_any_density ||
         static_cast<double>(analysis.graph().adjacency.item_count()) >= least_density * size * size;
}

void evolve_coloring(const Analysis& analysis, Incumbent& incumbent, Crew& crew) {
  Evolution(analysis, incumbent, crew).run();
}

}  // namespace chromasim::search
