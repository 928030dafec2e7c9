#include <csignal>
#include <iostream>
#include <new>

#include "tools/cli/command_line.hpp"
#include "tools/output/interruption.hpp"

int main(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);  // A file size limit is then a write error, which we can explain.
  chromasim::when_interrupted_say("nothing was written, and earlier results are as they were");
  try {
    return chromasim::run_command_line(argc, argv);
  } catch (const chromasim::InputError& error) {
    std::cerr << "error: " << error.what() << '\n';
    return chromasim::bad_input;
  } catch (const std::bad_alloc&) {
    std::cerr << "error: out of memory; the scenario is too large for what this process may use\n";
    return chromasim::bad_input;
  } catch (const std::exception& error) {
    std::cerr << "internal fault: " << error.what()
              << "\nThis is a bug in chromasim; please report it with the input.\n";
    return chromasim::internal_fault;
  }
}
