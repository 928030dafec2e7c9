#pragma once

#include <deque>
#include <filesystem>
#include <string>
#include <vector>

#include "scenarios/text/field.hpp"

namespace chromasim {

struct SourceFile {
  const std::string* name = nullptr;
  std::string content;

  Location at(int line) const { return {name, line}; }
  Location whole() const { return {name, 0}; }
};

/// One act of reading: it opens every file involved, and collects the warnings.
class Reading {
 public:
  /// Unpacks gzip. A file that cannot be read is blamed on `named_at`, where another file names it.
  SourceFile open_bytes(const std::filesystem::path& path, Location named_at = {});
  SourceFile decode(SourceFile bytes);
  SourceFile open_text(const std::filesystem::path& path, Location named_at = {}) {
    return decode(open_bytes(path, named_at));
  }

  void warn(Location where, const std::string& message);

  const std::vector<std::string>& warnings() const { return warnings_; }
  std::vector<std::filesystem::path> files() const { return {names_.begin(), names_.end()}; }

 private:
  std::deque<std::string> names_;
  std::vector<std::string> warnings_;
};

/// The file that a field names, relative to the file that the field is in.
std::filesystem::path path_named_by(const Field& field);

}  // namespace chromasim
