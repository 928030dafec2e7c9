#include "tools/output/interruption.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <string_view>

namespace chromasim {
namespace {

constexpr std::array ending_signals{SIGINT, SIGTERM, SIGHUP};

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

SignalsHeld::SignalsHeld() {
  sigset_t held;
  sigemptyset(&held);
  for (const int signal : ending_signals) sigaddset(&held, signal);
  pthread_sigmask(SIG_BLOCK, &held, &before_);
}

SignalsHeld::~SignalsHeld() {
  pthread_sigmask(SIG_SETMASK, &before_, nullptr);
}

}  // namespace chromasim
