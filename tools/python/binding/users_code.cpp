#include "tools/python/binding/users_code.hpp"

#include <pybind11/stl.h>

#include <algorithm>
#include <tuple>

#include "core/model/features.hpp"

namespace chromasim::python {

namespace py = pybind11;

namespace {

using SliceRow = std::tuple<JobIndex, Ticks, Ticks, MachineIndex>;

JobIndex checked(const Problem& problem, JobIndex job) {
  if (job < 0 || job >= problem.job_count()) throw py::index_error("there is no such job");
  return job;
}

/// The arguments of chromasim.Job.
py::tuple job_fields(const Problem& problem, JobIndex index) {
  const Job& job = problem.job(checked(problem, index));
  const Units& units = problem.units();
  py::list locks;
  py::list shares;
  for (const Claim& claim : problem.claims_of(index)) {
    py::list& resources = claim.group == exclusive ? locks : shares;
    resources.append(problem.resource(claim.resource).id);
  }
  py::list after;
  for (const JobIndex first : problem.predecessors(index)) after.append(problem.job(first).id);
  const double weight = static_cast<double>(job.weight) / static_cast<double>(units.weight_one);
  const std::optional<int> machine = job.machine != no_machine ? std::optional(job.machine) : std::nullopt;
  const py::object bundle =
      problem.bundle_count() > 0 ? py::cast(problem.bundle(problem.bundle_of(index)).id) : py::none();
  return py::make_tuple(index, job.id, units.seconds(job.length), units.seconds(job.arrival), weight, machine,
                        py::tuple(locks), py::tuple(shares), py::tuple(after), bundle);
}

std::optional<double> gap_in_seconds(const Problem& problem, JobIndex a, JobIndex b) {
  const std::optional<Ticks> gap = conflict_gap(problem, checked(problem, a), checked(problem, b));
  return gap ? std::optional(problem.units().seconds(*gap)) : std::nullopt;
}

std::vector<JobIndex> rivals_of(const Problem& problem, JobIndex job) {
  const std::span<const JobIndex> neighbours = problem.neighbours(checked(problem, job));
  std::vector<JobIndex> rivals(neighbours.begin(), neighbours.end());
  for (const Claim& claim : problem.claims_of(job)) {
    for (const Claim& other : problem.claims_on(claim.resource)) {
      if (claims_conflict(claim, other)) rivals.push_back(other.job);
    }
  }
  std::ranges::sort(rivals);
  rivals.erase(std::unique(rivals.begin(), rivals.end()), rivals.end());
  return rivals;
}

std::vector<SliceRow> placed_rows(const Problem& problem, const std::vector<JobIndex>& order) {
  std::vector<SliceRow> rows;
  for (const Slice& slice : place_in_order(problem, order))
    rows.emplace_back(slice.job, slice.start, slice.end, slice.machine);
  return rows;
}

std::optional<double> max_wait_in_seconds(const Problem& problem) {
  return problem.max_wait() ? std::optional(problem.units().seconds(*problem.max_wait())) : std::nullopt;
}

}  // namespace

SharedObject share(py::object object) {
  const auto drop = [](py::object* held) {
    const py::gil_scoped_acquire lock;
    delete held;
  };
  return {new py::object(std::move(object)), drop};
}

PythonRule::PythonRule(const py::object& adapter)
    : on_start_(share(adapter.attr("on_start"))),
      on_arrival_(share(adapter.attr("on_arrival"))),
      on_ready_(share(adapter.attr("on_ready"))),
      on_finish_(share(adapter.attr("on_finish"))),
      on_interrupt_(share(adapter.attr("on_interrupt"))),
      on_repair_(share(adapter.attr("on_repair"))),
      choose_(share(adapter.attr("choose"))) {}

void PythonRule::on_start() {
  call(*on_start_, shared_from_this(), problem(), seed());
}

PythonRule& PythonRule::during_a_call() {
  if (!is_in_a_call_) throw PolicyError("a rule can look and act only while a run calls it");
  return *this;
}

void PythonRule::bind(py::module_& module) {
  py::class_<PythonRule, std::shared_ptr<PythonRule>>(module, "Run")
      .def("now", [](PythonRule& run) { return run.during_a_call().now(); })
      .def("can_start", [](PythonRule& run, JobIndex job) { return run.during_a_call().can_start(job); })
      .def("blockers", [](PythonRule& run, JobIndex job) { return run.during_a_call().blockers(job); })
      .def("is_running", [](PythonRule& run, JobIndex job) { return run.during_a_call().is_running(job); })
      .def("remaining", [](PythonRule& run, JobIndex job) { return run.during_a_call().remaining(job); })
      .def("free_machines", [](PythonRule& run) { return run.during_a_call().free_machines(); })
      .def("start", [](PythonRule& run, JobIndex job,
                       MachineIndex machine) { run.during_a_call().start(job, machine); })
      .def("preempt", [](PythonRule& run, JobIndex job) { run.during_a_call().preempt(job); })
      .def("wake_at", [](PythonRule& run, double time) { run.during_a_call().wake_at(time); });
}

Planner python_planner(py::object plan) {
  return [function = share(std::move(plan))](const Problem& problem, const PlanOptions& options) {
    const py::gil_scoped_acquire lock;
    const auto rows = (*function)(problem, options.seed, options.time_limit).cast<std::vector<SliceRow>>();
    Schedule schedule;
    for (const auto& [job, start, end, machine] : rows) schedule.push_back({job, start, end, machine});
    return schedule;
  };
}

void bind_problem(py::module_& module) {
  py::class_<Problem>(module, "Problem")
      .def_property_readonly("job_count", &Problem::job_count)
      .def_property_readonly("model", [](const Problem& problem) { return model_name(problem.model()); })
      .def_property_readonly("machines", &Problem::machine_cap)
      .def_property_readonly("max_wait", max_wait_in_seconds)
      .def_property_readonly("tick", [](const Problem& problem) { return problem.units().seconds(1); })
      .def("job_fields", job_fields)
      .def("gap", gap_in_seconds)
      .def("rivals", rivals_of)
      .def("place_in_order", placed_rows);
}

}  // namespace chromasim::python
