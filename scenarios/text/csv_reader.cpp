#include "scenarios/text/csv_reader.hpp"

#include <algorithm>

#include "core/support/text.hpp"
#include "scenarios/text/csv_writer.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

constexpr int most_rows_above_header = 30;

struct HeaderGuess {
  char separator = ',';
  int rows_above = 0;
  int score = 0;
};

HeaderGuess guess_header(const SourceFile& file, char separator, const HeaderScore& score_of) {
  HeaderGuess best{.separator = separator};
  CsvRows rows(file, separator);
  try {
    for (int above = 0; above <= most_rows_above_header && rows.next(); ++above) {
      const int score = score_of(rows.cells());
      if (score > best.score) best = {separator, above, score};
    }
  } catch (const InputError&) {
    // Quotes look broken under the wrong separator. Under the right one, reading the rows reports them.
  }
  return best;
}

}  // namespace

bool CsvRows::next() {
  while (!rest_.empty()) {
    take_row();
    while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
    if (!cells_.empty()) return true;
  }
  return false;
}

void CsvRows::take_row() {
  cells_.clear();
  if (!unescaped_.empty()) unescaped_.clear();
  row_line_ = next_line_;
  while (true) {
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    if (rest_.starts_with("=\"")) rest_.remove_prefix(1);  // How spreadsheets are made to keep leading zeros.
    cells_.push_back(without_formula_guard(rest_.starts_with('"') ? take_quoted_cell() : take_plain_cell()));
    const bool row_goes_on = rest_.starts_with(separator_);
    if (!rest_.empty()) rest_.remove_prefix(1);
    if (!row_goes_on) break;
  }
  ++next_line_;
}

std::string_view CsvRows::take_plain_cell() {
  const auto ends_cell = [&](char letter) { return letter == separator_ || letter == '\n'; };
  const std::string_view cell(rest_.begin(), std::ranges::find_if(rest_, ends_cell));
  rest_.remove_prefix(cell.size());
  return trimmed(cell);
}

std::string_view CsvRows::take_quoted_cell() {
  std::string& cell = unescaped_.emplace_back();
  while (true) {
    const std::size_t quote = rest_.find('"', 1);
    if (quote == std::string_view::npos) where().fail("a quotation mark is never closed");
    cell += rest_.substr(1, quote - 1);
    rest_.remove_prefix(quote + 1);
    if (!rest_.starts_with('"')) break;
    cell += '"';
  }
  next_line_ += static_cast<int>(std::ranges::count(cell, '\n'));
  if (!take_plain_cell().empty())
    where().fail("there is text after the closing quotation mark of " + in_quotes(cell));
  const bool is_wrapped = cell.size() > 2 && cell.starts_with("=\"") && cell.find('"', 2) == cell.size() - 1;
  return trimmed(is_wrapped ? std::string_view(cell).substr(2, cell.size() - 3) : cell);
}

bool has_decimal_commas(std::string_view text, char separator) {
  if (separator == ',') return false;
  for (std::size_t comma = text.find(','); comma != std::string_view::npos;
       comma = text.find(',', comma + 1)) {
    std::size_t first = comma;
    while (first > 0 && (is_digit(text[first - 1]) || text[first - 1] == '.')) --first;
    std::size_t last = comma + 1;
    while (last < text.size() && is_digit(text[last])) ++last;
    const bool starts_cell = first == 0 || text[first - 1] == separator || text[first - 1] == '\n' ||
                             text[first - 1] == '"' || text[first - 1] == ' ';
    const bool could_group = last - comma == 4 && first < comma && text[first] != '0';
    if (starts_cell && first < comma && last > comma + 1 && (separator == ';' || !could_group)) return true;
  }
  return false;
}

std::optional<CsvTable> find_csv_table(const SourceFile& file, const HeaderScore& score_of) {
  HeaderGuess header;
  for (const char separator : {',', ';', '\t'}) {
    const HeaderGuess guess = guess_header(file, separator, score_of);
    if (guess.score > header.score) header = guess;
  }
  if (header.score == 0) return std::nullopt;

  CsvTable table{.rows = CsvRows(file, header.separator)};
  for (int above = 0; table.rows.next() && above < header.rows_above; ++above) {
    if (table.rows.cells().size() > 1) table.titles_of_several_cells.push_back(table.rows.where());
    for (const std::string_view cell : table.rows.cells()) table.title.append(cell).append(" ");
  }
  table.headers.assign(table.rows.cells().begin(), table.rows.cells().end());
  if (has_decimal_commas(table.rows.rest(), header.separator)) table.comma = Comma::decimal;
  return table;
}

}  // namespace chromasim
