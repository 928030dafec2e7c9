#include "core/bounds/prices/weight_shares.hpp"

#include <ranges>

namespace chromasim::prices {
namespace {

/// A share rises from 0 as if it were this.
constexpr float seed_share = 0.02F;
/// Shares move slower than prices, which must have time to answer.
constexpr float share_of_the_step = 0.5F;
/// Shares are rounded to multiples of one part in this many.
constexpr std::int64_t parts_of_a_share = 1 << 24;

int counted_bundles(const Problem& problem) {
  return problem.objective() == Objective::bundles ? problem.bundle_count() : 0;
}

std::vector<std::size_t> first_shares(const Problem& problem) {
  std::vector<std::size_t> firsts{0};
  for (JobIndex job = 0; job < problem.job_count(); ++job)
    firsts.push_back(firsts.back() + 1 + problem.predecessors(job).size());
  for (BundleIndex bundle = 0; bundle < counted_bundles(problem); ++bundle)
    firsts.push_back(firsts.back() + problem.jobs_of(bundle).size());
  return firsts;
}

/// Moves a share of `whole` out of `left`, and never more than is there.
template <class Money>
Money take_share(Money whole, float share, Money& left) {
  const auto parts = static_cast<std::int64_t>(share * parts_of_a_share);
  const Money taken = std::min<Money>(left, whole * parts / parts_of_a_share);
  left -= taken;
  return taken;
}

}  // namespace

WeightShares::WeightShares(const Problem& problem)
    : problem_(problem), firsts_(first_shares(problem)), shares_(firsts_.back()), gradients_(firsts_.back()) {
  for (std::size_t owner = 0; owner + 1 < firsts_.size(); ++owner) {
    const std::size_t count = firsts_[owner + 1] - firsts_[owner];
    std::fill_n(&shares_.values()[firsts_[owner]], count, 1.0F / static_cast<float>(count));
  }
}

template <class Money>
WeightShares::Division<Money> WeightShares::divide(Money parts) const {
  Division<Money> division{.kept = std::vector<Money>(problem_.job_count())};
  std::vector<Money>& kept = division.kept;
  if (counted_bundles(problem_) == 0) {
    for (JobIndex job = 0; job < problem_.job_count(); ++job) kept[job] = parts * problem_.job(job).weight;
  }
  for (BundleIndex bundle = 0; bundle < counted_bundles(problem_); ++bundle) {
    const Money whole = parts * problem_.bundle(bundle).weight;
    Money left = whole;
    std::size_t share = firsts_[problem_.job_count() + bundle];
    for (const JobIndex job : problem_.jobs_of(bundle)) {
      kept[job] = take_share(whole, shares_.values()[share], left);
      ++share;
    }
    kept[problem_.jobs_of(bundle).back()] += left;
  }
  const std::span<const JobIndex> order = problem_.topological_order();
  for (const JobIndex job : std::views::reverse(order)) {
    const Money whole = kept[job];
    std::size_t share = firsts_[job];
    for (const JobIndex first : problem_.predecessors(job)) {
      ++share;
      const Money passed = take_share(whole, shares_.values()[share], kept[job]);
      kept[first] += passed;
      division.of_lengths += passed * problem_.job(job).length;
    }
  }
  return division;
}

template WeightShares::Division<double> WeightShares::divide(double) const;
template WeightShares::Division<Cost> WeightShares::divide(Cost) const;

void WeightShares::move_shares(std::size_t first, std::span<const double> ends, double arrival,
                               double& mean_end) {
  mean_end = 0;
  for (std::size_t at = 0; at < ends.size(); ++at) mean_end += shares_.values()[first + at] * ends[at];
  const double flow = std::max(1.0, mean_end - arrival);
  for (std::size_t at = 0; at < ends.size(); ++at)
    gradients_[first + at] = static_cast<float>((ends[at] - mean_end) / flow);
}

/// Each job's end becomes the mean end that a weight given to it is charged for.
void WeightShares::adjust(std::vector<double> ends, float step) {
  if (gradients_.size() == ends.size()) return;
  std::vector<double> options;
  for (const JobIndex job : problem_.topological_order()) {
    options.assign(1, ends[job]);
    for (const JobIndex first : problem_.predecessors(job))
      options.push_back(ends[first] + static_cast<double>(problem_.job(job).length));
    move_shares(firsts_[job], options, static_cast<double>(problem_.job(job).arrival), ends[job]);
  }
  for (BundleIndex bundle = 0; bundle < counted_bundles(problem_); ++bundle) {
    options.clear();
    for (const JobIndex job : problem_.jobs_of(bundle)) options.push_back(ends[job]);
    double mean_end = 0;
    move_shares(firsts_[problem_.job_count() + bundle], options,
                static_cast<double>(problem_.bundle(bundle).arrival), mean_end);
  }
  shares_.climb(gradients_.data(), share_of_the_step * step, seed_share, 1);
  for (std::size_t owner = 0; owner + 1 < firsts_.size(); ++owner) {
    const std::span<float> shares(&shares_.values()[firsts_[owner]], firsts_[owner + 1] - firsts_[owner]);
    const float total = std::accumulate(shares.begin(), shares.end(), 0.0F);
    for (float& share : shares) share = total > 0 ? share / total : 1.0F / static_cast<float>(shares.size());
  }
}

}  // namespace chromasim::prices
