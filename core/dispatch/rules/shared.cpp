// No scheduling at all: a session starts when it is ready, and SimGrid shares the links among those that run.

#include <deque>

#include "core/dispatch/online/online_rule.hpp"
#include "core/dispatch/rules/rules.hpp"

namespace chromasim {
namespace {

class Shared : public OnlineRule {
 public:
  using OnlineRule::OnlineRule;

  void on_repair() override {
    waiting_.insert(waiting_.begin(), cut_off_.begin(), cut_off_.end());
    cut_off_.clear();
  }

 private:
  void on_ready(JobIndex job) override { waiting_.push_back(job); }

  void choose() override {
    for (; !waiting_.empty() && executor().free_machine_count() > 0; waiting_.pop_front()) {
      executor().is_cut_off(waiting_.front()) ? cut_off_.push_back(waiting_.front())
                                              : start(waiting_.front());
    }
  }

  std::deque<JobIndex> waiting_;
  std::vector<JobIndex> cut_off_;
};

}  // namespace

std::unique_ptr<Dispatcher> make_shared(const Problem& problem, Executor& executor,
                                        const DispatchSettings& /*settings*/) {
  return std::make_unique<Shared>(problem, executor);
}

}  // namespace chromasim
