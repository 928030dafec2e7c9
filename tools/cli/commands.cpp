#include "tools/cli/commands.hpp"

#include <fmt/format.h>

#include "core/support/text.hpp"
#include "tools/cli/browser.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/interruption.hpp"
#include "tools/cli/terminal.hpp"

namespace chromasim {
namespace {

void check_destination(const Invocation& asked) {
  if (asked.open && !asked.out) throw InputError("--open needs --out DIR, where the report is written");
  if (asked.out) require_writable(*asked.out);
}

ExitStatus deliver(const Result& result, const Invocation& asked) {
  std::string text = asked.json ? result.json() : result.text();
  const std::vector<std::string> names = result.file_names();
  if (asked.out && !names.empty()) {
    for (const std::string& name : names) result.file(name);  // The long part, while Ctrl-C still works.
    write_last([&] { print_warnings(result.write(*asked.out)); });
    if (!asked.json)
      text += fmt::format("\nWrote {} in {}\n", fmt::join(names, ", "), printable(asked.out->string()));
  }
  print_result(text);
  if (asked.open) open_in_browser(*asked.out / "report.html");
  return result.passed() ? all_well : check_failed;
}

/// A command's scenario, read, and its options, shown in the terminal.
class Loaded {
 public:
  explicit Loaded(const Invocation& asked)
      : scenario_(load_scenario(asked.input, asked.options.load)), options_(asked.options) {
    print_warnings(scenario_.warnings);
    check_destination(asked);
    options_.observer = &terminal_;
  }

  const Scenario& scenario() const { return scenario_; }
  const Options& options() const { return options_; }

  /// The time limit is for reading too.
  void watch_planning() {
    std::optional<double>& limit = options_.planning.time_limit;
    if (limit) limit = std::max(0.0, *limit - since_start_.seconds());
    terminal_.watch_planning(scenario_.problem, options_.planning);
  }

 private:
  Stopwatch since_start_;
  Scenario scenario_;
  Options options_;
  Terminal terminal_;
};

/// By its name, since a schedule may be a pipe, which can be read only once.
bool is_xml(const std::filesystem::path& file) {
  const std::string name = lower_case(file.filename().string());
  return name.ends_with(".xml") || name.ends_with(".xml.gz");
}

Policy the_policy(const Invocation& asked) {
  return asked.policies.empty() ? Policy("auto") : asked.policies.front();
}

}  // namespace

ExitStatus run_command(const Invocation& asked) {
  Loaded loaded(asked);
  if (the_policy(asked).is_planner()) loaded.watch_planning();
  return deliver(run(loaded.scenario(), the_policy(asked), loaded.options()), asked);
}

ExitStatus plan_command(const Invocation& asked) {
  Loaded loaded(asked);
  loaded.watch_planning();
  return deliver(plan(loaded.scenario(), the_policy(asked), loaded.options()), asked);
}

ExitStatus bound_command(const Invocation& asked) {
  Loaded loaded(asked);
  loaded.watch_planning();
  return deliver(bound(loaded.scenario(), loaded.options()), asked);
}

ExitStatus check_command(const Invocation& asked) {
  if (asked.schedule.empty() || is_xml(asked.schedule)) {
    if (asked.open) throw InputError("the check of a signal program writes no report to --open");
    check_destination(asked);
    const auto program = asked.schedule.empty() ? std::nullopt : std::optional(asked.schedule);
    return deliver(check_signals(asked.input, program, asked.options), asked);
  }
  const Loaded loaded(asked);
  return deliver(check(loaded.scenario(), asked.schedule, loaded.options()), asked);
}

ExitStatus control_command(const Invocation& asked) {
  check_destination(asked);
  Terminal terminal;
  Options options = asked.options;
  options.observer = &terminal;
  const auto policy = asked.policies.empty() ? std::nullopt : std::optional(asked.policies.front());
  return deliver(control(asked.input, policy, options, asked.sumo_options), asked);
}

ExitStatus compare_command(const Invocation& asked) {
  const Loaded loaded(asked);
  return deliver(compare(loaded.scenario(), asked.policies, loaded.options()), asked);
}

ExitStatus describe_command(const Invocation& asked) {
  const Loaded loaded(asked);
  return deliver(describe(loaded.scenario(), loaded.options()), asked);
}

ExitStatus policies_command(const Invocation& asked) {
  return deliver(describe_policies(), asked);
}

ExitStatus sweep_command(const Invocation& asked) {
  const bool is_a_part = asked.sweeping.shard > 0 || asked.for_slurm;
  if (is_a_part && asked.open) throw InputError("--shard and --slurm write no report to --open");
  check_destination(asked);
  Terminal terminal;
  if (asked.out)
    terminal.say_once_running("the finished runs are stored, and the same command goes on from there");

  SweepOptions options = asked.sweeping;
  options.folder = asked.out;
  options.threads = asked.options.planning.threads;
  options.observer = &terminal;
  options.find_policy = [&](std::string_view name) {
    return asked.program.find_policy(name, asked.input.parent_path());
  };
  if (asked.for_slurm)
    return deliver(sweep_on_slurm(asked.input, options, asked.program.words, asked.tasks), asked);
  return deliver(sweep(asked.input, options), asked);
}

}  // namespace chromasim
