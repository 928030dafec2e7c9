#pragma once

#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/text/reading.hpp"

namespace chromasim {

/// Splits CSV text into rows of trimmed cells, skipping rows that are empty.
class CsvRows {
 public:
  CsvRows(const SourceFile& file, char separator)
      : file_(&file), rest_(file.content), separator_(separator) {}

  bool next();
  /// Valid until the next row. Trailing empty cells are dropped.
  std::span<const std::string_view> cells() const { return cells_; }
  Location where() const { return file_->at(row_line_); }
  char separator() const { return separator_; }
  std::string_view rest() const { return rest_; }

 private:
  std::string_view take_plain_cell();
  std::string_view take_quoted_cell();
  void take_row();

  const SourceFile* file_;
  std::string_view rest_;
  char separator_;
  int row_line_ = 0;
  int next_line_ = 1;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unescaped_;
};

struct CsvTable {
  CsvRows rows;                      ///< Just past the header.
  std::vector<std::string> columns;  ///< In lower case, with _ for a space or a hyphen.
  Comma comma = Comma::unknown;
};

/// Finds the header, which may be below a title, as the row that has most of the `known` columns. That
/// also settles the separator: comma, semicolon or tab. Nothing if no row has any.
std::optional<CsvTable> find_csv_table(Reading& reading, const SourceFile& file,
                                       std::span<const std::string_view> known);

}  // namespace chromasim
