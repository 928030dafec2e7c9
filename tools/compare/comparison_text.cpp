#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/support/text.hpp"
#include "tools/compare/comparison.hpp"
#include "tools/output/summary_json.hpp"
#include "tools/output/text_table.hpp"

namespace chromasim {
namespace {

/// Three digits are what tell policies apart; the JSON has the rest.
std::string brief(double number, int digits = 3) {
  if (number == 0 || std::abs(number) >= 1000) return rounded(std::round(number));
  return fmt::format(
      "{:.{}f}", number,
      std::clamp(digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(number)))), 0, 4));
}

class ComparisonText {
 public:
  explicit ComparisonText(const Json& comparison) : comparison_(comparison), rows_(comparison["results"]) {
    std::set<std::string> models;
    for (const Json& row : rows_) models.insert(row["model"].get<std::string>());
    spans_models_ = models.size() > 1;
    const double best_flow = rows_.front().value(flow_key_, 1.0);
    if (best_flow < 0.1) unit_ = best_flow < 1e-4 ? Unit{"microseconds", 1e6} : Unit{"milliseconds", 1e3};
  }

  std::string text() const {
    const std::size_t replications = comparison_["replications"];
    std::vector<TextRow> table{{"", "", is_of_bundles() ? "Bundle" : "Mean", "Mean", "95%", "Longest", "",
                                "Utili-", "Preemp-", "Gap to", "Planning,", "Mutual", "No"},
                               {"", "Policy", "flow", "wait", "wait", "wait", "Makespan", "sation", "tions",
                                "bound", "s", "exclusion", "starvation"}};
    for (const Json& row : rows_) table.push_back(cells_of(row));
    return fmt::format("{}{}, {}{}. Times are in {}.\n\n{}\n{}\n{}{}{}",
                       printable(comparison_["name"].get<std::string>()),
                       spans_models_ ? "" : ": " + rows_.front()["model"].get<std::string>(),
                       counted(replications, "replication"), replications > 1 ? ", with 95% intervals" : "",
                       unit_.name, paragraph(comparison_["answer"].get<std::string>()),
                       text_table(table, "rlrrrrrrrrrll"), notes(), ties(), waits_by_group());
  }

 private:
  struct Unit {
    const char* name;
    double in_a_second;
  };

  bool is_of_bundles() const { return flow_key_ != "mean_flow"; }

  std::string label_of(const Json& row) const {
    const std::string policy = row["policy"];
    return spans_models_ ? fmt::format("{}, {}", policy, row["model"].get<std::string>()) : policy;
  }

  std::string time_of(const Json& row, const char* key, bool with_margin = false) const {
    const double mean = row[key];
    if (!with_margin || !row["intervals"].contains(key)) return brief(mean * unit_.in_a_second);
    return fmt::format("{} ±{}", brief(mean * unit_.in_a_second),
                       brief((row["intervals"][key][1].get<double>() - mean) * unit_.in_a_second, 2));
  }

  TextRow cells_of(const Json& row) const {
    const std::string label = label_of(row) + (row["knows_future"] == true ? " *" : "");
    if (row.contains("error")) return {"", label, "no result"};
    const bool keeps_exclusion = row["checks"]["mutual_exclusion"];
    return {row["rank"].dump(),
            label,
            time_of(row, flow_key_.c_str(), true),
            time_of(row, "mean_wait"),
            time_of(row, "p95_wait"),
            time_of(row, "longest_wait_of_all"),
            time_of(row, "makespan"),
            fmt::format("{:.0f}%", 100 * row["utilisation"].get<double>()),
            rounded(std::round(row["preemptions"].get<double>())),
            row["optimal"] == true && row["gap"] == 0 ? "optimal" : percent_text(row["gap"]),
            row["knows_future"] == true ? fmt::format("{:.2f}", row["timing"]["plan"].get<double>()) : "-",
            keeps_exclusion                  ? "ok"
            : row["keeps_exclusion"] == true ? "FAILED"
                                             : "given up",
            row["checks"]["no_starvation"] == true ? "ok" : "FAILED"};
  }

