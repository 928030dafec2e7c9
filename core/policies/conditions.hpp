#pragma once

// Conditions that several planners share: on when they apply, and on when their theorems do.

#include "core/policies/policy_definition.hpp"

namespace chromasim {

Objection needs_graph(const Analysis& analysis);
/// For a method on one class of graphs, which knows neither a machine cap nor `after`.
Objection needs_class(const Analysis& analysis, bool GraphShape::*is_of_class, std::string_view class_name);
std::string not_of_class(const Analysis& analysis, std::string_view wanted);
Objection needs_no_cap_or_after(const Analysis& analysis);

/// The first feature that the thesis's ratios are not proved for, the machine cap aside.
std::optional<std::string_view> beyond_the_thesis(const Analysis& analysis);
/// The same for jobs of equal length, which are then single colors.
std::optional<std::string_view> beyond_plain_coloring(const Analysis& analysis);
std::string no_ratio_with(std::string_view feature);
/// The guarantee of a method that is exact without preemption, and perhaps in the problem's model.
std::string optimal_if(bool model_is_its_own, const Analysis& analysis);

}  // namespace chromasim
