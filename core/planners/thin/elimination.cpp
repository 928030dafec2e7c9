#include "core/planners/thin/elimination.hpp"

#include <algorithm>
#include <ranges>

#include "core/search/fast_path.hpp"

namespace chromasim::thin {
namespace {

// What it costs.
constexpr Steps steps_per_merger = 200;
constexpr Steps steps_per_row = 5;
constexpr Steps values_in_a_step = 10;
/// Rows are padded to a multiple of this, with prohibitive costs, so that each is whole vectors.
constexpr int values_in_a_vector = 8;

using Row = std::vector<Charge>;

int padded(int value_count) {
  return (value_count + values_in_a_vector - 1) / values_in_a_vector * values_in_a_vector;
}

/// A cost is only ever cut down to `prohibitive`, so a bound stays one.
void add_row(const Charge* a, const Charge* b, Charge* __restrict sum, int width) {
  for (int first = 0; first < width; first += values_in_a_vector) {
    for (int at = first; at < first + values_in_a_vector; ++at)
      sum[at] = std::min(prohibitive, a[at] + b[at]);
  }
}

/// Goes through all values of a merger's output, keeping the sum of its inputs' rows up to date.
class RowSums {
 public:
  /// `strides` has, for each input and each digit, how far its row moves when that digit rises.
  RowSums(const Row& own, std::vector<const Charge*> inputs, std::vector<std::vector<std::ptrdiff_t>> strides,
          std::vector<int> radices)
      : width_(count_of(own)),
        rows_(std::move(inputs)),
        strides_(std::move(strides)),
        radices_(std::move(radices)),
        digits_(radices_.size()),
        sums_(own) {
    sums_.resize(width_ * (rows_.size() + 1));
  }

  /// Calls `visit(sum, digits)` with the last digit running fastest.
  template <class Visit>
  bool for_each(Visit visit, Budget& budget) {
    std::size_t first_changed = 0;
    while (true) {
      for (std::size_t input = first_changed; input < rows_.size(); ++input)
        add_row(&sums_[input * width_], rows_[input], &sums_[(input + 1) * width_], width_);
      const bool is_last_of_a_row = digits_.empty() || digits_.back() + 1 == radices_.back();
      visit(&sums_[rows_.size() * width_], is_last_of_a_row);
      const auto rows_added = static_cast<Steps>(1 + rows_.size() - first_changed);
      if (!budget.spend(rows_added * (steps_per_row + width_ / values_in_a_step))) return false;
      first_changed = rows_.size();
      if (!count_up(first_changed)) return true;
    }
  }

 private:
  /// Returns false after the last.
  bool count_up(std::size_t& first_changed) {
    for (int digit = count_of(digits_) - 1; digit >= 0; --digit) {
      const bool wraps = digits_[digit] + 1 == radices_[digit];
      const int change = wraps ? -digits_[digit] : 1;
      digits_[digit] += change;
      for (std::size_t input = 0; input < rows_.size(); ++input) {
        const std::ptrdiff_t stride = strides_[input][digit];
        rows_[input] += change * stride;
        if (stride != 0) first_changed = std::min(first_changed, input);
      }
      if (!wraps) return true;
    }
    return false;
  }

  int width_;
  std::vector<const Charge*> rows_;
  std::vector<std::vector<std::ptrdiff_t>> strides_;
  std::vector<int> radices_;
  std::vector<int> digits_;
  Row sums_;  // The vertex's own costs, and after those each sum so far.
};

CHROMASIM_FAST_PATH bool fill_with_least(RowSums& sums, int width, Row& table, Budget& budget) {
  const auto add_least = [&](const Charge* sum, bool is_last_of_a_row) {
    Charge least = prohibitive;
    for (int at = 0; at < width; ++at) least = std::min(least, sum[at]);
    table.push_back(least);
    if (is_last_of_a_row) table.resize(padded(count_of(table)), prohibitive);
  };
  return sums.for_each(add_least, budget);
}

CHROMASIM_FAST_PATH bool find_least_by_value(RowSums& sums, Row& least, Budget& budget) {
  const auto lower = [&](const Charge* sum, bool /*is_last_of_a_row*/) {
    for (std::size_t at = 0; at < least.size(); ++at) least[at] = std::min(least[at], sum[at]);
  };
  return sums.for_each(lower, budget);
}

class Tables {
 public:
  Tables(const std::vector<Elimination::Scope>& scopes, const Choices& choices)
      : scopes_(scopes), choices_(choices), tables_(scopes.size()) {}

  void fill_edge(int edge) {
    const int outer = scopes_[edge][0];
    const int inner = scopes_[edge][1];
    const int width = padded(count_of_values(inner));
    Row& table = tables_[edge];
    table.resize(static_cast<std::size_t>(count_of_values(outer)) * width);
    for (int value = 0; value < count_of_values(outer); ++value) {
      const auto [first, end] = choices_.clashes(inner, outer, value);
      for (int at = std::max(0, first); at < std::min(width, end); ++at)
        table[value * width + at] = prohibitive;
    }
  }

