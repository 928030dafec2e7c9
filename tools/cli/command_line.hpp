#pragma once

#include "tools/cli/commands.hpp"

namespace chromasim {

/// Parses the arguments, runs the command, and prints any error of ours or the user's. It takes over the
/// signals that end a program.
ExitStatus run_command_line(const std::vector<std::string>& arguments, const Program& program);

}  // namespace chromasim