  std::string notes() const {
    std::string text =
        is_of_bundles()
            ? "Bundle flow is the mean time from a bundle's arrival to its end. Waits are of jobs.\n"
            : "";
    if (comparison_["replications"] > 1)
      text += "The longest wait is of all replications; the other figures are means over them.\n";
    if (std::ranges::any_of(rows_, [](const Json& row) { return row["knows_future"] == true; }))
      text += "* A planner: it knows all jobs in advance.\n";
    for (const Json& row : rows_) {
      if (row.contains("error")) {
        text += fmt::format("{} has no result: {}\n", label_of(row), row["error"].get<std::string>());
      } else if (row["checks"]["valid"] == false && row["keeps_exclusion"] == false) {
        text += fmt::format(
            "{} gives up mutual exclusion, so it is ranked below those that keep it, and the bound is not "
            "for it.\n",
            label_of(row));
      } else if (row["checks"]["valid"] == false) {
        const std::string how_often =
            comparison_["replications"] > 1
                ? fmt::format(" in {} of {}, first with seed {}", row["failed_replications"].dump(),
                              comparison_["replications"].dump(), row["first_failed_seed"].dump())
                : "";
        text += fmt::format(
            "{} failed{}: {}\n", label_of(row), how_often,
            (row["stuck"].empty() ? row["violations"][0]["message"] : row["stuck"][0]).get<std::string>());
      }
    }
    return text;
  }

  /// Each policy against the one ranked just above it.
  std::string ties() const {
    std::vector<TextRow> table;
    for (const Json& difference : comparison_["differences"]) {
      const auto is_above = [&](const Json& upper, const Json& lower) {
        return label_of(upper) == label_of(difference["a"]) && label_of(lower) == label_of(difference["b"]);
      };
      if (std::adjacent_find(rows_.begin(), rows_.end(), is_above) == rows_.end()) continue;
      const double mean = difference[flow_key_];
      table.push_back(
          {fmt::format("  {} − {}", label_of(difference["b"]), label_of(difference["a"])),
           brief(mean * unit_.in_a_second),
           fmt::format("±{}", brief((difference["interval"][1].get<double>() - mean) * unit_.in_a_second, 2)),
           difference["distinguishable"] == true ? "" : "cannot be told apart"});
    }
    if (table.empty()) return "";
    return fmt::format("\nPaired differences in mean {}flow time:\n{}", is_of_bundles() ? "bundle " : "",
                       text_table(table, "lr"));
  }

  /// For the policies that rank first, if there are few enough movements or streams to take in.
  std::string waits_by_group() const {
    constexpr std::size_t most_policies = 6;
    constexpr std::size_t most_groups = 24;
    const Json groups = rows_.front().value("breakdown", Json::array());
    if (groups.size() < 2 || groups.size() > most_groups || groups[0]["kind"] == "job") return "";
    std::vector<TextRow> table{{""}};
    for (const Json& group : groups) table.push_back({"  " + printable(group["name"].get<std::string>())});
    for (const Json& row : rows_) {
      if (row.contains("error") || table.front().size() > most_policies) break;
      table.front().push_back(label_of(row));
      for (std::size_t group = 0; group < groups.size(); ++group) {
        const Json& own = row["breakdown"];
        const auto found =
            std::ranges::find_if(own, [&](const Json& one) { return one["name"] == groups[group]["name"]; });
        table[group + 1].push_back(found == own.end() ? "-" : time_of(*found, "mean_wait"));
      }
    }
    return fmt::format("\nMean wait of each {}:\n{}", groups[0]["kind"].get<std::string>(),
                       text_table(table, "lrrrrrr"));
  }

  const Json& comparison_;
  const Json& rows_;
  std::string flow_key_ = flow_key_of(rows_.front());
  bool spans_models_ = false;
  Unit unit_{"seconds", 1};
};

}  // namespace

std::string comparison_text(const Json& comparison) {
  return ComparisonText(comparison).text();
}

}  // namespace chromasim
