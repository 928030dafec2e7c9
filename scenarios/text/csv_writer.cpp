#include "scenarios/text/csv_writer.hpp"

#include "core/support/text.hpp"

namespace chromasim {
namespace {

/// Text that already looks guarded is guarded again, so that reading gives back what was written.
bool needs_guard(std::string_view cell) {
  const std::size_t first = cell.find_first_not_of('\'');
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(cell[first]) != std::string_view::npos;
}

}  // namespace

CsvWriter::CsvWriter(std::initializer_list<std::string_view> header) {
  for (const std::string_view column : header) text(column);
  end_row();
}

CsvWriter& CsvWriter::text(std::string_view cell) {
  // Semicolons and tabs too: some spreadsheets split on them, and the rest could start a formula.
  const bool needs_quotes = cell.find_first_of(",;\t\"\n\r") != std::string_view::npos;
  if (needs_quotes) csv_ += '"';
  if (needs_guard(cell)) csv_ += '\'';
  for (const char letter : cell) csv_.append(letter == '"' ? 2 : 1, letter);
  csv_ += needs_quotes ? "\"," : ",";
  return *this;
}

CsvWriter& CsvWriter::number(double value) {
  csv_ += decimal(value);
  csv_ += ',';
  return *this;
}

void CsvWriter::end_row() {
  csv_.back() = '\n';
}

std::string_view without_formula_guard(std::string_view cell) {
  return cell.starts_with('\'') && needs_guard(cell) ? cell.substr(1) : cell;
}

}  // namespace chromasim
