#pragma once

#include <functional>

namespace chromasim {

/// From now on Ctrl-C, SIGTERM and SIGHUP say `interrupted; ` and this before they end the program.
/// It must be a string literal. Child processes die with the program.
void when_interrupted_say(const char* state);

/// Says that, and dies of the signal. It is safe in a signal handler.
void end_by_signal(int signal);

/// Runs `write`, after which an interruption has lost nothing.
void write_last(const std::function<void()>& write);

}  // namespace chromasim
