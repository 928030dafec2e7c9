#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace chromasim {

/// Builds CSV in which users' text stays text: a cell that a spreadsheet would run as a formula gets a
/// leading apostrophe, which our reader takes off again.
class CsvWriter {
 public:
  CsvWriter() = default;
  explicit CsvWriter(std::initializer_list<std::string_view> header);

  CsvWriter& text(std::string_view cell);
  CsvWriter& number(double value);
  void end_row();

  std::string take() { return std::move(csv_); }

 private:
  std::string csv_;
};

std::string_view without_formula_guard(std::string_view cell);

}  // namespace chromasim
