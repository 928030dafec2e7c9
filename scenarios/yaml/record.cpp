#include "scenarios/yaml/record.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/support/text.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

/// The known keys that a CSV file's columns stand for; empty for a column that is ignored.
Keys checked_columns(Reading& reading, const CsvTable& table, const Keys& keys) {
  Keys columns;
  for (const std::string& column : table.columns) {
    const auto key = std::ranges::find(keys, column);
    if (key == keys.end() && !column.empty() && !column.starts_with("x_")) {
      // Sheets often have columns of remarks, but what looks like a misspelling must not be dropped.
      NearestName nearest(column);
      for (const std::string_view known : keys) nearest.offer(known);
      if (!nearest.hint().empty()) table.rows.where().fail(unknown_choice("column", column, keys));
      reading.warn(table.rows.where(), "ignoring the " + unknown_choice("column", column, keys));
    }
    if (key != keys.end() && std::ranges::count(columns, *key) > 0) {
      table.rows.where().fail(fmt::format("the column {} is repeated", in_quotes(column)));
    }
    columns.push_back(key != keys.end() ? *key : "");
  }
  return columns;
}

/// The items of a YAML list, or else the CSV file that stands for it.
void for_each_item(Reading& reading, const Record& parent, std::string_view key, std::string_view what,
                   const Keys& keys, const std::function<void(const YamlNode&)>& visit_item,
                   const std::function<void(const Record&)>& visit_row) {
  const YamlNode* list = parent.node(key);
  if (list == nullptr) return;
  if (list->type == YamlNode::Type::scalar) {
    const Field name = parent.require(key);
    Record::for_each_row(reading, reading.open_text(path_named_by(name), name.where), what, keys, visit_row);
  } else if (list->type == YamlNode::Type::list) {
    for (const YamlNode* item : list->children) visit_item(*item);
  } else {
    list->where.fail(fmt::format("{} must be a list, each item starting with '- ', or the name of a CSV file",
                                 in_quotes(key)));
  }
}

}  // namespace

Record::Record(const YamlNode& map, std::string_view what, const Keys& keys)
    : what_(what), where_(map.where) {
  if (map.type != YamlNode::Type::map) {
    where_.fail(fmt::format("expected the {} as a mapping, such as {{{}: ...}}", what, keys.front()));
  }
  for (std::size_t at = 0; at < map.children.size(); at += 2) {
    const YamlNode& key = *map.children[at];
    const YamlNode& value = *map.children[at + 1];
    if (key.text.starts_with("x-")) continue;
    if (std::ranges::find(keys, key.text) == keys.end()) {
      const bool follows_a_digit =
          at > 0 && !map.children[at - 1]->text.empty() && is_digit(map.children[at - 1]->text.back());
      if (follows_a_digit && !key.text.empty() && is_digit(key.text[0]) &&
          value.type == YamlNode::Type::nothing) {
        key.where.fail(
            fmt::format("a comma splits the number {}; use a decimal point, and no thousands separator",
                        in_quotes(map.children[at - 1]->text + "," + key.text)));
      }
      key.where.fail(unknown_choice(fmt::format("{} key", what), key.text, keys));
    }
    const bool is_empty =
        value.type == YamlNode::Type::nothing || (value.type == YamlNode::Type::scalar && value.text.empty());
    if (!is_empty) cells_.push_back({key.text, value.text, &value});
  }
  if (const Cell* id = cell("id")) id_ = id->text;
}

void Record::for_each_row(Reading& reading, const SourceFile& file, std::string_view what, const Keys& keys,
                          const std::function<void(const Record&)>& visit) {
  std::optional<CsvTable> table = find_csv_table(reading, file, keys);
  if (!table)
    file.at(1).fail(fmt::format("there is no header row; the columns can be {}", fmt::join(keys, ", ")));
  const Keys columns = checked_columns(reading, *table, keys);
  Record record(what, table->comma);
  while (table->rows.next()) {
    const std::span<const std::string_view> cells = table->rows.cells();
    record.where_ = table->rows.where();
    record.cells_.clear();
    for (std::size_t at = 0; at < cells.size(); ++at) {
      if (cells[at].empty()) continue;
      if (at >= columns.size() || table->columns[at].empty()) {
        record.where_.fail(
            fmt::format("the value {} is in column {}, which has no header", in_quotes(cells[at]), at + 1));
      }
      if (!columns[at].empty()) record.cells_.push_back({columns[at], cells[at]});
    }
    const Cell* id = record.cell("id");
    record.id_ = id != nullptr ? id->text : "";
    visit(record);
  }
}

