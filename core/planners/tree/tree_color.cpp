#include "core/planners/tree/tree_color.hpp"

#include <algorithm>
#include <deque>

#include "core/model/score.hpp"
#include "core/planners/tree/subtree_cost.hpp"
#include "core/policies/conditions.hpp"

namespace chromasim {
namespace {

/// Works on one tree after another, on vertices in breadth-first order: backwards to find each vertex's
/// replies to its parent, then forwards to choose among them. The children of one parent are consecutive in
/// that order, so their changes to its cost can wait in a queue.
class TreeColoring {
 public:
  explicit TreeColoring(const Analysis& analysis) : analysis_(analysis), grain_(analysis.features().grain) {}

  void color(std::span<const JobIndex> tree, Schedule& schedule) {
    gather(tree);
    choices_.clear();
    for (int index = count_of(vertices_) - 1; index > 0; --index) answer_parent(vertices_[index]);
    const std::span<const tree::Piece> whole = cost_of(vertices_[0]);
    vertices_[0].start = whole[tree::cheapest_piece(whole)].from;
    for (int index = 0; index < count_of(vertices_); ++index) {
      Vertex& vertex = vertices_[index];
      if (index > 0) choose_start(vertex);
      schedule.push_back({tree[index], vertex.start * grain_, (vertex.start + vertex.length) * grain_});
    }
  }

 private:
  /// Times are in grains.
  struct Vertex {
    Ticks length = 0;
    Ticks arrival = 0;
    Ticks gap_to_parent = 0;
    Ticks start = 0;
    Weight weight = 0;
    std::size_t queued_changes = 0;
    int parent = 0;
    int choice_count = 0;
  };
  struct Choice {
    Ticks from = 0;
    Ticks start = 0;
  };

  void gather(std::span<const JobIndex> tree) {
    const ConflictGraph& graph = analysis_.graph();
    const std::vector<int>& parents = analysis_.shape().spanning.parent;
    vertices_.clear();
    vertices_.reserve(tree.size());
    int parent = 0;
    for (const JobIndex index : tree) {
      const Job& job = analysis_.problem().job(index);
      Vertex& vertex = vertices_.emplace_back(
          Vertex{.length = job.length / grain_, .arrival = job.arrival / grain_, .weight = job.weight});
      if (index == tree.front()) continue;
      while (tree[parent] != parents[index]) ++parent;
      vertex.parent = parent;
      if (graph.gaps.empty()) continue;
      const std::span<const JobIndex> rivals = graph.adjacency[index];
      vertex.gap_to_parent =
          graph.gap(index, std::ranges::find(rivals, parents[index]) - rivals.begin()) / grain_;
    }
  }

  std::span<const tree::Piece> cost_of(const Vertex& vertex) {
    const auto end = queue_.begin() + static_cast<std::ptrdiff_t>(vertex.queued_changes);
    changes_.assign(queue_.begin(), end);
    queue_.erase(queue_.begin(), end);
    return costs_.add_up({.from = vertex.arrival, .slope = vertex.weight}, changes_);
  }

  tree::Spacing spacing_of(const Vertex& child) const {
    return {child.length + child.gap_to_parent, vertices_[child.parent].length + child.gap_to_parent};
  }

  void answer_parent(Vertex& child) {
    Vertex& parent = vertices_[child.parent];
    tree::Piece previous;
    for (const auto& [extra, start] : costs_.replies(cost_of(child), spacing_of(child), parent.arrival)) {
      queue_.push_back({extra.offset - previous.offset, extra.from, extra.slope - previous.slope});
      ++parent.queued_changes;
      previous = extra;
      if (child.choice_count > 0 && choices_.back().start == start) continue;
      choices_.push_back({extra.from, start});
      ++child.choice_count;
    }
  }

  void choose_start(Vertex& child) {
    const Ticks parent_start = vertices_[child.parent].start;
    const auto first = choices_.end() - child.choice_count;
    const Ticks start =
        std::prev(std::ranges::upper_bound(first, choices_.end(), parent_start, {}, &Choice::from))->start;
    child.start =
        start == tree::Reply::right_after_parent ? parent_start + spacing_of(child).parent_first : start;
    choices_.erase(first, choices_.end());
  }

  const Analysis& analysis_;
  Ticks grain_;
  std::vector<Vertex> vertices_;
  std::deque<tree::Piece> queue_;
  std::vector<tree::Piece> changes_;
  std::vector<Choice> choices_;
  tree::SubtreeCosts costs_;
};

Coloring plan_tree_color(const PlanRequest& request) {
  const Lists<int>& trees = request.analysis().shape().spanning.components;
  Coloring coloring;
  coloring.slices.reserve(request.problem().job_count());
  TreeColoring coloring_of_trees(request.analysis());
  for (std::size_t tree = 0; tree < trees.size(); ++tree)
    coloring_of_trees.color(trees[tree], coloring.slices);
  if (tree_color_is_exact(request.analysis()))
    coloring.lower_bound = sum_completion(request.problem(), coloring.slices);
  return coloring;
}

Objection needs_forest(const Analysis& analysis) {
  if (Objection objection = needs_class(analysis, &GraphShape::forest, "forest")) return objection;
  if (analysis.problem().model() == Model::co_scheduling && !analysis.features().fills_slots())
    return "its schedules are co-schedules only when all lengths are equal";
  return std::nullopt;
}

}  // namespace

bool tree_color_is_exact(const Analysis& analysis) {
  return analysis.problem().model() != Model::preemptive || analysis.features().longest == 1;
}

PolicyDefinition tree_color_policy() {
  return {.name = "tree-color",
          .summary = "dynamic programming from the leaves up",
          .accepts = "forests; in co-scheduling only with equal lengths",
          .promise = "optimal without preemption",
          .object = needs_forest,
          .guarantee =
              [](const Analysis& analysis) { return optimal_if(tree_color_is_exact(analysis), analysis); },
          .solves_outright = tree_color_is_exact,
          .plan = plan_tree_color};
}

}  // namespace chromasim
