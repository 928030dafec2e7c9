// chromasim._core: the study library, for the package beside this folder. _core.pyi lists what it holds.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include "chromasim/study.hpp"
#include "scenarios/import/import.hpp"
#include "tools/cli/command_line.hpp"
#include "tools/python/binding/dict_tree.hpp"
#include "tools/python/binding/interrupt_watch.hpp"
#include "tools/python/binding/users_code.hpp"

namespace chromasim::python {

namespace py = pybind11;

namespace {

using NamedValues = std::vector<std::pair<std::string, std::string>>;
using Path = std::filesystem::path;

Options options_from(const NamedValues& values) {
  Options options;
  for (const auto& [name, value] : values) options.set(name, value);
  return options;
}

/// Calls `work(options)` without the interpreter lock, and turns Ctrl-C into KeyboardInterrupt.
template <class SomeOptions, class Work>
auto unlocked(SomeOptions options, Work work) {
  const InterruptWatch watch;
  options.cancel = watch.flag();
  try {
    const py::gil_scoped_release released;
    return work(options);
  } catch (const Cancelled&) {
    const bool handler_raised = PyErr_CheckSignals() != 0;
    if (!handler_raised) PyErr_SetNone(PyExc_KeyboardInterrupt);
    throw py::error_already_set();
  }
}

// A study as Python calls it: with its options by name.
template <class Argument>
auto study_of(Result (*study)(const Scenario&, const Argument&, const Options&)) {
  return [study](const Scenario& scenario, const Argument& argument, const NamedValues& values) {
    return unlocked(options_from(values),
                    [&](const Options& options) { return study(scenario, argument, options); });
  };
}

auto study_of(Result (*study)(const Scenario&, const Options&)) {
  return [study](const Scenario& scenario, const NamedValues& values) {
    return unlocked(options_from(values), [&](const Options& options) { return study(scenario, options); });
  };
}

/// Names of files need not be valid UTF-8, and messages quote them.
py::str text_from(const std::string& bytes) {
  return py::bytes(bytes).attr("decode")("utf-8", "replace");
}

py::list texts_from(const std::vector<std::string>& all) {
  py::list texts;
  for (const std::string& bytes : all) texts.append(text_from(bytes));
  return texts;
}

void raise_in_python(const char* type, const InputError& error) {
  const py::object raised = py::module_::import("chromasim._errors")
                                .attr(type)(text_from(error.what()), text_from(error.file()), error.line());
  PyErr_SetObject(py::type::handle_of(raised).ptr(), raised.ptr());
}

void translate_errors(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const PolicyError& error) {
    raise_in_python("PolicyError", error);
  } catch (const InputError& error) {
    raise_in_python("InputError", error);
  }
}

void bind_scenarios(py::module_& module) {
  py::class_<Scenario>(module, "Scenario")
      .def_property_readonly("name", [](const Scenario& scenario) { return text_from(scenario.name); })
      .def_readonly("kind", &Scenario::kind)
      .def_readonly("seed", &Scenario::seed)
      .def_property_readonly("problem", [](const Scenario& scenario) { return scenario.problem; })
      .def_property_readonly("warnings",
                             [](const Scenario& scenario) { return texts_from(scenario.warnings); });
  module.def("load_file", [](const Path& file, const NamedValues& values) {
    return unlocked(options_from(values),
                    [&](const Options& options) { return load_scenario(file, options.load); });
  });
  module.def("load_dict", [](py::handle keys, const py::function& plain, const NamedValues& values) {
    const std::shared_ptr<const YamlNode> tree = tree_of(keys, plain);
    return unlocked(options_from(values),
                    [&](const Options& options) { return load_tree(tree, options.load); });
  });
}

void bind_policies(py::module_& module) {
  py::class_<Policy>(module, "Policy").def(py::init<std::string>());
  module.def("rule_policy", [](std::string name, const py::object& adapter, std::string_view model) {
    return Policy(std::move(name), std::make_shared<PythonRule>(adapter), parse_model(model));
  });
  module.def("planner_policy", [](std::string name, py::object plan, std::string_view model) {
    return Policy(std::move(name), python_planner(std::move(plan)), parse_model(model));
  });
}

void bind_results(py::module_& module) {
  py::class_<Result>(module, "Result")
      .def("passed", &Result::passed)
      .def("warnings", [](const Result& result) { return texts_from(result.warnings()); })
      .def("text", [](const Result& result) { return text_from(result.text()); })
      .def("json", &Result::json)
      .def("file_names", &Result::file_names)
      .def("file", [](const Result& result, std::string_view name) { return text_from(result.file(name)); })
      .def("write",
           [](const Result& result, const Path& folder) { return texts_from(result.write(folder)); });
  module.def("require_writable", require_writable);
}

/// The function is called, and its result dropped, with the interpreter lock.
template <class... Arguments>
auto policy_finder(py::object function) {
  return [find = share(std::move(function))](std::string_view name, const Arguments&... arguments) {
    const py::gil_scoped_acquire lock;
    return (*find)(name, arguments...).template cast<Policy>();
  };
}

Result run_sweep(const Path& file, NamedValues overrides, std::vector<Policy> policies,
                 py::object find_policy, std::optional<Path> folder, const NamedValues& values) {
  const SweepOptions given{.overrides = std::move(overrides),
                           .policies = std::move(policies),
                           .find_policy = policy_finder<>(std::move(find_policy)),
                           .folder = std::move(folder),
                           .threads = options_from(values).planning.threads};
  return unlocked(given, [&](const SweepOptions& options) { return sweep(file, options); });
}

void bind_studies(py::module_& module) {
  module.def("run", study_of<Policy>(run));
  module.def("plan", study_of<Policy>(plan));
  module.def("bound", study_of(bound));
  module.def("check", study_of<Path>(check));
  module.def("check_signals",
             [](const Path& network, const std::optional<Path>& program, const NamedValues& values) {
               return unlocked(options_from(values), [&](const Options& options) {
                 return check_signals(network, program, options);
               });
             });
  module.def("control", [](const Path& configuration, const std::optional<Policy>& policy,
                           const NamedValues& values, const std::vector<std::string>& sumo_options) {
    return unlocked(options_from(values), [&](const Options& options) {
      return control(configuration, policy, options, sumo_options);
    });
  });
  module.def("compare", study_of<std::vector<Policy>>(compare));
  module.def("describe", study_of(describe));
  module.def("describe_policies", describe_policies);
  module.def("sweep", run_sweep);
  module.def("option_names", [](std::string_view command) {
    std::vector<std::string> names;
    for (const OptionHelp& option : options_of(command)) names.push_back(option.name);
    return names;
  });
}

bool is_pythons_exception() {
  try {
    throw;
  } catch (const py::error_already_set&) {
    return true;
  } catch (...) {
    return false;
  }
}

int run_main(const std::vector<std::string>& arguments, std::vector<std::string> words,
             py::object find_policy) {
  const Program program{.words = std::move(words),
                        .find_policy = policy_finder<Path>(std::move(find_policy)),
                        .is_users_exception = is_pythons_exception};
  const py::gil_scoped_release released;
  return run_command_line(arguments, program);
}

}  // namespace

PYBIND11_MODULE(_core, module) {  // NOLINT: the macro's own names and casts.
  module.attr("version") = CHROMASIM_VERSION;
  py::register_local_exception_translator(translate_errors);
  bind_problem(module);
  PythonRule::bind(module);
  bind_scenarios(module);
  bind_policies(module);
  bind_results(module);
  bind_studies(module);
  module.def("main", run_main);
}

}  // namespace chromasim::python
