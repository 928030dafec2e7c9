#include "core/search/coloring/extraction.hpp"

#include <algorithm>
#include <cmath>

#include "core/search/coloring/heavy_set.hpp"

namespace chromasim::search {
namespace {

/// A standard deviation of degree is worth up to this much of a vertex. More would trade size for it.
constexpr double most_degree_bonus = 0.15;
// Each child uses a fixed part of that bonus and a random part. More of the second makes children differ.
constexpr double fixed_part_of_bonus = 0.3;
constexpr double random_part_of_bonus = 0.7;
/// Degrees further from the mean count as this far, which keeps every worth positive.
constexpr double most_deviations = 3;
/// Keeps a regular graph from dividing by zero.
constexpr double least_degree_variance = 1e-6;
/// Vertices by which an inherited class may be smaller than the parent's largest. It keeps children diverse.
constexpr double inheritance_noise = 1.5;
/// The number of classes is a guess, so some budget is always kept. More starves the last classes.
constexpr int fewest_classes_expected = 4;
// What setting a class's search up costs.
constexpr Steps steps_per_extracted_class = 1000;
constexpr Steps steps_per_vertex_left = 12;
constexpr int uncolored = -1;

class Extraction {
 public:
  Extraction(const BitGraph& graph, Random& random)
      : graph_(graph),
        random_(random),
        degree_bonus_(most_degree_bonus * (fixed_part_of_bonus + random_part_of_bonus * random.uniform())),
        color_(graph.size(), uncolored),
        left_(indices(graph.size())),
        open_(graph.all()),
        worth_(graph.size()) {
    for (const int vertex : left_) degree_.push_back(count_of(graph.lists()[vertex]));
  }

  std::vector<int> run(std::span<const Classes* const> parents, int expected_classes, Budget& budget) {
    for (int color = 0; !left_.empty(); ++color) {
      weigh_by_degree();
      std::vector<int> start;
      if (!parents.empty()) {
        const Classes& parent = *random_.pick(parents);
        start = inherited_class(parent);
      }
      // Each class gets in proportion to the vertices left, which fall about linearly.
      const double classes_left = std::max(fewest_classes_expected, expected_classes - color);
      Budget for_class = budget.share(2 / (classes_left + 1));
      const std::vector<int> members =
          heavy_independent_set(graph_, open_, std::move(start), worth_, random_, for_class);
      take(members, color);
      budget.spend(for_class.spent() + steps_per_vertex_left * count_of(left_) + steps_per_extracted_class);
    }
    return color_;
  }

 private:
  void weigh_by_degree() {
    double sum = 0;
    double squares = 0;
    for (const int vertex : left_) {
      sum += degree_[vertex];
      squares += static_cast<double>(degree_[vertex]) * degree_[vertex];
    }
    const double mean = sum / count_of(left_);
    const double variance = squares / count_of(left_) - mean * mean;
    const double deviation = std::sqrt(std::max(least_degree_variance, variance));
    for (const int vertex : left_) {
      const double deviations = (degree_[vertex] - mean) / deviation;
      worth_[vertex] = 1 + degree_bonus_ * std::clamp(deviations, -most_deviations, most_deviations);
    }
  }

  std::vector<int> inherited_class(const Classes& parent) {
    std::vector<double> worth_of_class(parent.count);
    for (const int vertex : left_) worth_of_class[parent.color[vertex]] += worth_[vertex];
    for (double& worth : worth_of_class) {
      if (worth > 0) worth += inheritance_noise * random_.uniform();
    }
    const auto chosen = std::ranges::max_element(worth_of_class) - worth_of_class.begin();
    std::vector<int> members;
    std::ranges::copy_if(left_, std::back_inserter(members),
                         [&](int vertex) { return parent.color[vertex] == chosen; });
    return members;
  }

  void take(const std::vector<int>& members, int color) {
    for (const int vertex : members) {
      color_[vertex] = color;
      flip_bit(open_.data(), vertex);
      for (const int neighbour : graph_.lists()[vertex]) --degree_[neighbour];
    }
    std::erase_if(left_, [&](int vertex) { return color_[vertex] != uncolored; });
  }

  const BitGraph& graph_;
  Random& random_;
  double degree_bonus_;
  std::vector<int> color_;
  std::vector<int> left_;
  std::vector<Word> open_;
  std::vector<int> degree_;
  std::vector<double> worth_;
};

}  // namespace

std::vector<int> extract_classes(const BitGraph& graph, std::span<const Classes* const> parents,
                                 int expected_classes, Random& random, Budget& budget) {
  return Extraction(graph, random).run(parents, expected_classes, budget);
}

}  // namespace chromasim::search
