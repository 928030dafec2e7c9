#include "sim/simgrid/platform_file.hpp"

#include <fmt/format.h>
#include <sys/mman.h>
#include <unistd.h>
#include <simgrid/Exception.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>

#include <algorithm>
#include <cstring>
#include <map>

#include "core/support/text.hpp"
#include "sim/process/child_process.hpp"
#include "sim/process/message.hpp"
#include "sim/simgrid/start_up.hpp"

namespace chromasim {
namespace {

namespace s4u = simgrid::s4u;
using HostPairs = std::vector<std::pair<std::string, std::string>>;

/// A platform's <config> could make SimGrid write files, and none of it bears on speeds or routes.
std::string without_config(std::string xml) {
  for (std::size_t start = xml.find("<config"); start != std::string::npos;
       start = xml.find("<config", start)) {
    const std::size_t close = xml.find("</config", start);
    const std::size_t end = xml.find('>', close == std::string::npos ? start : close);
    if (end == std::string::npos) return xml.substr(0, start);
    std::replace_if(
        xml.data() + start, xml.data() + end + 1, [](char letter) { return letter != '\n'; }, ' ');
  }
  return xml;
}

/// SimGrid reads only from a path, and knows nothing of encodings or gzip.
std::string path_holding(const std::string& text) {
  const int descriptor = memfd_create("platform", 0);
  if (descriptor < 0 || write(descriptor, text.data(), text.size()) != std::ssize(text))
    throw std::runtime_error("cannot pass a platform to SimGrid");
  return fmt::format("/proc/self/fd/{}", descriptor);
}

/// Its messages begin with a place, ours in memory or its own source, and may run on for lines.
[[noreturn]] void refuse(const std::filesystem::path& path, std::string_view message) {
  int line = 0;
  if (const std::size_t place = message.find("/proc/self/fd/");
      place != std::string_view::npos && message.find(':', place) != std::string_view::npos) {
    message.remove_prefix(message.find(':', place) + 1);
    for (; !message.empty() && message[0] >= '0' && message[0] <= '9'; message.remove_prefix(1))
      line = 10 * line + (message[0] - '0');
    if (message.starts_with(':')) message.remove_prefix(1);
  } else if (const std::size_t level = message.find("CRITICAL] "); level != std::string_view::npos) {
    message.remove_prefix(level + std::strlen("CRITICAL] "));
  }
  message = trimmed(message);
  throw InputError(path.string(), line,
                   "SimGrid cannot use this platform: " +
                       printable(message.substr(0, std::min<std::size_t>(message.find('\n'), 300))));
}

void put_routes(const s4u::Engine& engine, const std::map<const s4u::Link*, int>& numbers,
                const HostPairs& host_pairs, MessageWriter& message) {
  std::string crossed_twice;
  for (const auto& [from_name, to_name] : host_pairs) {
    const s4u::Host* from = engine.host_by_name_or_null(from_name);
    const s4u::Host* to = engine.host_by_name_or_null(to_name);
    std::vector<s4u::Link*> links;
    Route route;
    if (from != nullptr && to != nullptr && from != to) from->route_to(to, links, &route.latency);
    for (const s4u::Link* link : links) {
      if (std::ranges::count(route.links, numbers.at(link)) == 0) {
        route.links.push_back(numbers.at(link));
      } else if (link->get_sharing_policy() != s4u::Link::SharingPolicy::FATPIPE) {
        crossed_twice = link->get_name();
      }
    }
    message.put(route.links);
    message.put(route.latency);
  }
  message.put(crossed_twice);
}

std::string load_and_describe(const std::filesystem::path& path, const std::string& xml,
                              const HostPairs& host_pairs) {
  std::error_code ignored;
  std::filesystem::current_path(path.parent_path(), ignored);  // For the profiles that it names.
  const s4u::Engine& engine = start_simgrid();
  engine.load_platform(path_holding(without_config(xml)));
  engine.seal_platform();

  MessageWriter message;
  std::vector<s4u::Host*> hosts = engine.get_all_hosts();
  std::ranges::sort(hosts, [](const s4u::Host* a, const s4u::Host* b) {
    return strverscmp(a->get_cname(), b->get_cname()) < 0;
  });
  message.put(hosts.size());
  for (const s4u::Host* host : hosts) {
    message.put(host->get_name());
    message.put(host->get_speed());
    message.put(host->get_core_count());
  }
  std::vector<s4u::Link*> links = engine.get_all_links();
  std::erase_if(links, [](const s4u::Link* link) { return link->get_name() == "__loopback__"; });
  std::map<const s4u::Link*, int> numbers;
  message.put(links.size());
  for (const s4u::Link* link : links) {
    numbers.emplace(link, numbers.size());
    message.put(link->get_name());
    message.put(link->get_bandwidth());
    message.put(link->get_sharing_policy() == s4u::Link::SharingPolicy::FATPIPE);
    message.put(link->get_sharing_policy() == s4u::Link::SharingPolicy::WIFI);
  }
  put_routes(engine, numbers, host_pairs, message);
  return message.take();
}

}  // namespace

PlatformFacts inspect_platform(const std::filesystem::path& path, const std::string& xml,
                               const HostPairs& host_pairs) {
  std::string answer;
  try {
    answer = ChildProcess([&] { return load_and_describe(path, xml, host_pairs); }).answer();
  } catch (const ChildCrash& crash) {
    refuse(path, crash.diagnostics().empty() ? "it is not a valid platform file" : crash.diagnostics());
  } catch (const std::runtime_error& error) {
    refuse(path, error.what());
  }
  MessageReader message(answer);
  PlatformFacts facts{.routes = std::vector<Route>(host_pairs.size())};
  std::size_t count = 0;
  for (message.get(count); facts.hosts.size() < count;) {
    message.get(facts.hosts.emplace_back());
    message.get(facts.speeds.emplace_back());
    message.get(facts.cores.emplace_back());
  }
  for (message.get(count); facts.links.size() < count;) {
    NetworkLink& link = facts.links.emplace_back();
    message.get(link.name);
    message.get(link.bandwidth);
    message.get(link.is_fat_pipe);
    bool is_wifi = false;
    message.get(is_wifi);
    facts.is_wifi.push_back(is_wifi);
  }
  for (Route& route : facts.routes) {
    message.get(route.links);
    message.get(route.latency);
  }
  message.get(facts.link_crossed_twice);
  return facts;
}

}  // namespace chromasim
