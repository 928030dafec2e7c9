#pragma once

// What the command line's options set, for programs.

#include <atomic>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "chromasim/planning.hpp"
#include "chromasim/scenario.hpp"

namespace chromasim {

/// Hears how a study is going, on the caller's thread.
class Observer {
 public:
  virtual ~Observer() = default;

  /// The result lists it too.
  virtual void on_warning(const std::string& /*warning*/) {}
  /// In `run` and `plan`: the planner is done.
  virtual void on_planned() {}
  /// In `compare` and `sweep`.
  virtual void on_runs(std::size_t /*done*/, std::size_t /*all*/) {}
};

struct Options {
  /// What is set here overrides the scenario's own, which is read again if need be.
  LoadOptions load;
  PlanOptions planning;  ///< Its seed is not used: the scenario's is.
  Dispatch dispatch = Dispatch::order;
  std::optional<double> quantum;  ///< Of round-robin, in seconds.
  std::vector<Model> models;      ///< To compare across. Empty: the scenario's.
  std::size_t replications = 1;   ///< In a comparison, with the seed counting up.

  Observer* observer = nullptr;
  /// Set it, from any thread or a signal handler, and the study throws Cancelled.
  const std::atomic<bool>* cancel = nullptr;

  /// As on the command line: set("time_limit", "90s") or set("--time-limit", "90s"). Throws InputError.
  void set(std::string_view name, std::string_view value);
};

struct OptionHelp {
  std::string name;  ///< Such as time_limit.
  std::string flag;  ///< Such as --time-limit.
  std::string type;  ///< Empty for one that is only true or false.
  std::string text;
  bool is_for_imports = false;
};

/// The options that a command heeds: "run", "plan" and so on, or "load" for those of reading a scenario.
std::vector<OptionHelp> options_of(std::string_view command);

}  // namespace chromasim
