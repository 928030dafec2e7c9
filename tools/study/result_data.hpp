#pragma once

#include <deque>

#include "chromasim/study.hpp"
#include "core/support/lazy.hpp"
#include "tools/output/json.hpp"
#include "tools/output/outcome.hpp"

namespace chromasim {

/// A result while it is put together. Its texts and files are made only if somebody asks for them.
struct ResultData {
  struct File {
    std::string name;
    std::function<std::string()> make;
    Lazy<std::string> content;
  };

  explicit ResultData(Observer* listener = nullptr) : observer(listener) {}
  ResultData(const ResultData&) = delete;
  ResultData& operator=(const ResultData&) = delete;

  void warn(const std::string& warning);
  void warn(std::span<const std::string> several);
  void add_file(std::string name, std::function<std::string()> make);
  /// Also adds summary.json.
  void set_summary(Json json);

  Observer* observer;  ///< Only until the study returns.
  std::vector<std::string> warnings;
  std::vector<std::filesystem::path> inputs;  ///< No output may replace them.
  Json summary;
  Lazy<std::string> summary_as_text;
  std::function<std::string()> make_text;
  std::deque<File> files;
  std::optional<Scenario> scenario;
  std::optional<Outcome> outcome;
};

}  // namespace chromasim
