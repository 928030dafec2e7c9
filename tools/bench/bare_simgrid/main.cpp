// The yardstick of the throughput benchmark: the executions of a trace on SimGrid with no conflict logic,
// one actor a host. Usage: bare_simgrid HOSTS < LENGTHS. It prints the seconds that the simulation took.

#include <simgrid/s4u.hpp>

#include <chrono>
#include <iostream>
#include <vector>

int main(int argc, char** argv) {
  namespace s4u = simgrid::s4u;
  std::vector<double> lengths;
  for (double length = 0; std::cin >> length;) lengths.push_back(length);

  const auto began = std::chrono::steady_clock::now();
  const s4u::Engine engine(&argc, argv);
  const int host_count = argc > 1 ? std::stoi(argv[1]) : 1;
  s4u::NetZone* zone = s4u::create_full_zone("world");
  std::vector<s4u::Host*> hosts;
  for (int host = 0; host < host_count; ++host)
    hosts.push_back(zone->create_host("host" + std::to_string(host), 1.0));
  zone->seal();
  std::size_t next = 0;
  for (s4u::Host* host : hosts) {
    s4u::Actor::create("worker", host, [&] {
      while (next < lengths.size()) s4u::this_actor::execute(lengths[next++]);
    });
  }
  engine.run();
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count() << '\n';
}
