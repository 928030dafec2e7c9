#include "core/policies/conditions.hpp"

#include <fmt/format.h>

#include "core/support/text.hpp"

namespace chromasim {
namespace {

/// The first feature that the thesis's ratios are not proved for, the machine cap aside.
std::optional<std::string_view> beyond_the_thesis(const Analysis& analysis) {
  const Features& features = analysis.features();
  if (features.weights) return "weights";
  if (features.arrivals) return "arrivals";
  if (features.after) return "'after'";
  if (features.handover) return "handover gaps";
  if (analysis.problem().max_wait()) return "max_wait";
  return std::nullopt;
}

std::string no_ratio_with(std::string_view feature) {
  return fmt::format("none: the ratio is not proved with {}", feature);
}

/// Both greedy ratios are proved against S(G), so they hold in every model that the schedule serves.
std::string greedy_guarantee(const Analysis& analysis, int per_degree, std::string_view formula) {
  if (const auto feature = beyond_the_thesis(analysis)) return no_ratio_with(*feature);
  if (analysis.features().cap) return no_ratio_with("a machine cap");
  if (!analysis.has_graph()) return fmt::format("within {} of the optimum", formula);
  return fmt::format("within {} = {} times the optimum", formula,
                     per_degree * analysis.shape().max_degree + 1);
}

}  // namespace

Objection needs_graph(const Analysis& analysis) {
  if (analysis.has_graph()) return std::nullopt;
  return fmt::format("it needs the conflicts as pairs, and the resources make more than {} of them",
                     grouped(most_resource_pairs));
}

std::string p_greedy_guarantee(const Analysis& analysis) {
  return greedy_guarantee(analysis, 1, "Δ+1");
}

std::string np_greedy_guarantee(const Analysis& analysis) {
  return greedy_guarantee(analysis, 2, "2Δ+1");
}

}  // namespace chromasim
