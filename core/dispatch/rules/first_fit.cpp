// Starts whatever fits, oldest first. A job that needs two locks can starve while others take them in turn.

#include "core/dispatch/online/list_rule.hpp"
#include "core/dispatch/rules/rules.hpp"

namespace chromasim {
namespace {

class FirstFit : public ListRule {
 public:
  using ListRule::ListRule;

 private:
  void on_ready(JobIndex job) override { wait(job, static_cast<double>(problem().job(job).arrival)); }
};

}  // namespace

std::unique_ptr<Dispatcher> make_first_fit(const Problem& problem, Executor& executor,
                                           const DispatchSettings& /*settings*/) {
  return std::make_unique<FirstFit>(problem, executor);
}

}  // namespace chromasim
