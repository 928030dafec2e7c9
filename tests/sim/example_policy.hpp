#pragma once

#include <set>

#include "core/dispatch/online/online_rule.hpp"

namespace chromasim {

/// Starts whatever fits, heaviest first.
class HeaviestFirst : public OnlineRule {
 public:
  using OnlineRule::OnlineRule;

 private:
  void on_ready(JobIndex job) override { waiting_.emplace(-problem().job(job).weight, job); }

  void choose() override {
    for (auto next = waiting_.begin(); next != waiting_.end();) {
      if (can_start(next->second)) {
        start(next->second);
        next = waiting_.erase(next);
      } else {
        ++next;
      }
    }
  }

  std::set<std::pair<Weight, JobIndex>> waiting_;
};

}  // namespace chromasim
