#pragma once

#include "tools/commands/commands.hpp"

namespace chromasim {

/// Parses the arguments and runs the command. Throws InputError for bad usage.
ExitStatus run_command_line(int argc, char** argv);

}  // namespace chromasim
