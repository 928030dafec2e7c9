#pragma once

#include <memory>

#include "scenarios/draft/draft.hpp"

namespace chromasim {

/// A LAN's network, wherever it is described. It declares each channel that a session can hold as a
/// resource of the draft, and as the link with the same index in `network()`.
class Fabric {
 public:
  virtual ~Fabric() = default;

  /// The index in `network().routes` of a session's route. Fails if there is none.
  virtual int route_of(const Record& session) = 0;

  /// The route for the next session of a row whose route is `usual`. Asked in order, once for each session,
  /// with 0 bytes if it has a length.
  virtual int next_route(int usual, double /*bytes*/) { return usual; }
  /// A session will hold that route for so long.
  virtual void book(int /*route*/, Nanoseconds /*length*/) {}

  Network& network() { return network_; }
  LanDetails& details() { return details_; }

 private:
  Network network_;
  LanDetails details_;
};

/// From the scenario's `topology` and `links`.
std::unique_ptr<Fabric> topology_fabric(const Record& scenario, Draft& draft);

/// From the scenario's `platform`.
std::unique_ptr<Fabric> platform_fabric(const Record& scenario, Draft& draft);

Keys session_keys();

}  // namespace chromasim