const Record::Cell* Record::cell(std::string_view key) const {
  const auto found = std::ranges::find(cells_, key, &Cell::key);
  return found == cells_.end() ? nullptr : &*found;
}

Field Record::field_of(const Cell& cell) const {
  const Field field{cell.key, cell.text, cell.node != nullptr ? cell.node->where : where_,
                    comma_,   what_,     id_};
  if (cell.node != nullptr && cell.node->type != YamlNode::Type::scalar) {
    field.where.fail(field.label() + " must be a single value");
  }
  return field;
}

std::optional<Field> Record::find(std::string_view key) const {
  const Cell* found = cell(key);
  return found != nullptr ? std::optional(field_of(*found)) : std::nullopt;
}

Field Record::require(std::string_view key) const {
  if (const Cell* found = cell(key)) return field_of(*found);
  fail("has no " + in_quotes(key));
}

void Record::fail(std::string_view cause) const {
  if (id_.empty()) where_.fail(fmt::format("the {} {}", what_, cause));
  where_.fail(fmt::format("{} {} {}", what_, in_quotes(id_), cause));
}

std::vector<Field> Record::list(std::string_view key) const {
  std::vector<Field> items;
  const Cell* found = cell(key);
  if (found == nullptr) return items;
  if (found->node == nullptr) {
    std::string_view rest = found->text;
    for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest)) {
      items.push_back(field_of({found->key, word}));
    }
  } else if (found->node->type == YamlNode::Type::list) {
    for (const YamlNode* item : found->node->children)
      items.push_back(field_of({found->key, item->text, item}));
  } else {
    items.push_back(field_of(*found));
  }
  return items;
}

const YamlNode* Record::node(std::string_view key) const {
  const Cell* found = cell(key);
  return found != nullptr ? found->node : nullptr;
}

void Record::forbid_both(std::string_view key, std::string_view other) const {
  if (has(key) && has(other))
    fail(fmt::format("has both {} and {}; give one", in_quotes(key), in_quotes(other)));
}

Field scalar_field(const YamlNode& node, std::string_view name) {
  if (node.type != YamlNode::Type::scalar) node.where.fail(in_quotes(name) + " must be a single value");
  return {.name = name, .text = node.text, .where = node.where};
}

void for_each_record(Reading& reading, const Record& parent, std::string_view key, std::string_view what,
                     const Keys& keys, const std::function<void(const Record&)>& visit) {
  for_each_item(
      reading, parent, key, what, keys, [&](const YamlNode& item) { visit(Record(item, what, keys)); },
      visit);
}

void for_each_pair(Reading& reading, const Record& parent, std::string_view key,
                   const std::function<void(const Field&, const Field&)>& visit) {
  const Keys keys{"a", "b"};
  const auto visit_record = [&](const Record& record) {
    Field a = record.require("a");
    Field b = record.require("b");
    a.name = b.name = key;
    visit(a, b);
  };
  const auto visit_item = [&](const YamlNode& item) {
    if (item.type == YamlNode::Type::map) {
      visit_record(Record(item, "conflict", keys));
    } else if (item.type == YamlNode::Type::list && item.children.size() == 2) {
      visit(scalar_field(*item.children[0], key), scalar_field(*item.children[1], key));
    } else {
      item.where.fail(fmt::format("each item of {} must be a pair, such as [a, b]", in_quotes(key)));
    }
  };
  for_each_item(reading, parent, key, "conflict", keys, visit_item, visit_record);
}

std::size_t parse_choice(const Field& field, const Keys& choices) {
  const auto found = std::ranges::find(choices, lower_case(field.text));
  if (found == choices.end()) field.where.fail(unknown_choice(field.name, field.text, choices));
  return found - choices.begin();
}

}  // namespace chromasim
