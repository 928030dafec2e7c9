// Flow shops as Taillard published them: the numbers of jobs and machines, and a row of times for each
// machine. His own files put a line of words before the sizes and before the times, and hold ten instances
// each.

#include <fmt/format.h>

#include <algorithm>

#include "core/support/text.hpp"
#include "scenarios/import/formats.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/number.hpp"

namespace chromasim {
namespace {

struct NumberRow {
  int line = 0;
  std::vector<std::string_view> numbers;
};

bool is_taillards_caption(std::string_view line) {
  const std::string text = lower_case(trimmed(line));
  return text.starts_with("number of jobs") || text.starts_with("processing times");
}

/// Up to the first line that is neither whole numbers nor one of his captions.
std::vector<NumberRow> rows_of_numbers(std::string_view text, std::size_t most_rows) {
  std::vector<NumberRow> rows;
  for (Lines lines(text); rows.size() < most_rows && lines.next();) {
    const std::vector<std::string_view> words = words_of(lines.text());
    if (words.empty() || is_taillards_caption(lines.text())) continue;
    if (!std::ranges::all_of(words, is_digits)) break;
    rows.push_back({lines.number(), words});
  }
  return rows;
}

/// An edge list may begin with two numbers too, but its rows are pairs or triples.
bool looks_like_flow_shop(std::string_view text) {
  constexpr std::size_t most_sizes = 5;  // Jobs, machines, seed and two bounds on the makespan.
  constexpr std::size_t most_columns_of_an_edge = 3;
  const std::vector<NumberRow> rows = rows_of_numbers(text, 2);
  if (rows.size() < 2 || rows[0].numbers.size() < 2 || rows[0].numbers.size() > most_sizes) return false;
  if (is_taillards_caption(text.substr(0, text.find_first_of("0123456789")))) return true;
  const std::size_t jobs = rows[1].numbers.size();
  if (rows[0].numbers[0] != std::to_string(jobs)) return false;
  if (jobs != most_columns_of_an_edge) return jobs > most_columns_of_an_edge;
  // Three jobs, or a weighted graph of three nodes? No node of that would have a number above 3.
  const auto is_no_node = [](std::string_view number) { return number.size() > 1 || number > "3"; };
  const auto is_no_edge = [&](const NumberRow& row) {
    return row.numbers.size() == jobs && (is_no_node(row.numbers[0]) || is_no_node(row.numbers[1]));
  };
  const std::vector<NumberRow> all = rows_of_numbers(text, limits::machines);
  const bool has_a_row_for_each_machine =
      rows[0].numbers.size() == 2 && rows[0].numbers[1] == std::to_string(all.size() - 1);
  return has_a_row_for_each_machine && std::ranges::any_of(all, is_no_edge);
}

void write_operations(std::span<const NumberRow> machines, const Source& source, ScenarioDocument& document) {
  document.set("kind", "graph", "each job passes the machines in order, and only its last operation counts");
  DocumentList& list = document.list("jobs", {"id", "length", "machine", "after", "weight"});
  for (std::size_t job = 0; job < machines.front().numbers.size(); ++job) {
    std::vector<std::vector<std::string>> operations;
    for (std::size_t machine = 0; machine < machines.size(); ++machine) {
      const std::string_view time = machines[machine].numbers[job];
      if (time.find_first_not_of('0') == std::string_view::npos) {
        source.warn("a job skips each machine on which its time is 0");
        continue;
      }
      const std::string after = operations.empty() ? "" : operations.back().front();
      operations.push_back({fmt::format("j{}.{}", job + 1, machine + 1), std::string(time),
                            fmt::format("m{}", machine + 1), after, "0"});
    }
    if (!operations.empty()) operations.back().back() = "1";
    for (std::vector<std::string>& operation : operations) list.add(std::move(operation));
  }
}

void convert_flow_shop(const Source& source, ScenarioDocument& document) {
  const std::vector<NumberRow> rows = rows_of_numbers(source.file.content, SIZE_MAX);
  const Location sizes = source.file.at(rows[0].line);
  const std::size_t jobs = parse_whole({"the number of jobs", rows[0].numbers[0], sizes}, 1, limits::jobs);
  const std::size_t machines =
      parse_whole({"the number of machines", rows[0].numbers[1], sizes}, 1, limits::machines);
  if (rows.size() <= machines)
    source.file.at(rows.back().line)
        .fail(fmt::format("whole numbers end after {} of the {} rows of times", rows.size() - 1, machines));
  const std::span<const NumberRow> times = std::span(rows).subspan(1, machines);
  for (const NumberRow& row : times) {
    if (row.numbers.size() != jobs)
      source.file.at(row.line).fail(fmt::format("the row has {}, but there are {}",
                                                counted(row.numbers.size(), "time"), counted(jobs, "job")));
  }
  for (Lines lines(source.file.content); lines.next();) {
    if (lines.number() <= times.back().line || trimmed(lines.text()).empty()) continue;
    source.reading.warn(source.file.at(lines.number()),
                        "only the first flow shop is read, and the file goes on here");
    break;
  }
  write_operations(times, source, document);
}

}  // namespace

Format flow_shop_format() {
  return {.name = "Taillard's flow shops", .recognises = looks_like_flow_shop, .convert = convert_flow_shop};
}

}  // namespace chromasim
