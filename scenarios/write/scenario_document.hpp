#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "scenarios/text/csv_writer.hpp"
#include "scenarios/text/text_file.hpp"

namespace chromasim {

/// A list of a scenario. It is written in the YAML while it is short, and as a CSV file when it is long.
class DocumentList {
 public:
  DocumentList(std::string key, std::vector<std::string> columns);

  /// One cell for each column; an empty one is left out.
  void add(std::vector<std::string> cells);
  std::size_t size() const { return size_; }

 private:
  friend class ScenarioDocument;

  std::string key_;
  std::vector<std::string> columns_;
  std::vector<std::vector<std::string>> first_rows_;
  CsvWriter csv_;
  std::size_t size_ = 0;
};

/// A scenario being written, for people to read and edit.
class ScenarioDocument {
 public:
  void comment(std::string_view text);
  void blank_line();
  void set(std::string_view key, std::string_view value, std::string_view remark = {});
  /// Stays valid. It takes its place in the file now, and its rows later.
  DocumentList& list(std::string key, std::vector<std::string> columns);

  /// The YAML file, which gets this name, and then its CSV files. Leaves the document empty.
  std::vector<TextFile> take_files(const std::string& name);

 private:
  std::deque<std::variant<std::string, DocumentList>> entries_;
};

}  // namespace chromasim
