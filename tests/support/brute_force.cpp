#include "tests/support/brute_force.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <vector>

namespace chromasim::test {
namespace {

constexpr Ticks no_conflict = -1;

class BruteForce {
 public:
  explicit BruteForce(const ProblemSpec& spec)
      : spec_(spec),
        count_(static_cast<int>(spec.jobs.size())),
        gaps_(count_, std::vector(count_, no_conflict)) {
    const auto keep_apart = [&](int a, int b, Ticks gap) {
      gaps_[a][b] = gaps_[b][a] = std::max(gaps_[a][b], gap);
    };
    for (const auto& [a, b] : spec.conflicts) keep_apart(a, b, 0);
    for (const Claim& a : spec.claims) {
      for (const Claim& b : spec.claims) {
        if (a.job != b.job && a.resource == b.resource && (a.group == exclusive || a.group != b.group))
          keep_apart(a.job, b.job, spec.resources[a.resource].handover);
      }
    }
    for (int a = 0; a < count_; ++a) {
      for (int b = 0; b < a; ++b) {
        if (spec.jobs[a].machine != no_machine && spec.jobs[a].machine == spec.jobs[b].machine)
          keep_apart(a, b, 0);
      }
    }
  }

  std::optional<Cost> optimum() const {
    Moment start(2 * count_);
    Ticks horizon = 0;
    for (int job = 0; job < count_; ++job) {
      start[job] = spec_.jobs[job].length;
      horizon += spec_.jobs[job].length * (1 + std::max<Ticks>(0, std::ranges::max(gaps_[job])));
    }
    horizon += std::ranges::max(spec_.jobs, {}, &Job::arrival).arrival;
    std::optional<Cost> best;
    std::map<Moment, Cost> reachable{{start, 0}};
    for (Ticks now = 0; now < horizon; ++now) {
      std::map<Moment, Cost> next;
      for (const auto& [moment, cost] : reachable) {
        for (unsigned running = 0; running < 1U << count_; ++running) {
          if (!may_run(running, moment, now)) continue;
          const auto [after, more] = advance(running, moment);
          if (best && cost + more >= *best) continue;
          if (*std::max_element(after.begin(), after.begin() + count_) == 0) best = cost + more;
          Cost& known = next.try_emplace(after, cost + more).first->second;
          known = std::min(known, cost + more);
        }
      }
      reachable = std::move(next);
    }
    return best;
  }

 private:
  /// The work left of each job, then the ticks for which a handover still bars each.
  using Moment = std::vector<Ticks>;

  bool may_run(unsigned running, const Moment& moment, Ticks now) const {
    if (std::popcount(running) > spec_.machine_cap.value_or(count_)) return false;
    bool starts_one = false;
    bool continues_one = false;
    for (int job = 0; job < count_; ++job) {
      const Job& facts = spec_.jobs[job];
      const bool runs = (running >> job & 1) != 0;
      const bool is_under_way = moment[job] > 0 && moment[job] < facts.length;
      if (moment[job] > 0 && spec_.max_wait &&
          now + moment[job] + (runs ? 0 : 1) > facts.arrival + facts.length + *spec_.max_wait)
        return false;
      if (!runs && is_under_way && spec_.model != Model::preemptive) return false;
      if (!runs) continue;
      if (moment[job] == 0 || now < facts.arrival || moment[count_ + job] > 0) return false;
      for (int other = 0; other < job; ++other) {
        if ((running >> other & 1) != 0 && gaps_[job][other] != no_conflict) return false;
      }
      for (const auto& [first, then] : spec_.after) {
        if (then == job && moment[first] > 0) return false;
      }
      (is_under_way ? continues_one : starts_one) = true;
    }
    return spec_.model != Model::co_scheduling || !starts_one || !continues_one;
  }

  /// Each job, or bundle, costs its weight for every tick at whose start it is unfinished.
  Cost cost_of_a_tick(const Moment& moment) const {
    Cost cost = 0;
    std::map<BundleIndex, std::pair<Weight, bool>> weight_and_unfinished;
    for (int job = 0; job < count_; ++job) {
      if (spec_.objective == Objective::jobs || spec_.bundle_of_job[job] == no_bundle) {
        if (moment[job] > 0) cost += spec_.jobs[job].weight;
        continue;
      }
      auto& [weight, is_unfinished] = weight_and_unfinished[spec_.bundle_of_job[job]];
      weight = std::max(weight, spec_.jobs[job].weight);
      is_unfinished = is_unfinished || moment[job] > 0;
    }
    for (const auto& [bundle, state] : weight_and_unfinished) cost += state.second ? state.first : 0;
    return cost;
  }

  std::pair<Moment, Cost> advance(unsigned running, Moment moment) const {
    const Cost cost = cost_of_a_tick(moment);
    for (int job = 0; job < count_; ++job) {
      moment[job] -= running >> job & 1;
      Ticks& barred = moment[count_ + job] = std::max<Ticks>(0, moment[count_ + job] - 1);
      for (int other = 0; other < count_; ++other) {
        if ((running >> other & 1) != 0 && moment[job] > 0) barred = std::max(barred, gaps_[job][other]);
      }
    }
    return {moment, cost};
  }

  const ProblemSpec& spec_;
  int count_;
  std::vector<std::vector<Ticks>> gaps_;
};

}  // namespace

std::optional<Cost> brute_force_optimum(const ProblemSpec& spec) {
  return BruteForce(spec).optimum();
}

}  // namespace chromasim::test
