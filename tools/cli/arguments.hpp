#pragma once

#include <CLI/CLI.hpp>

#include <functional>
#include <string>

#include "scenarios/text/field.hpp"
#include "tools/commands/commands.hpp"
#include "tools/commands/settings.hpp"

namespace chromasim {

/// An option whose value is read as a scenario's would be, so that units and messages are the same.
CLI::Option* add_value(CLI::App& command, const std::string& name, const std::string& type,
                       const std::string& help, const std::function<void(const Field&)>& read);

// Groups of options that several commands share.
void add_scenario_arguments(CLI::App& command, Options& options);
/// --threads comes with the settings of planning.
void add_settings(CLI::App& command, Options& options, std::initializer_list<Setting::Group> groups);
void add_threads_option(CLI::App& command, Options& options);
void add_compare_options(CLI::App& command, CompareOptions& options);
void add_sweep_arguments(CLI::App& command, SweepOptions& options);
void add_output_options(CLI::App& command, Options& options);
/// Those, and --open.
void add_report_options(CLI::App& command, Options& options);
void add_family_arguments(CLI::App& command, std::string& family, GenerateOptions& options);

}  // namespace chromasim
