#include "tools/cli/command_line.hpp"

#include <fmt/format.h>

#include <csignal>
#include <iostream>
#include <new>

#include "core/support/text.hpp"
#include "tools/cli/arguments.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/interruption.hpp"

namespace chromasim {
namespace {

class CommandLine {
 public:
  explicit CommandLine(const Program& program) : asked_{.program = program} {
    app_.set_version_flag("--version", "chromasim " CHROMASIM_VERSION);
    app_.require_subcommand(0, 1);
    app_.allow_extras();  // They are refused below, with the nearest name.
    add_run();
    add_plan();
    add_bound();
    add_compare();
    add_check();
    add_control();
    add_describe();
    add_policies();
    add_import();
    add_generate();
    add_sweep();
    app_.footer(
        "Examples:\n"
        "  chromasim run scenarios/examples/crossroads.yaml\n"
        "  chromasim plan queen8_8.col --time-limit 10 --out results\n"
        "  chromasim run --help\n\n"
        "Exit status: 0 all well, 1 a check failed, 2 bad input or usage, 3 an internal fault.");
  }

  ExitStatus run(const std::vector<std::string>& arguments) {
    try {
      const bool controls = !arguments.empty() && arguments.front() == "control";
      const auto dashes = controls ? std::ranges::find(arguments, "--") : arguments.end();
      if (dashes != arguments.end()) asked_.sumo_options.assign(dashes + 1, arguments.end());
      std::vector<std::string> last_first(std::make_reverse_iterator(dashes), arguments.rend());
      app_.parse(last_first);
    } catch (const CLI::Success& request) {
      std::ostringstream text;
      app_.exit(request, text);
      print_result(text.str());
      return all_well;
    } catch (const CLI::ParseError& error) {
      throw InputError(printable(error.what()) + "; see --help");
    }
    refuse_extras(app_);
    if (app_.get_subcommands().empty()) {
      std::cerr << app_.help();
      return bad_input;
    }
    refuse_extras(*app_.get_subcommands().front());
    return actions_.at(app_.get_subcommands().front())();
  }

 private:
  CLI::App& add_command(const char* name, const char* summary, const std::vector<std::string>& examples,
                        std::function<ExitStatus()> action) {
    CLI::App* command = app_.add_subcommand(name, summary);
    command->group("Commands")
        ->footer(fmt::format("Examples:\n  chromasim {}", fmt::join(examples, "\n  chromasim ")));
    actions_[command] = std::move(action);
    return *command;
  }

  static void refuse_extras(const CLI::App& command) {
    const std::vector<std::string> extras = command.remaining();
    if (extras.empty()) return;
    const std::string& extra = extras.front();
    std::vector<std::string> names;
    if (extra.starts_with('-')) {
      for (const CLI::Option* option : command.get_options()) {
        if (option->nonpositional()) names.push_back(option->get_name());
      }
    } else {
      for (const CLI::App* other : command.get_subcommands({})) names.push_back(other->get_name());
    }
    if (names.empty()) throw InputError(fmt::format("unexpected argument {}; see --help", in_quotes(extra)));
    throw InputError(unknown_choice(extra.starts_with('-') ? "option" : "command",
                                    extra.substr(0, extra.find('=')),
                                    std::vector<std::string_view>(names.begin(), names.end())));
  }

  void add_run() {
    CLI::App& command = add_command("run", "Schedule, simulate on SimGrid and check",
                                    {"run scenarios/examples/office-lan.yaml",
                                     "run jobs.yaml --model preemptive --machines 4 --out results --open",
                                     "run graph.col --policy np-greedy --order shortest --json"},
                                    [this] { return run_command(asked_); });
    add_scenario_arguments(command, asked_);
    add_policy_option(command, asked_);
    add_report_options(command, asked_);
  }

  void add_plan() {
    CLI::App& command = add_command("plan", "Only the coloring: verified, not simulated",
                                    {"plan graph.col --time-limit 10",
                                     "plan jobs.yaml --policy mmaxis --model co-scheduling --out results"},
                                    [this] { return plan_command(asked_); });
    add_scenario_arguments(command, asked_);
    add_policy_option(command, asked_);
    add_output_options(command, asked_);
  }

  void add_bound() {
    CLI::App& command =
        add_command("bound", "Only a lower bound: what no schedule can beat",
                    {"bound graph.col --time-limit 10"}, [this] { return bound_command(asked_); });
    add_scenario_arguments(command, asked_);
    add_output_options(command, asked_);
  }

  void add_compare() {
    CLI::App& command = add_command("compare", "Several policies on the same jobs, ranked",
                                    {"compare scenarios/examples/busy-junction.yaml --replications 10",
                                     "compare jobs.yaml --policies fifo,sjf,auto --models all --out results"},
                                    [this] { return compare_command(asked_); });
    add_scenario_arguments(command, asked_);
    add_policies_option(command, asked_);
    add_report_options(command, asked_);
  }

