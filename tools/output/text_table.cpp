#include "tools/output/text_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/support/text.hpp"

namespace chromasim {

std::string text_table(const std::vector<TextRow>& rows, std::string_view alignment) {
  // fmt measures text as a terminal shows it, in padding it to a width.
  const auto width_of = [](const std::string& cell) {
    const std::size_t roomy = 2 * cell.size();
    return roomy - (fmt::formatted_size("{:<{}}", cell, roomy) - cell.size());
  };
  std::vector<std::size_t> widths;
  for (const TextRow& row : rows) widths.resize(std::max(widths.size(), row.size()));
  for (const TextRow& row : rows) {
    const std::size_t measured = row.size() == widths.size() || row.empty() ? row.size() : row.size() - 1;
    for (std::size_t column = 0; column < measured; ++column)
      widths[column] = std::max(widths[column], width_of(row[column]));
  }
  std::string table;
  for (const TextRow& row : rows) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      const bool flush_right = column < alignment.size() && alignment[column] == 'r';
      line += flush_right ? fmt::format("{:>{}}  ", row[column], widths[column])
                          : fmt::format("{:<{}}  ", row[column], widths[column]);
    }
    table += line.erase(line.find_last_not_of(' ') + 1) + '\n';
  }
  return table;
}

std::string rounded(double number) {
  constexpr int significant_digits = 5;
  if (number == 0) return "0";
  if (std::abs(number) >= 1e18) return fmt::format("{:.4e}", number);
  const int decimals =
      std::max(0, significant_digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(number)))));
  std::string text = fmt::format("{:.{}f}", std::abs(number), decimals);
  if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  const std::size_t point = std::min(text.find('.'), text.size());
  return (number < 0 ? "-" : "") + grouped(std::stoull(text.substr(0, point))) + text.substr(point);
}

std::string seconds_text(double seconds) {
  const double size = std::abs(seconds);
  if (size == 0 || size >= 0.1) return rounded(seconds) + " s";
  if (size >= 1e-3) return rounded(seconds * 1e3) + " ms";
  return size >= 1e-6 ? rounded(seconds * 1e6) + " us" : rounded(seconds * 1e9) + " ns";
}

std::string brief_seconds(double seconds) {
  if (seconds == 0 || seconds >= 100) return seconds_text(std::round(seconds));
  const double step = std::pow(10, std::floor(std::log10(seconds)) - 2);
  return seconds_text(std::round(seconds / step) * step);
}

std::string paragraph(std::string_view text) {
  constexpr std::size_t width = 100;
  std::string lines;
  while (text.size() > width) {
    std::size_t space = text.rfind(' ', width);
    // A number keeps its unit.
    while (space != std::string_view::npos && space > 0 &&
           std::isdigit(static_cast<unsigned char>(text[space - 1])) != 0)
      space = text.rfind(' ', space - 1);
    if (space == std::string_view::npos) break;
    lines.append(text.substr(0, space)).push_back('\n');
    text.remove_prefix(space + 1);
  }
  return lines.append(text) + '\n';
}

std::string percent_text(double fraction) {
  const double percent = 100 * fraction;
  if (std::abs(percent) >= 1000) return rounded(std::round(percent)) + "%";
  return fmt::format("{:.{}f}%", percent, percent != 0 && std::abs(percent) < 1 ? 2 : 1);
}

}  // namespace chromasim
