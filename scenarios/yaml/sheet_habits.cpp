#include "scenarios/yaml/sheet_habits.hpp"

#include <fmt/format.h>

#include <cmath>

#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/quantity.hpp"

namespace chromasim {
namespace {

bool is_label_among(std::string_view id, std::string_view labels) {
  constexpr std::size_t longest_label = 20;
  // The first test spares nearly every row of a long list the second.
  const bool could_be = !id.empty() && id.size() <= longest_label && !is_digit(id.back());
  return could_be && is_among(squeezed(id), labels);
}

bool is_total_label(std::string_view id) {
  return is_label_among(
      id, "total totals grandtotal subtotal totaltime sum summe gesamt somme totale totaal suma Σ");
}

}  // namespace

TotalsRows::TotalsRows(const CsvTable& table, std::span<const Column> columns)
    : table_(table),
      columns_(columns),
      id_column_(std::ranges::find(columns, "id", &Column::key) - columns.begin()) {}

std::string_view TotalsRows::label_of(const CsvRows& row) const {
  if (id_column_ == columns_.size()) return {};
  const bool has_id = id_column_ < row.cells().size() && !row.cells()[id_column_].empty();
  return has_id ? row.cells()[id_column_] : row.cells().front();
}

std::optional<double> TotalsRows::amount_in(const CsvRows& row, std::size_t column) const {
  if (column >= row.cells().size() || row.cells()[column].empty()) return std::nullopt;
  const std::string_view key = columns_[column].key;
  const Field field{.text = row.cells()[column], .comma = table_.comma, .unit = columns_[column].unit};
  try {
    if (key == "length") return to_seconds(parse_time(field));
    if (key == "size") return parse_size(field);
    if (key == "cars") return parse_real(field);
  } catch (const InputError&) {
    // Reading that row reports it.
  }
  return std::nullopt;
}

/// To all the other rows or, as a subtotal, to those since the last such row.
bool TotalsRows::adds_up(const CsvRows& totals, std::size_t column) const {
  constexpr double rounding_of_a_total = 1e-3;  // A sheet may show fewer digits than it adds.
  const std::optional<double> total = amount_in(totals, column);
  if (!total) return false;
  const auto is_total = [&](double sum) { return std::abs(sum - *total) <= rounding_of_a_total * *total; };
  double all = 0;
  double section = 0;
  for (CsvRows row = table_.rows; row.next();) {
    if (row.where().line == totals.where().line && is_total(section)) return true;
    if (is_total_label(label_of(row))) {
      section = 0;
      continue;
    }
    all += amount_in(row, column).value_or(0);
    section += amount_in(row, column).value_or(0);
  }
  return is_total(all);
}

bool TotalsRows::is_one(const CsvRows& row, Reading& reading) const {
  const std::string_view label = label_of(row);
  if (is_total_label(label)) {
    bool is_totals = row.cells().size() == 1;
    for (std::size_t column = 0; column < columns_.size() && !is_totals; ++column)
      is_totals = adds_up(row, column);
    if (is_totals) {
      reading.warn_once("totals", row.where(),
                        fmt::format("rows of totals are skipped, such as {}", in_quotes(label)));
      return true;
    }
  } else if (!is_label_among(label, "average avg mean")) {
    return false;
  }
  reading.warn_once(
      "summaries", row.where(),
      fmt::format("the row {} is read like any other; delete it if it only sums them up", in_quotes(label)));
  return false;
}

PointWatch::PointWatch(const CsvTable& table, std::span<const Column> columns)
    : is_settled_(table.comma == Comma::decimal), has_comma_separator_(table.rows.separator() == ',') {
  for (std::size_t index = 0; index < columns.size(); ++index) {
    if (has_a_unit(columns[index].key) || is_among(columns[index].key, "weight cars"))
      columns_.push_back({index});
  }
}

void PointWatch::look_at(const CsvRows& row) {
  if (is_settled_) return;
  for (NumberColumn& column : columns_) {
    if (column.index >= row.cells().size()) continue;
    const std::string_view cell = row.cells()[column.index];
    const auto is_part = [](char letter) { return is_digit(letter) || letter == '.'; };
    const std::string_view number(cell.begin(), std::ranges::find_if_not(cell, is_part));
    if (!contains(number, ".")) {
      column.has_whole_numbers |= !number.empty();
    } else if (!groups_thousands(number, '.')) {
      is_settled_ = true;
    } else if (column.doubtful.empty() || (number.ends_with('0') && !column.doubtful.ends_with('0'))) {
      column.doubtful = number;
      column.where = row.where();
    }
  }
}

void PointWatch::finish(Reading& reading) const {
  if (is_settled_) return;
  for (const NumberColumn& column : columns_) {
    if (column.doubtful.empty() || std::ranges::count(column.doubtful, '.') > 1) continue;
    // Where commas separate cells the point is nearly always decimal, but who writes 800 would write 1.5.
    const bool is_out_of_style = column.has_whole_numbers && column.doubtful.ends_with('0');
    if (has_comma_separator_ && !is_out_of_style) continue;
    std::string thousands = column.doubtful;
    std::erase(thousands, '.');
    const std::string fraction = decimal(parse_real({.text = column.doubtful}));
    reading.warn_once("points", column.where,
                      fmt::format("{} is ambiguous: it is read as {}, not as {}; if points group thousands, "
                                  "take them out",
                                  in_quotes(column.doubtful), fraction, thousands));
  }
}

}  // namespace chromasim
