#include <algorithm>
#include <chromasim/study.hpp>
#include <iostream>
#include <numeric>

using chromasim::JobIndex;

/// Starts whatever fits, newest first.
class NewestFirst : public chromasim::OnlineRule {
 public:
  void on_start() override { waiting_.clear(); }
  void on_ready(JobIndex job) override { waiting_.insert(waiting_.begin(), job); }

  void choose() override {
    for (const JobIndex job : std::vector(waiting_)) {
      if (!can_start(job)) continue;
      start(job);
      std::erase(waiting_, job);
    }
  }

 private:
  std::vector<JobIndex> waiting_;
};

/// Places first the jobs that could end first.
chromasim::Schedule earliest_end_first(const chromasim::Problem& problem,
                                       const chromasim::PlanOptions& /*options*/) {
  std::vector<JobIndex> order(problem.job_count());
  std::iota(order.begin(), order.end(), 0);
  const auto earliest_end = [&](JobIndex job) { return problem.job(job).arrival + problem.job(job).length; };
  std::ranges::stable_sort(order, {}, earliest_end);
  return chromasim::place_in_order(problem, order);
}

int main(int argc, char** argv) try {
  if (argc != 3) throw chromasim::InputError("usage: own_policies SCENARIO FOLDER");
  const chromasim::Scenario scenario = chromasim::load_scenario(argv[1]);
  for (const std::string& warning : scenario.warnings) std::cerr << "warning: " << warning << '\n';

  const chromasim::Policy rule("newest-first", std::make_shared<NewestFirst>());
  const chromasim::Policy planner("earliest-end", earliest_end_first);
  const chromasim::Result result =
      chromasim::compare(scenario, {rule, planner, "sjf", "auto"}, {.replications = 3});
  std::cout << result.text() << "\nThe best is " << result.string("results/0/policy") << '\n';
  result.write(argv[2]);
  return 0;
} catch (const chromasim::InputError& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
