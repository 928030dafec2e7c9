#pragma once

#include <deque>
#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "scenarios/text/field.hpp"
#include "scenarios/text/text_file.hpp"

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
  /// Only names it, for messages about the files in it as a whole.
  SourceFile open_folder(const std::filesystem::path& path) { return {&names_.emplace_back(path.string())}; }
  SourceFile open_text(const std::filesystem::path& path, Location named_at = {}) {
    return decode(open_bytes(path, named_at));
  }

  /// Makes an imported scenario readable as if it were beside `source`, which is blamed for what it holds.
  void provide(std::vector<TextFile> files, Location source);
  bool is_provided(Location where) const { return where.file != nullptr && provided_.contains(*where.file); }
  /// The same error, unless it is in a provided file.
  InputError blamed_on_source(const InputError& error) const;

  /// A repeat is dropped.
  void warn(Location where, const std::string& message);
  /// Only a file's first warning on the topic is kept.
  void warn_once(std::string_view topic, Location where, const std::string& message);
  bool has_warned(std::string_view topic, Location where) const;
  /// For what no reader used and is not known to be harmless: `kind` is "column", "attribute" and so on.
  /// One warning names all that there is in a file.
  void note_unread(Location where, std::string_view kind, const std::string& name);

  std::vector<std::string> warnings() const;
  /// The warnings without their places.
  std::vector<std::string> assumptions() const;
  std::vector<std::filesystem::path> files() const;

 private:
  struct Unread {
    std::size_t warning = 0;
    Location first;
    std::map<std::string, std::vector<std::string>, std::less<>> names_by_kind;
  };

  InputError warning_at(Location where, const std::string& message) const;

  std::deque<std::string> names_;
  std::vector<InputError> warnings_;
  std::map<std::string, std::set<std::string, std::less<>>, std::less<>> topics_by_file_;
  std::map<std::string, Unread> unread_by_file_;
  std::map<std::string, std::string> provided_;
  Location source_;
};

/// The file that a field names, relative to the file that the field is in.
std::filesystem::path path_named_by(const Field& field);

}  // namespace chromasim
