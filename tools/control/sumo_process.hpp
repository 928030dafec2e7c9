#pragma once

#include <sys/types.h>

#include <csignal>
#include <cstdio>
#include <mutex>

#include "tools/control/sumo_link.hpp"

namespace chromasim {

/// A SUMO of our own, and the link to it. It ends with this object, or with this process.
class SumoProcess {
 public:
  /// Throws InputError if SUMO is not installed, or refuses its input.
  explicit SumoProcess(const std::vector<std::string>& arguments);
  ~SumoProcess();
  SumoProcess(const SumoProcess&) = delete;
  SumoProcess& operator=(const SumoProcess&) = delete;

  /// Returns `call(link)`. If that fails, it throws InputError with SUMO's own words.
  template <class Call>
  auto ask(Call call) {
    try {
      return call(*link_);
    } catch (const std::exception& error) {
      fail(error.what());
    }
  }

  /// Lets SUMO finish its outputs. Returns all that it printed.
  std::string finish();

 private:
  /// A write to a SUMO that has gone must fail, and not end this process.
  class BrokenPipesHeld {
   public:
    BrokenPipesHeld();
    ~BrokenPipesHeld();

   private:
    sigset_t pipe_{};
    sigset_t before_{};
  };

  void start(std::vector<std::string> arguments, int port);
  bool has_ended(bool waits);
  void end();
  std::string log() const;
  [[noreturn]] void fail(const std::string& otherwise);

  std::unique_lock<std::mutex> only_one_;  // The client library has one active connection.
  BrokenPipesHeld broken_pipes_held_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> log_;
  std::unique_ptr<SumoLink> link_;
  pid_t child_ = -1;
  int status_ = 0;
};

}  // namespace chromasim
