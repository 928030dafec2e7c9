#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/support/text.hpp"
#include "tools/output/output_folder.hpp"
#include "tools/study/result_data.hpp"

namespace chromasim {
namespace {

/// What any command may have left in a folder.
constexpr std::array result_names{"schedule.csv",    "trace.csv",      "jobs.csv",         "trace.json",
                                  "signals.add.xml", "comparison.csv", "results.csv",      "report.html",
                                  "slices.csv",      "timing.csv",     "vehicles.rou.xml", "states.csv",
                                  "sumo.log"};

const Json& value_at(const Json& summary, std::string_view path, bool (*is_wanted)(const Json&),
                     std::string_view wanted) {
  try {
    const Json& value = summary.at(Json::json_pointer("/" + std::string(path)));
    if (is_wanted(value)) return value;
  } catch (const Json::exception&) {
    // The message below serves for a path that leads nowhere too.
  }
  throw InputError(fmt::format("the result has no {} at {}", wanted, in_quotes(path)));
}

}  // namespace

void ResultData::warn(const std::string& warning) {
  warnings.push_back(warning);
  if (observer != nullptr) observer->on_warning(warning);
}

void ResultData::warn(std::span<const std::string> several) {
  for (const std::string& warning : several) warn(warning);
}

void ResultData::add_file(std::string name, std::function<std::string()> make) {
  File& file = files.emplace_back();
  file.name = std::move(name);
  file.make = std::move(make);
}

void ResultData::set_summary(Json json) {
  summary = std::move(json);
  add_file("summary.json", [this] { return json_text(summary); });
}

bool Result::passed() const {
  if (verdict() != nullptr) return verdict()->valid;
  const Json& summary = data_->summary;
  return !summary.contains("checks") || summary["checks"]["valid"] == true;
}

const std::vector<std::string>& Result::warnings() const {
  return data_->warnings;
}

std::string Result::text() const {
  return data_->make_text();
}

const std::string& Result::json() const {
  return data_->summary_as_text.get([&] { return json_text(data_->summary); });
}

double Result::number(std::string_view path) const {
  const auto is_number = [](const Json& value) { return value.is_number() || value.is_boolean(); };
  const Json& value = value_at(data_->summary, path, is_number, "number");
  return value.is_boolean() ? static_cast<double>(value.get<bool>()) : value.get<double>();
}

std::string Result::string(std::string_view path) const {
  return value_at(
      data_->summary, path, [](const Json& value) { return value.is_string(); }, "string");
}

std::size_t Result::count(std::string_view path_of_a_list) const {
  return value_at(
             data_->summary, path_of_a_list, [](const Json& value) { return value.is_array(); }, "list")
      .size();
}

const Plan* Result::plan() const {
  return data_->outcome && data_->outcome->plan ? &*data_->outcome->plan : nullptr;
}

const Problem* Result::planned_problem() const {
  return plan() != nullptr ? &*data_->outcome->planned : nullptr;
}

const Trace* Result::trace() const {
  return data_->outcome && data_->outcome->execution ? &data_->outcome->execution->trace : nullptr;
}

const Verdict* Result::verdict() const {
  return data_->outcome ? &data_->outcome->verdict : nullptr;
}

std::vector<std::string> Result::file_names() const {
  std::vector<std::string> names;
  for (const ResultData::File& file : data_->files) names.push_back(file.name);
  return names;
}

const std::string& Result::file(std::string_view name) const {
  const auto file = std::ranges::find(data_->files, name, &ResultData::File::name);
  if (file == data_->files.end())
    throw InputError(fmt::format("this result has no file {}; it has: {}", in_quotes(name),
                                 fmt::join(file_names(), ", ")));
  return file->content.get(file->make);
}

std::vector<std::string> Result::write(const std::filesystem::path& folder) const {
  const std::vector<std::string> names = file_names();
  if (names.empty()) return {};
  const OutputFolder output(folder, data_->inputs);
  std::vector<TextFile> files;
  for (const std::string& name : names) files.push_back({name, file(name)});
  output.write(files);

  std::vector<std::string_view> stale;
  for (const std::string_view name : result_names) {
    if (std::ranges::count(names, name) == 0 && output.holds_output(name)) stale.push_back(name);
  }
  if (stale.empty()) return {};
  return {fmt::format("{}: left as they were, and not of this run: {}", printable(folder.string()),
                      fmt::join(stale, ", "))};
}

void require_writable(const std::filesystem::path& folder) {
  const OutputFolder checked(folder, {});
}

}  // namespace chromasim
