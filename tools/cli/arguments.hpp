#pragma once

// The arguments that several commands share, and those that take more than a line.

#include <CLI/CLI.hpp>

#include <string>

#include "tools/cli/scenario_writing.hpp"

namespace chromasim {

/// SCENARIO, and the options that the library lists for the command.
void add_scenario_arguments(CLI::App& command, Invocation& asked);
void add_policy_option(CLI::App& command, Invocation& asked);
void add_controller_option(CLI::App& command, Invocation& asked);
void add_policies_option(CLI::App& command, Invocation& asked);
void add_sweep_arguments(CLI::App& command, Invocation& asked);
void add_output_options(CLI::App& command, Invocation& asked);
/// Those, and --open.
void add_report_options(CLI::App& command, Invocation& asked);
void add_family_arguments(CLI::App& command, std::string& family, GenerateOptions& options);

}  // namespace chromasim
