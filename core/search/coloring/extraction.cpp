#include "core/search/coloring/extraction.hpp"

#include <algorithm>
#include <cmath>

#include "core/search/coloring/heavy_set.hpp"

namespace chromasim::search {
namespace {

/// A standard deviation of degree is worth up to this much of a vertex. More would trade size for it.
constexpr double most_degree_bonus = 0.15;
/// Vertices by which an inherited class may be smaller than the parent's largest. It keeps children diverse.
constexpr double inheritance_noise = 1.5;
constexpr Steps steps_per_vertex_left = 12;
constexpr int uncolored = -1;

class Extraction {
 public:
  Extraction(const BitGraph& graph, Random& random)
      : graph_(graph),
        random_(random),
        degree_bonus_(most_degree_bonus * (0.3 + 0.7 * random.uniform())),
        color_(graph.size(), uncolored),
        left_(indices(graph.size())),
        open_(graph.all()),
        worth_(graph.size()) {
    for (const int vertex : left_) degree_.push_back(count_of(graph.lists()[vertex]));
  }

  std::vector<int> run(std::span<const Classes* const> parents, int expected_classes, Budget& budget) {
    for (int color = 0; !left_.empty(); ++color) {
      weigh_by_degree();
      std::vector<int> start = parents.empty() ? std::vector<int>() : inherited_class(*random_.pick(parents));
      // Each class gets in proportion to the vertices left, which fall about linearly.
      const double classes_left = std::max(4, expected_classes - color);
      Budget for_class = budget.share(2 / (classes_left + 1));
      take(heavy_independent_set(graph_, open_, std::move(start), worth_, random_, for_class), color);
      budget.spend(for_class.spent() + steps_per_vertex_left * count_of(left_) + 1000);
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
    const double deviation = std::sqrt(std::max(1e-6, squares / count_of(left_) - mean * mean));
    for (const int vertex : left_)
      worth_[vertex] = 1 + degree_bonus_ * std::clamp((degree_[vertex] - mean) / deviation, -3.0, 3.0);
  }

  std::vector<int> inherited_class(const Classes& parent) {
    std::vector<double> worth_of_class(parent.count);
    for (const int vertex : left_) worth_of_class[parent.color[vertex]] += worth_[vertex];
    for (double& worth : worth_of_class) worth += worth > 0 ? inheritance_noise * random_.uniform() : 0;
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
