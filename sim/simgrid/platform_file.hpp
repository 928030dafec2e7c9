#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "chromasim/simulation.hpp"

namespace chromasim {

/// What SimGrid makes of one of its platform files.
struct PlatformFacts {
  std::vector<std::string> hosts;  ///< In natural order: node-2 before node-10.
  std::vector<double> speeds;      ///< Flops a second.
  std::vector<int> cores;
  std::vector<NetworkLink> links;
  std::vector<bool> is_wifi;       ///< By link. Such a link's bandwidth is a placeholder.
  std::string link_crossed_twice;  ///< The name of one, if a route has any. Routes list it once.
  std::vector<Route> routes;       ///< For each pair asked for. No links: there is no route, or no such host.
};

/// `xml` is the decoded content of the file at `path`. Throws InputError if SimGrid refuses it.
PlatformFacts inspect_platform(const std::filesystem::path& path, const std::string& xml,
                               const std::vector<std::pair<std::string, std::string>>& host_pairs = {});

}  // namespace chromasim
