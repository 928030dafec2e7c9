#include "core/policies/conditions.hpp"

#include <fmt/format.h>

#include "core/support/text.hpp"

namespace chromasim {

Objection needs_graph(const Analysis& analysis) {
  if (analysis.has_graph()) return std::nullopt;
  return fmt::format("it needs the conflicts as pairs, and the resources make more than {} of them",
                     grouped(most_resource_pairs));
}

Objection needs_class(const Analysis& analysis, bool GraphShape::*is_of_class, std::string_view class_name) {
  if (!analysis.has_graph()) return needs_graph(analysis);
  if (!(analysis.shape().*is_of_class)) return not_of_class(analysis, fmt::format("a {}", class_name));
  return needs_no_cap_or_after(analysis);
}

std::string not_of_class(const Analysis& analysis, std::string_view wanted) {
  return fmt::format("the conflict graph is not {}: its class is {}", wanted, analysis.class_name());
}

Objection needs_no_cap_or_after(const Analysis& analysis) {
  if (analysis.features().cap) return "it cannot keep a machine cap";
  if (analysis.features().after) return "it cannot keep 'after'";
  return std::nullopt;
}

std::optional<std::string_view> beyond_the_thesis(const Analysis& analysis) {
  const Features& features = analysis.features();
  if (features.bundles) return "bundles";
  if (features.weights) return "weights";
  if (features.arrivals) return "arrivals";
  if (features.after) return "'after'";
  if (features.handover) return "handover gaps";
  if (analysis.problem().max_wait()) return "max_wait";
  return std::nullopt;
}

std::optional<std::string_view> beyond_plain_coloring(const Analysis& analysis) {
  if (analysis.problem().model() == Model::preemptive && analysis.features().longest > 1)
    return "preemption of long jobs";
  return beyond_the_thesis(analysis);
}

std::string no_ratio_with(std::string_view feature) {
  return fmt::format("none; the ratio is not proved with {}", feature);
}

std::string optimal_if(bool model_is_its_own, const Analysis& analysis) {
  if (!model_is_its_own) return "optimal among non-preemptive schedules only";
  return analysis.problem().max_wait() ? "optimal if the result keeps max_wait, which it ignores" : "optimal";
}

}  // namespace chromasim
