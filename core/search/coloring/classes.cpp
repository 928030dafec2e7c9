#include "core/search/coloring/classes.hpp"

#include <algorithm>

namespace chromasim::search {
namespace {

Lists<int> members_of(const std::vector<int>& color, int count) {
  return Lists<int>::gather(count, [&](auto add) {
    for (int vertex = 0; vertex < count_of(color); ++vertex) add(color[vertex], vertex);
  });
}

Classes first_fit_by_size(const BitGraph& graph, Classes classes) {
  const Lists<int> members = members_of(classes.color, classes.count);
  std::vector<int> by_size = indices(classes.count);
  std::ranges::stable_sort(by_size, std::greater<>(), [&](int color) { return members[color].size(); });
  BitRows barred(classes.count, graph.words());
  classes.count = 0;
  classes.sum = 0;
  for (const int old_color : by_size) {
    for (const int vertex : members[old_color]) {
      int color = 0;
      while (has_bit(barred[color], vertex)) ++color;
      for (int word = 0; word < graph.used_words(); ++word) barred[color][word] |= graph.row(vertex)[word];
      classes.color[vertex] = color;
      classes.count = std::max(classes.count, color + 1);
      classes.sum += color + 1;
    }
  }
  return classes;
}

}  // namespace

Classes settled(const BitGraph& graph, std::vector<int> color) {
  const int count = std::ranges::max(color) + 1;
  Classes classes = first_fit_by_size(graph, {std::move(color), count});
  std::int64_t before = 0;
  while (classes.sum != before) {
    before = classes.sum;
    classes = first_fit_by_size(graph, std::move(classes));
  }
  return classes;
}

int distance(const Classes& a, const Classes& b) {
  const Lists<int> members = members_of(a.color, a.count);
  std::vector<int> shared(b.count);
  int kept = 0;
  for (int color = 0; color < a.count; ++color) {
    int most = 0;
    for (const int vertex : members[color]) {
      int& in_both = shared[b.color[vertex]];
      ++in_both;
      most = std::max(most, in_both);
    }
    for (const int vertex : members[color]) shared[b.color[vertex]] = 0;
    kept += most;
  }
  return count_of(a.color) - kept;
}

}  // namespace chromasim::search
