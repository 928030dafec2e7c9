#pragma once

// Rules and planners that are written in Python. The package's own classes stand between these and the
// user's, so jobs cross as indices. Studies run without the interpreter lock, and each call here takes it.

#include <pybind11/pybind11.h>

#include <memory>

#include "chromasim/policy.hpp"

namespace chromasim::python {

/// An object that may be copied and dropped without the lock.
using SharedObject = std::shared_ptr<pybind11::object>;
SharedObject share(pybind11::object object);

/// Passes each event to the method of that name of a chromasim._rules.RuleAdapter.
class PythonRule : public OnlineRule, public std::enable_shared_from_this<PythonRule> {
 public:
  explicit PythonRule(const pybind11::object& adapter);

  void on_start() override;
  void on_arrival(JobIndex job) override { call(*on_arrival_, job); }
  void on_ready(JobIndex job) override { call(*on_ready_, job); }
  void on_finish(JobIndex job) override { call(*on_finish_, job); }
  void on_interrupt(JobIndex job) override { call(*on_interrupt_, job); }
  void on_repair() override { call(*on_repair_); }
  void choose() override { call(*choose_); }

  static void bind(pybind11::module_& module);

 private:
  template <class... Arguments>
  void call(const pybind11::object& method, const Arguments&... arguments) {
    const pybind11::gil_scoped_acquire lock;
    is_in_a_call_ = true;
    try {
      method(arguments...);
    } catch (...) {
      is_in_a_call_ = false;
      throw;
    }
    is_in_a_call_ = false;
  }
  /// Between calls the simulation moves on, and another Python thread must not look at it.
  PythonRule& during_a_call();

  SharedObject on_start_, on_arrival_, on_ready_, on_finish_, on_interrupt_, on_repair_, choose_;
  bool is_in_a_call_ = false;
};

/// `plan(problem, seed, time_limit)` returns rows of job, start, end and machine, in ticks.
Planner python_planner(pybind11::object plan);

void bind_problem(pybind11::module_& module);

}  // namespace chromasim::python
