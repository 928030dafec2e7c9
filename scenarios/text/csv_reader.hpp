#pragma once

#include <deque>
#include <functional>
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
  CsvRows rows;  ///< Just past the header.
  std::vector<std::string> headers;
  std::vector<Location> titles_of_several_cells;
  std::string title;  ///< All the text above the header.
  Comma comma = Comma::unknown;
};

/// How much a row looks like the header that is sought; 0 for not at all.
using HeaderScore = std::function<int(std::span<const std::string_view> cells)>;

/// Finds the header, which may be below a title, as the first row with the highest score. That also settles
/// the separator: comma, semicolon or tab.
std::optional<CsvTable> find_csv_table(const SourceFile& file, const HeaderScore& score_of);

/// Whether some cell starts like 1,5. Where tabs separate, 1,500 alone proves nothing.
bool has_decimal_commas(std::string_view text, char separator);

}  // namespace chromasim
