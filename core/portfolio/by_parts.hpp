#pragma once

#include <functional>

#include "core/portfolio/online_start.hpp"

namespace chromasim {

/// Plans one problem within a budget, and always gives a lower bound.
using PartPlanner = std::function<Coloring(const PlanRequest&, const PartOfOnlineStart&, Budget&)>;

/// Whether the parts that are trees go to the planner as one forest, which it can solve in one pass.
enum class Trees { apart, together };

/// Plans the parts that cannot affect each other one by one, small ones first, and adds up their bounds.
/// A machine cap, speeds or common rounds tie all jobs together, so then there is one part.
Coloring plan_by_parts(const PlanRequest& request, Budget& budget, Trees trees, const PartPlanner& plan_part);

}  // namespace chromasim
