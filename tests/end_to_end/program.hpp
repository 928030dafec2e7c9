#pragma once

#include <nlohmann/json.hpp>

#include <functional>
#include <string>
#include <vector>

#include "tests/support/files.hpp"

namespace chromasim::test {

struct Result {
  int status = 0;
  std::string out;
  std::string err;

  nlohmann::json json() const { return nlohmann::json::parse(out); }
};

/// Runs the built program as a user would. `meanwhile` is given its process id.
Result chromasim(const std::vector<std::string>& arguments, const std::function<void(int)>& meanwhile = {});

std::string example(const std::string& name);
std::vector<std::string> all_examples();

}  // namespace chromasim::test
