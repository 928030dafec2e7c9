#include "tools/commands/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/support/text.hpp"
#include "tools/output/console.hpp"
#include "tools/report/browser.hpp"

namespace chromasim {
namespace {

constexpr std::array result_names{"schedule.csv",    "trace.csv",      "jobs.csv",    "trace.json",
                                  "signals.add.xml", "comparison.csv", "results.csv", "report.html"};

}  // namespace

Results::Results(const Options& options, std::vector<std::filesystem::path> inputs) : options_(options) {
  if (options.open && !options.out) throw InputError("--open needs --out DIR, where the report is written");
  if (options.out) folder_.emplace(*options.out, std::move(inputs));
}

void Results::deliver(const std::string& json, const std::string& text,
                      const std::function<std::vector<TextFile>()>& other_files) const {
  if (!folder_) return print_result(options_.json ? json : text);
  std::vector<TextFile> files = other_files();
  files.insert(files.begin(), {"summary.json", json});
  folder_->write_last(files);
  std::vector<std::string_view> names;
  for (const TextFile& file : files) names.emplace_back(file.name);
  std::vector<std::string_view> stale;
  for (const std::string_view name : result_names) {
    if (std::ranges::count(names, name) == 0 && folder_->holds_output(name)) stale.push_back(name);
  }
  const std::string folder = printable(options_.out->string());
  if (!stale.empty())
    print_warnings(std::array{
        fmt::format("{}: left as they were, and not of this run: {}", folder, fmt::join(stale, ", "))});
  print_result(options_.json ? json
                             : fmt::format("{}\nWrote {} in {}\n", text, fmt::join(names, ", "), folder));
  if (options_.open) open_in_browser(*options_.out / "report.html");
}

}  // namespace chromasim
