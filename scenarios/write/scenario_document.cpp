#include "scenarios/write/scenario_document.hpp"

#include <fmt/format.h>
#include <yaml-cpp/emitter.h>

#include <filesystem>

#include "core/support/text.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_rows_in_yaml = 30;

/// Quoted if need be, also for use between braces.
std::string yaml_scalar(std::string_view text) {
  YAML::Emitter emitter;
  emitter << YAML::Flow << YAML::BeginSeq << std::string(text) << YAML::EndSeq;
  return {emitter.c_str() + 1, emitter.size() - 2};
}

std::string yaml_row(const std::vector<std::string>& columns, const std::vector<std::string>& cells) {
  if (columns == std::vector<std::string>{"a", "b"})
    return fmt::format("  - [{}, {}]\n", yaml_scalar(cells[0]), yaml_scalar(cells[1]));
  std::vector<std::string> entries;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    if (!cells[column].empty())
      entries.push_back(fmt::format("{}: {}", columns[column], yaml_scalar(cells[column])));
  }
  return fmt::format("  - {{{}}}\n", fmt::join(entries, ", "));
}

}  // namespace

DocumentList::DocumentList(std::string key, std::vector<std::string> columns)
    : key_(std::move(key)), columns_(std::move(columns)) {
  for (const std::string& column : columns_) csv_.text(column);
  csv_.end_row();
}

void DocumentList::add(std::vector<std::string> cells) {
  for (const std::string& cell : cells) csv_.text(cell);
  csv_.end_row();
  if (++size_ <= most_rows_in_yaml) first_rows_.push_back(std::move(cells));
}

void ScenarioDocument::comment(std::string_view text) {
  entries_.emplace_back(fmt::format("# {}\n", printable(text)));
}

void ScenarioDocument::blank_line() {
  entries_.emplace_back("\n");
}

void ScenarioDocument::set(std::string_view key, std::string_view value, std::string_view remark) {
  entries_.emplace_back(
      fmt::format("{}: {}{}{}\n", key, yaml_scalar(value), remark.empty() ? "" : " # ", printable(remark)));
}

DocumentList& ScenarioDocument::list(std::string key, std::vector<std::string> columns) {
  return std::get<DocumentList>(entries_.emplace_back(DocumentList(std::move(key), std::move(columns))));
}

std::vector<TextFile> ScenarioDocument::take_files(const std::string& name) {
  std::vector<TextFile> files{{.name = name}};
  std::string yaml;
  for (auto& entry : entries_) {
    auto* list = std::get_if<DocumentList>(&entry);
    if (list == nullptr) {
      yaml += std::get<std::string>(entry);
    } else if (list->size_ > most_rows_in_yaml) {
      files.push_back({fmt::format("{}-{}.csv", std::filesystem::path(name).stem().string(), list->key_),
                       list->csv_.take()});
      yaml +=
          fmt::format("{}: {} # {} rows\n", list->key_, yaml_scalar(files.back().name), grouped(list->size_));
    } else {
      yaml += list->key_ + (list->size_ == 0 ? ": []\n" : ":\n");
      for (const std::vector<std::string>& row : list->first_rows_) yaml += yaml_row(list->columns_, row);
    }
  }
  files.front().content = std::move(yaml);
  entries_.clear();
  return files;
}

}  // namespace chromasim
