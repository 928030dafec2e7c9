#include <chromasim/planning.hpp>
#include <chromasim/verifier.hpp>
#include <iostream>

int main() {
  chromasim::ProblemSpec spec;
  spec.jobs = {{.id = "backup", .length = 30}, {.id = "migrate", .length = 5}, {.id = "report", .length = 8}};
  spec.conflicts = {{0, 1}, {1, 2}};
  const chromasim::Problem problem(spec);

  const chromasim::Plan plan = chromasim::plan(problem);
  for (const chromasim::Slice& slice : plan.schedule)
    std::cout << problem.job(slice.job).id << ": " << slice.start << " to " << slice.end << '\n';

  const chromasim::Verdict verdict = chromasim::verify(problem, plan.schedule);
  std::cout << "sum " << verdict.metrics.sum_completion << (plan.optimal ? ", optimal\n" : "\n");
  return verdict.valid ? 0 : 1;
}
