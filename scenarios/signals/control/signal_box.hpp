#pragma once

#include <memory>
#include <optional>

#include "scenarios/signals/control/traffic.hpp"
#include "scenarios/signals/heads.hpp"
#include "scenarios/signals/stages.hpp"

namespace chromasim::signals {

/// Where a light stands. Times are seconds from now, and may be past.
struct Moment {
  static constexpr int no_stage = -1;

  const Sight& sight;
  int stage = no_stage;  ///< That it shows, or is changing to.
  int earliest_change = 0;
  std::vector<int> green_from;  ///< By signal, for those of the stage.
  std::vector<int> clear_at;    ///< By signal, for those not of the stage.
};

struct Decision {
  int stage = Moment::no_stage;
  /// For cars whose next light this is: their numbers, and in how many seconds they are to pass.
  std::vector<std::pair<int, double>> passes;
};

class Controller {
 public:
  virtual ~Controller() = default;
  /// Once a second. Another stage is heeded only when the earliest change has come.
  virtual Decision decide(const Moment& moment) = 0;
};

/// Stands between a controller and the heads. It sees each change of stage through, and overrules the
/// controller before anybody would wait at red for too long.
class SignalBox {
 public:
  SignalBox(const Light& light, std::span<const Stage> stages, int longest_red);

  /// Goes on to the next second.
  Decision advance(Controller& controller, const Sight& sight);
  const Heads& heads() const { return heads_; }
  /// How often the longest red has forced a change.
  int overrulings() const { return overrulings_; }

 private:
  void note_calls(const Sight& sight);
  std::optional<int> overdue_stage() const;
  void change_to(int stage);

  const Light& light_;
  std::span<const Stage> stages_;
  int longest_red_;
  Heads heads_;
  int stage_ = Moment::no_stage;
  int earliest_change_ = 0;
  std::vector<int> green_from_;
  std::vector<std::optional<int>> called_since_;  // Somebody has stood before it, and it was not green.
  int overrulings_ = 0;
};

}  // namespace chromasim::signals
