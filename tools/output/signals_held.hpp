#pragma once

#include <array>
#include <csignal>

namespace chromasim {

inline constexpr std::array ending_signals{SIGINT, SIGTERM, SIGHUP};

/// Holds those signals back, so that none falls between two files or leaves a temporary one.
class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : ending_signals) sigaddset(&held, signal);
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;

 private:
  sigset_t before_{};
};

}  // namespace chromasim