  void add_check() {
    CLI::App& command = add_command(
        "check", "Verify a schedule or a signal program made by anyone",
        {"check jobs.yaml results/schedule.csv", "check city.net.xml mine.add.xml", "check city.net.xml"},
        [this] { return check_command(asked_); });
    add_scenario_arguments(command, asked_);
    command
        .add_option("SCHEDULE", asked_.schedule,
                    "CSV with the columns job,start,end and, if wanted, machine.\nFor a SUMO network: an "
                    ".xml file with a tlLogic, or nothing for its own")
        ->type_name("");
    add_report_options(command, asked_);
  }

  void add_control() {
    CLI::App& command =
        add_command("control", "Run SUMO, deciding its lights as the traffic comes",
                    {"control city.sumocfg --out results --open",
                     "control city.sumocfg --policy max-pressure -- --tripinfo-output trips.xml"},
                    [this] { return control_command(asked_); });
    add_scenario_arguments(command, asked_);
    command.get_option("SCENARIO")
        ->description("A .sumocfg, or a network with --routes. What follows -- goes to SUMO");
    add_controller_option(command, asked_);
    add_report_options(command, asked_);
  }

  void add_describe() {
    CLI::App& command = add_command("describe", "Size and class of the graph, and which policies apply",
                                    {"describe scenarios/examples/build.yaml --model preemptive"},
                                    [this] { return describe_command(asked_); });
    add_scenario_arguments(command, asked_);
    add_output_options(command, asked_);
  }

  void add_policies() {
    add_command("policies", "List the policies", {"policies --json"}, [this] {
      return policies_command(asked_);
    }).add_flag("--json", asked_.json, "Print JSON");
  }

  void add_import() {
    CLI::App& command =
        add_command("import", "Write a foreign file as an editable scenario",
                    {"import city.sumocfg --tls J3 -o junction.yaml",
                     "import counts.csv --intersection 1 --date 2025-11-18 --hours 7-9 -o morning.yaml",
                     "import build.strace --arrivals -o build.yaml"},
                    [this] { return import_command(asked_, target_); });
    add_scenario_arguments(command, asked_);
    command.get_option("SCENARIO")
        ->description(
            "SUMO, turning-movement counts, GraphML, GML, an edge list,\nDIMACS, SNDlib, a SimGrid platform, "
            "strace, ps or a table of jobs");
    add_target_option(command);
  }

  void add_generate() {
    CLI::App& command = add_command("generate", "Write a synthetic scenario",
                                    {"generate random-tree --jobs 1000 --max-length 100 -o tree.yaml",
                                     "generate gnp -n 12 --density 0.5 --seed 7 -o small.yaml"},
                                    [this] { return generate_command(family_, generating_, target_); });
    add_family_arguments(command, family_, generating_);
    add_target_option(command);
  }

  void add_sweep() {
    CLI::App& command = add_command("sweep", "A grid of scenarios, parameters, policies and seeds",
                                    {"sweep scenarios/examples/sweeps/load.yaml --out results --open",
                                     "sweep grid.yaml --out results --slurm && results/slurm/submit.sh"},
                                    [this] { return sweep_command(asked_); });
    add_sweep_arguments(command, asked_);
    add_report_options(command, asked_);
  }

  void add_target_option(CLI::App& command) {
    command
        .add_option("-o,--output", target_, "The YAML file to write; long lists go in CSV files beside it")
        ->required()
        ->type_name("OUT.yaml");
  }

  CLI::App app_{
      "chromasim schedules jobs that conflict, simulates them on SimGrid, and checks mutual exclusion\nand "
      "no starvation.\n",
      "chromasim"};
  std::map<const CLI::App*, std::function<ExitStatus()>> actions_;
  Invocation asked_;
  std::string target_;
  std::string family_;
  GenerateOptions generating_;
};

}  // namespace

ExitStatus run_command_line(const std::vector<std::string>& arguments, const Program& program) {
  std::signal(SIGXFSZ, SIG_IGN);  // A file size limit is then a write error, which we can explain.
  when_interrupted_say("nothing was written, and earlier results are as they were");
  try {
    return CommandLine(program).run(arguments);
  } catch (const InputError& error) {
    std::cerr << "error: " << error.what() << '\n';
    return bad_input;
  } catch (const std::bad_alloc&) {
    std::cerr << "error: out of memory; the scenario is too large for what this process may use\n";
    return bad_input;
  } catch (const std::exception& error) {
    if (program.is_users_exception()) throw;
    std::cerr << "internal fault: " << error.what()
              << "\nThis is a bug in chromasim; please report it with the input.\n";
    return internal_fault;
  }
}

}  // namespace chromasim
