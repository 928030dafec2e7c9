// chromasim, with the search method that the first argument names left out.

#include "core/search/switches.hpp"
#include "tools/cli/command_line.hpp"

int main(int argc, char** argv) {
  if (argc < 2) return chromasim::bad_input;
  chromasim::search::method_left_out() = argv[1];
  return chromasim::run_command_line({argv + 2, argv + argc}, {});
}
