#include "tools/cli/interruption.hpp"

#include <unistd.h>

#include <atomic>
#include <string_view>

#include "tools/output/signals_held.hpp"

namespace chromasim {
namespace {

std::atomic<const char*> state_of_results = nullptr;

}  // namespace

void when_interrupted_say(const char* state) {
  if (state_of_results.exchange(state) != nullptr) return;
  for (const int signal : ending_signals) {
    if (std::signal(signal, end_by_signal) == SIG_IGN) std::signal(signal, SIG_IGN);  // As under nohup.
  }
}

void end_by_signal(int signal) {
  const char* state = state_of_results;
  for (const std::string_view part : {"\ninterrupted; ", state != nullptr ? state : "stopping", "\n"}) {
    if (write(STDERR_FILENO, part.data(), part.size()) < 0) break;
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void write_last(const std::function<void()>& write) {
  const SignalsHeld held;
  write();
  when_interrupted_say("the results were already written whole");
}

}  // namespace chromasim
