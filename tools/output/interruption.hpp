#pragma once

#include <csignal>

namespace chromasim {

/// From now on Ctrl-C, SIGTERM and SIGHUP say `interrupted; ` and this before they end the program.
/// It must be a string literal. Child processes die with the program.
void when_interrupted_say(const char* state);

/// Says that, and dies of the signal. It is safe in a signal handler.
void end_by_signal(int signal);

/// Holds those signals back, so that none falls between two files or leaves a temporary one.
class SignalsHeld {
 public:
  SignalsHeld();
  ~SignalsHeld();
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;

 private:
  sigset_t before_{};
};

}  // namespace chromasim
