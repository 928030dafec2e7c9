#include "core/portfolio/by_parts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/model/score.hpp"
#include "core/model/subproblem.hpp"
#include "core/planners/tree/tree_color.hpp"
#include "core/support/text.hpp"

namespace chromasim {
namespace {

/// Thousands of small parts would each get too little to be worth setting up. So each gets at least this,
/// and once half the budget is gone, those that remain are planned as one.
constexpr Steps least_steps_for_a_part = 10 * steps_per_effort;
constexpr Steps steps_to_set_up_a_part = 30'000;
constexpr std::size_t most_parts_kept_apart_late = 8;

using Part = std::vector<JobIndex>;

bool is_tree(const Analysis& analysis, std::span<const JobIndex> jobs) {
  std::size_t edge_ends = 0;
  for (const JobIndex job : jobs) {
    if (!analysis.problem().predecessors(job).empty()) return false;
    edge_ends += analysis.graph().adjacency[job].size();
  }
  return edge_ends == 2 * (jobs.size() - 1);
}

Part joined(std::span<const Part> parts) {
  Part all;
  for (const Part& part : parts) all.insert(all.end(), part.begin(), part.end());
  std::ranges::sort(all);
  return all;
}

std::vector<Part> parts_in_order(const Analysis& analysis, const Lists<JobIndex>& found, Trees trees) {
  const bool joins_trees = trees == Trees::together && analysis.sums_plain_jobs() && analysis.has_graph() &&
                           tree_color_is_exact(analysis) && !analysis.problem().max_wait();
  std::vector<Part> parts;
  Part easy;
  for (std::size_t index = 0; index < found.size(); ++index) {
    const std::span<const JobIndex> jobs = found[index];
    const bool is_easy = jobs.size() == 1 || (joins_trees && is_tree(analysis, jobs));
    Part& part = is_easy ? easy : parts.emplace_back();
    part.insert(part.end(), jobs.begin(), jobs.end());
  }
  std::ranges::stable_sort(parts, {}, &Part::size);
  std::ranges::sort(easy);
  if (!easy.empty()) parts.insert(parts.begin(), std::move(easy));
  return parts;
}

class PartwisePlan {
 public:
  PartwisePlan(const PlanRequest& request, const PartPlanner& plan_part, const Budget& whole_budget)
      : request_(request), plan_part_(plan_part), whole_budget_(whole_budget) {}

  void add(const Part& jobs, Budget& budget, bool is_last) {
    const Analysis analysis{Problem(spec_of_jobs(request_.problem(), jobs))};
    PlanRequest request(analysis, options_for_part(is_last));
    if (request_.is_within_a_rule()) request.within_a_rule();
    const Coloring part = plan_part_(
        request, [&] { return online_start_of(jobs); }, budget);
    for (const Slice& slice : part.slices) slices_.push_back({jobs[slice.job], slice.start, slice.end});
    done_.sum += sum_completion(analysis.problem(), part.slices);
    done_.lower_bound += part.lower_bound.value();
    add_once(methods_, part.method);
    add_once(bound_methods_, part.bound_method);
    if (part.guarantee) guarantee_ = part.guarantee;
    for (const std::string& warning : part.warnings) add_once(warnings_, warning);
  }

  Coloring finish(std::size_t part_count) {
    return {.slices = std::move(slices_),
            .lower_bound = done_.lower_bound,
            .method = fmt::format("{} on {} components", fmt::join(methods_, ", "), grouped(part_count)),
            .guarantee = std::move(guarantee_),
            .warnings = std::move(warnings_),
            .bound_method = fmt::format("{}", fmt::join(bound_methods_, ", "))};
  }

 private:
  static void add_once(std::vector<std::string>& texts, const std::string& text) {
    if (std::ranges::find(texts, text) == texts.end()) texts.push_back(text);
  }

  /// The rules run on the whole problem, since some decide by all the jobs that they have seen.
  OnlineStart online_start_of(const Part& jobs) {
    if (!online_) {
      online_ = best_online_start(request_, whole_budget_);
      online_slices_ = Lists<Slice>::gather(request_.problem().job_count(), [&](auto add_to) {
        for (const Slice& slice : online_->slices) add_to(slice.job, slice);
      });
    }
    OnlineStart start{.rule = online_->rule, .untried = online_->untried};
    for (JobIndex index = 0; index < count_of(jobs); ++index) {
      for (const Slice& slice : online_slices_[jobs[index]])
        start.slices.push_back({index, slice.start, slice.end});
    }
    return start;
  }

  /// Only during the last part is there a sum of the whole to show.
  PlanOptions options_for_part(bool is_last) const {
    PlanOptions options = request_.options();
    options.on_progress = nullptr;
    if (is_last && request_.options().on_progress) {
      options.on_progress = [this](const Progress& part) {
        request_.options().on_progress({done_.sum + part.sum, done_.lower_bound + part.lower_bound});
      };
    }
    return options;
  }

  const PlanRequest& request_;
  const PartPlanner& plan_part_;
  Budget whole_budget_;
  std::optional<OnlineStart> online_;
  Lists<Slice> online_slices_;
  Schedule slices_;
  Progress done_;
  std::vector<std::string> methods_;
  std::vector<std::string> bound_methods_;
  std::optional<std::string> guarantee_;
  std::vector<std::string> warnings_;
};

}  // namespace

Coloring plan_by_parts(const PlanRequest& request, Budget& budget, Trees trees,
                       const PartPlanner& plan_part) {
  const Features& features = request.features();
  const auto plan_as_one = [&] {
    return plan_part(
        request, [&] { return best_online_start(request, budget); }, budget);
  };
  const bool shares_rounds = request.problem().model() == Model::co_scheduling && !features.fills_slots();
  if (features.cap || shares_rounds || !request.analysis().speeds().empty()) return plan_as_one();
  const Lists<JobIndex> found = independent_parts(request.problem());
  const std::vector<Part> parts =
      found.size() > 1 ? parts_in_order(request.analysis(), found, trees) : std::vector<Part>();
  if (parts.size() <= 1) return plan_as_one();

  PartwisePlan plan(request, plan_part, budget);
  auto jobs_left = static_cast<double>(request.problem().job_count());
  std::span<const Part> left = parts;
  for (; left.size() > 1; left = left.subspan(1)) {
    const bool is_late = budget.is_exhausted() || budget.fraction_used() > 0.5;
    if (is_late && left.size() > most_parts_kept_apart_late) break;
    const auto size = static_cast<double>(left.front().size());
    const double least_share =
        least_steps_for_a_part / static_cast<double>(budget.steps_left() + 2 * least_steps_for_a_part);
    Budget part = budget.share(std::max(size / jobs_left, least_share));
    plan.add(left.front(), part, false);
    budget.spend(part.spent() + steps_to_set_up_a_part);
    jobs_left -= size;
  }
  plan.add(joined(left), budget, true);
  return plan.finish(found.size());
}

}  // namespace chromasim