  /// Returns false if the budget ended.
  bool take_turn(const Elimination::Turn& turn, Cost& least, Budget& budget) {
    std::vector<Row> own(turn.mergers.size(), own_costs(turn.vertex));
    if (own.size() > 1 && !even_out(turn, own, budget)) return false;
    for (std::size_t at = 0; at < own.size(); ++at) {
      const Elimination::Merger& merger = turn.mergers[at];
      RowSums sums = sums_of(merger, own[at]);
      Row& output = tables_[merger.output];
      output.reserve(stride_in(scopes_[merger.output], no_vertex));
      budget.spend(steps_per_merger * (1 + count_of(merger.inputs)));
      if (!fill_with_least(sums, count_of(own[at]), output, budget)) return false;
      if (scopes_[merger.output].empty()) least += output.front();
    }
    return true;
  }

  /// Given the values of all that went out later.
  int best_value(const Elimination::Turn& turn, const std::vector<int>& values) const {
    Row sum = own_costs(turn.vertex);
    Row next(sum.size());
    for (const int input : turn.mergers.front().inputs) {
      std::ptrdiff_t row = 0;
      for (const int vertex : scopes_[input]) row += values[vertex] * stride_in(scopes_[input], vertex);
      add_row(sum.data(), &tables_[input][row], next.data(), count_of(sum));
      std::swap(sum, next);
    }
    return static_cast<int>(std::ranges::min_element(sum) - sum.begin());
  }

 private:
  static constexpr int no_vertex = -1;

  int count_of_values(int vertex) const { return count_of(choices_.costs[vertex]); }

  Row own_costs(int vertex) const {
    Row costs = choices_.costs[vertex];
    costs.resize(padded(count_of(costs)), prohibitive);
    return costs;
  }

  /// For `no_vertex`, the size of the table.
  std::ptrdiff_t stride_in(const Elimination::Scope& scope, int vertex) const {
    std::ptrdiff_t stride = 1;
    for (auto later = scope.rbegin(); later != scope.rend(); ++later) {
      if (*later == vertex) return stride;
      stride *= later == scope.rbegin() ? padded(count_of_values(*later)) : count_of_values(*later);
    }
    return vertex == no_vertex ? stride : 0;
  }

  /// The inputs that change least often are added first.
  RowSums sums_of(const Elimination::Merger& merger, const Row& own) const {
    const Elimination::Scope& output = scopes_[merger.output];
    std::vector<std::pair<int, int>> by_fastest_digit;
    for (const int input : merger.inputs) {
      int fastest = -1;
      for (int digit = 0; digit < count_of(output); ++digit) {
        if (stride_in(scopes_[input], output[digit]) != 0) fastest = digit;
      }
      by_fastest_digit.emplace_back(fastest, input);
    }
    std::ranges::sort(by_fastest_digit);
    std::vector<const Charge*> inputs;
    std::vector<std::vector<std::ptrdiff_t>> strides;
    for (const auto& [fastest, input] : by_fastest_digit) {
      inputs.push_back(tables_[input].data());
      strides.emplace_back();
      for (const int vertex : output) strides.back().push_back(stride_in(scopes_[input], vertex));
    }
    std::vector<int> radices;
    for (const int vertex : output) radices.push_back(count_of_values(vertex));
    return {own, std::move(inputs), std::move(strides), std::move(radices)};
  }

  /// Shares the vertex's costs among the parts of its table so that all prefer the same values (Ihler and
  /// others' moment matching). The shares may be negative, and add up to no more than the costs.
  bool even_out(const Elimination::Turn& turn, std::vector<Row>& own, Budget& budget) const {
    const Row costs = own.front();
    std::vector<std::int64_t> totals(costs.begin(), costs.end());
    for (std::size_t at = 0; at < own.size(); ++at) {
      RowSums sums = sums_of(turn.mergers[at], Row(costs.size()));
      std::ranges::fill(own[at], prohibitive);
      if (!find_least_by_value(sums, own[at], budget)) return false;
      for (std::size_t value = 0; value < costs.size(); ++value) totals[value] += own[at][value];
    }
    for (Row& share : own) {
      for (int value = 0; value < count_of(costs); ++value) {
        const auto mean =
            static_cast<Charge>(std::min<std::int64_t>(prohibitive, totals[value] / count_of(own)));
        const bool is_padding = value >= count_of_values(turn.vertex);
        share[value] = is_padding ? prohibitive : mean - share[value];
      }
    }
    return true;
  }

  const std::vector<Elimination::Scope>& scopes_;
  const Choices& choices_;
  std::vector<Row> tables_;
};

}  // namespace

std::optional<Chosen> Elimination::solve(const Choices& choices, Budget& budget) const {
  Tables tables(scopes_, choices);
  for (int edge = 0; edge < edge_count_; ++edge) tables.fill_edge(edge);
  Chosen chosen;
  bool is_split = false;
  for (const Turn& turn : turns_) {
    if (!tables.take_turn(turn, chosen.least, budget)) return std::nullopt;
    is_split = is_split || turn.mergers.size() > 1;
  }
  if (is_split || chosen.least >= prohibitive) return chosen;
  chosen.values.resize(turns_.size());
  for (const auto& turn : std::views::reverse(turns_))
    chosen.values[turn.vertex] = tables.best_value(turn, chosen.values);
  return chosen;
}

}  // namespace chromasim::thin
