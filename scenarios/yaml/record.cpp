#include "scenarios/yaml/record.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/support/text.hpp"
#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/yaml/sheet_habits.hpp"

namespace chromasim {
namespace {

/// Whether no value of the key is a name that the scenario declares elsewhere.
bool may_hold_a_placeholder(std::string_view key) {
  return is_among(key, "locks reads machine lane arrival weight latency bandwidth handover size length");
}

/// A comma inside braces ends a value, and makes a key of what follows.
[[noreturn]] void refuse_unknown_key(const YamlNode& map, std::size_t at, std::string_view what,
                                     const Keys& keys) {
  const YamlNode& key = *map.children[at];
  const bool has_no_value =
      at > 0 && map.children[at + 1]->type == YamlNode::Type::nothing && !key.text.empty();
  const std::string before = has_no_value ? map.children[at - 1]->text : "";
  if (!before.empty() && is_digit(before.back()) && is_digit(key.text[0])) {
    key.where.fail(
        fmt::format("a comma splits the number {}; use a decimal point, and no thousands separator",
                    in_quotes(before + "," + key.text)));
  }
  if (!before.empty() && is_among(map.children[at - 2]->text, "locks reads after route")) {
    key.where.fail(fmt::format("between braces a list needs brackets, as in {}: [{}, {}]",
                               map.children[at - 2]->text, printable(before), printable(key.text)));
  }
  key.where.fail(unknown_choice(fmt::format("{} key", what), key.text, keys));
}

void visit_and_account(Record& record, Reading& reading, const std::function<void(const Record&)>& visit) {
  record.drop_placeholders(reading);
  visit(record);
  record.account(reading);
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
    if (std::ranges::find(keys, key.text) == keys.end()) refuse_unknown_key(map, at, what, keys);
    const bool is_empty =
        value.type == YamlNode::Type::nothing || (value.type == YamlNode::Type::scalar && value.text.empty());
    if (!is_empty) cells_.push_back({key.text, value.text, &value});
  }
  if (const Cell* id = cell("id")) id_ = id->text;
}

void Record::for_each_row(Reading& reading, const SourceFile& file, std::string_view what, const Keys& keys,
                          const std::function<void(const Record&)>& visit) {
  std::optional<CsvTable> table = find_list(file, keys);
  if (!table) {
    Lines lines(trimmed(file.content));
    lines.next();
    file.at(1).fail(
        fmt::format("there is no header row, or {} has no column that is known; the columns can be {}",
                    in_quotes(lines.text()), fmt::join(keys, ", ")));
  }
  const std::vector<Column> columns = match_columns(*table, keys);
  account_for_columns(reading, *table, columns, keys);
  const TotalsRows totals(*table, columns);
  PointWatch points(*table, columns);
  Record record(what, table->comma, columns);
  while (table->rows.next()) {
    if (totals.is_one(table->rows, reading)) continue;
    points.look_at(table->rows);
    record.take_cells(table->rows);
    visit_and_account(record, reading, visit);
  }
  points.finish(reading);
}

void Record::take_cells(const CsvRows& row) {
  const std::span<const std::string_view> cells = row.cells();
  where_ = row.where();
  cells_.clear();
  for (std::size_t at = 0; at < cells.size(); ++at) {
    const bool is_row_number =
        at == 0 && columns_[0].header.empty() && is_digits(cells[0]);  // As pandas writes.
    if (cells[at].empty() || is_row_number) continue;
    if (at >= columns_.size() || columns_[at].header.empty()) {
      where_.fail(
          fmt::format("the value {} is in column {}, which has no header", in_quotes(cells[at]), at + 1));
    }
    if (!columns_[at].key.empty())
      cells_.push_back({.key = columns_[at].key, .text = cells[at], .unit = columns_[at].unit});
  }
  const Cell* id = cell("id");
  id_ = id != nullptr ? id->text : "";
}

void Record::drop_placeholders(Reading& reading) {
  std::erase_if(cells_, [&](const Cell& cell) {
    if (!stands_for_nothing(cell.text) || !may_hold_a_placeholder(cell.key)) return false;
    if (!reading.has_warned("placeholders", where_)) {
      reading.warn_once("placeholders", where_,
                        fmt::format("{} under {} is read as no value, and so is any like it",
                                    in_quotes(cell.text), in_quotes(cell.key)));
    }
    return true;
  });
}

void Record::account(Reading& reading) const {
  for (const Cell& cell : cells_) {
    if (cell.was_read) continue;
    reading.note_unread(cell.node != nullptr ? cell.node->where : where_, "key",
                        in_quotes(cell.key) + " (of no use here)");
  }
}

void Record::leave_for_later() const {
  for (const Cell& cell : cells_) cell.was_read = true;
}

bool Record::is_list(std::string_view key) const {
  const Cell* found = cell(key);
  return found != nullptr && found->node != nullptr && found->node->type == YamlNode::Type::list;
}

const Record::Cell* Record::cell(std::string_view key) const {
  const auto found = std::ranges::find(cells_, key, &Cell::key);
  return found == cells_.end() ? nullptr : &*found;
}

Field Record::field_of(const Cell& cell) const {
  cell.was_read = true;
  const Location where = cell.node != nullptr ? cell.node->where : where_;
  const Field field{cell.key, cell.text, where, comma_, what_, id_, cell.unit};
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
  if (!is_csv_row() || std::ranges::count(columns_, key, &Column::key) > 0) fail("has no " + in_quotes(key));
  std::vector<std::string> headers;
  for (const Column& column : columns_) headers.push_back(in_quotes(column.header));
  fail(fmt::format("has no {}: the file's columns are {}", in_quotes(key), fmt::join(headers, ", ")));
}

void Record::fail(std::string_view cause) const {
  if (id_.empty()) where_.fail(fmt::format("the {} {}", what_, cause));
  where_.fail(fmt::format("{} {} {}", what_, in_quotes(id_), cause));
}

std::vector<Field> Record::list(std::string_view key) const {
  std::vector<Field> items;
  const Cell* found = cell(key);
  if (found == nullptr) return items;
  found->was_read = true;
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
  if (found == nullptr || found->node == nullptr) return nullptr;
  found->was_read = true;
  return found->node;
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
  const auto visit_item = [&](const YamlNode& item) {
    Record record(item, what, keys);
    visit_and_account(record, reading, visit);
  };
  for_each_item(reading, parent, key, what, keys, visit_item, visit);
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
