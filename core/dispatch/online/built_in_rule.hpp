#pragma once

#include "core/dispatch/online/rule_host.hpp"
#include "core/model/features.hpp"

namespace chromasim {

/// An OnlineRule that may also read its host's tables, so that a decision need not walk the queue.
class BuiltInRule : public OnlineRule {
 protected:
  Executor& executor() const { return host().executor(); }
  Occupancy& occupancy() const { return host().occupancy(); }
  bool is_ready(JobIndex job) const { return host().is_ready(job); }
  bool has_finished(JobIndex job) const { return host().has_finished(job); }
  double mean_length() const { return host().mean_length(); }
  double longest_length() const { return host().longest_length(); }
  double seconds(Ticks ticks) const { return problem().units().seconds(ticks); }

 private:
  RuleHost& host() const { return RuleHost::of(*this); }
};

}  // namespace chromasim
