#pragma once

// What a spreadsheet's author puts into a list that is not part of it, or that can be read in two ways.

#include "scenarios/yaml/columns.hpp"

namespace chromasim {

/// Tells a row of totals from a job that is called `total`, by adding up the other rows.
class TotalsRows {
 public:
  /// `table` is just past its header.
  TotalsRows(const CsvTable& table, std::span<const Column> columns);

  /// Warns either way, if the row is labelled like one.
  bool is_one(const CsvRows& row, Reading& reading) const;

 private:
  bool adds_up(const CsvRows& totals, std::size_t column) const;
  std::optional<double> amount_in(const CsvRows& row, std::size_t column) const;
  std::string_view label_of(const CsvRows& row) const;

  CsvTable table_;
  std::span<const Column> columns_;
  std::size_t id_column_;
};

/// Watches for numbers such as 1.500, whose point may be a decimal mark or group thousands.
class PointWatch {
 public:
  PointWatch(const CsvTable& table, std::span<const Column> columns);

  void look_at(const CsvRows& row);
  /// Warns if nothing in the file has settled it.
  void finish(Reading& reading) const;

 private:
  struct NumberColumn {
    std::size_t index = 0;
    bool has_whole_numbers = false;
    std::string doubtful;  ///< The first such number, or the first that ends in 0.
    Location where;
  };

  std::vector<NumberColumn> columns_;
  bool is_settled_;
  bool has_comma_separator_;
};

}  // namespace chromasim
