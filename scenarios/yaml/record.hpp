#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "scenarios/yaml/columns.hpp"
#include "scenarios/yaml/document.hpp"

namespace chromasim {

/// Named values: a YAML mapping or a CSV row. It remembers which of them were read.
class Record {
 public:
  /// `what` names it in messages: "job". Fails on any key but `keys` and those that start with "x-",
  /// which are free for anchors and notes.
  Record(const YamlNode& map, std::string_view what, const Keys& keys);

  Location where() const { return where_; }
  bool has(std::string_view key) const { return cell(key) != nullptr; }
  bool is_list(std::string_view key) const;
  bool is_csv_row() const { return !columns_.empty(); }
  std::optional<Field> find(std::string_view key) const;
  Field require(std::string_view key) const;
  /// A YAML list, one YAML value, or the words of a CSV cell. Empty if the key is absent.
  std::vector<Field> list(std::string_view key) const;
  /// The value as YAML structure. Null if the key is absent or the record is a CSV row.
  const YamlNode* node(std::string_view key) const;

  /// "job 'backup' " and then `cause`.
  [[noreturn]] void fail(std::string_view cause) const;
  /// Fails if both keys are there.
  void forbid_both(std::string_view key, std::string_view other) const;

  /// Takes values such as `-` and `none` for absent, where they cannot be names that are declared.
  void drop_placeholders(Reading& reading);
  /// Names the values that nothing has read.
  void account(Reading& reading) const;
  /// For a first pass, which leaves values for a second.
  void leave_for_later() const;

  /// Calls `visit` on each row of a CSV file that has the columns `keys`.
  static void for_each_row(Reading& reading, const SourceFile& file, std::string_view what, const Keys& keys,
                           const std::function<void(const Record&)>& visit);

 private:
  struct Cell {
    std::string_view key;
    std::string_view text;
    const YamlNode* node = nullptr;
    std::string_view unit;
    mutable bool was_read = false;
  };

  Record(std::string_view what, Comma comma, std::span<const Column> columns)
      : what_(what), comma_(comma), columns_(columns) {}
  void take_cells(const CsvRows& row);
  const Cell* cell(std::string_view key) const;
  Field field_of(const Cell& cell) const;

  std::string_view what_;
  std::string_view id_;
  Location where_;
  Comma comma_ = Comma::unknown;
  std::span<const Column> columns_;
  std::vector<Cell> cells_;  // Only those with a value.
};

/// A scalar as a field. Fails for anything else.
Field scalar_field(const YamlNode& node, std::string_view name);

/// Calls `visit` on each item of the list under `key`, or on each row of the CSV file that it names.
void for_each_record(Reading& reading, const Record& parent, std::string_view key, std::string_view what,
                     const Keys& keys, const std::function<void(const Record&)>& visit);

/// The same for pairs: `[x, y]` in YAML, or the columns `a` and `b`.
void for_each_pair(Reading& reading, const Record& parent, std::string_view key,
                   const std::function<void(const Field&, const Field&)>& visit);

/// The position of a field's text among `choices`, whatever its case.
std::size_t parse_choice(const Field& field, const Keys& choices);

}  // namespace chromasim
