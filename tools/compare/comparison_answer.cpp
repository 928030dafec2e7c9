#include <fmt/format.h>

#include <algorithm>

#include "tools/compare/comparison.hpp"
#include "tools/output/summary_json.hpp"
#include "tools/output/text_table.hpp"

namespace chromasim {
namespace {

class Ranking {
 public:
  explicit Ranking(const Json& comparison) : comparison_(comparison) {
    for (const Json& row : comparison["results"]) {
      spans_models_ |= row["model"] != comparison["results"][0]["model"];
      if (!row.contains("error") && row["checks"]["valid"] == true) passing_.push_back(&row);
    }
  }

  std::string answer() const {
    if (passing_.empty()) return "No policy passed every check.";
    const char* measure =
        flow_key_of(*passing_.front()) == "mean_flow" ? "mean flow time" : "mean bundle flow time";
    std::string text = leader_of(passing_, fmt::format("the least {}", measure));
    std::vector<const Json*> online = passing_;
    std::erase_if(online, [](const Json* row) { return (*row)["knows_future"] == true; });
    if (!online.empty() && online.front() != passing_.front())
      text +=
          " It needs every job in advance. Of the policies that do not, " + leader_of(online, "the least");
    if (comparison_["replications"] == 1 && passing_.size() > 1)
      text += " If the jobs are random, --replications 5 tells a difference from chance.";
    return text + fairest() + failures();
  }

 private:
  std::string name_of(const Json& row) const {
    const std::string policy = row["policy"];
    return spans_models_ ? fmt::format("{} ({})", policy, row["model"].get<std::string>()) : policy;
  }
  static double flow_of(const Json& row) { return row[flow_key_of(row)]; }

  std::string certainty(const Json& better, const Json& worse) const {
    for (const Json& difference : comparison_["differences"]) {
      if (name_of(difference["a"]) != name_of(better) || name_of(difference["b"]) != name_of(worse)) continue;
      if (difference["interval"][0] == difference["interval"][1]) return ", the same in every replication";
      return difference["distinguishable"] == true ? ", and the 95% interval tells them apart"
                                                   : ", but the 95% interval cannot tell them apart";
    }
    return "";
  }

  std::string leader_of(const std::vector<const Json*>& rows, const std::string& title) const {
    const Json& best = *rows.front();
    std::string text = fmt::format("{} has {}, {}", name_of(best), title, brief_seconds(flow_of(best)));
    const auto next =
        std::ranges::find_if(rows, [&](const Json* row) { return (*row)["rank"] != best["rank"]; });
    const std::ptrdiff_t level = next - rows.begin() - 1;
    if (level == 1) text += ", level with " + name_of(*rows[1]);
    if (level > 1) text += fmt::format(", level with {} others", level);
    if (next == rows.end()) return text + '.';
    return fmt::format("{}: {} less than {}{}.", text, percent_text(1 - flow_of(best) / flow_of(**next)),
                       name_of(**next), certainty(best, **next));
  }

  /// The least mean may come at the price of one long wait.
  std::string fairest() const {
    constexpr double share_worth_saying = 0.8;
    const auto longest = [](const Json* row) { return (*row)["longest_wait_of_all"].get<double>(); };
    const Json* row = std::ranges::min(passing_, {}, longest);
    if (longest(row) >= share_worth_saying * longest(passing_.front())) return "";
    return fmt::format(" The longest wait is least under {}: {}, against {} under {}.", name_of(*row),
                       brief_seconds(longest(row)), brief_seconds(longest(passing_.front())),
                       name_of(*passing_.front()));
  }

  std::string failures() const {
    std::string text;
    std::vector<std::string> failed;
    for (const Json& row : comparison_["results"]) {
      if (std::ranges::count(passing_, &row) > 0) continue;
      if (row.contains("error") || row["keeps_exclusion"] == true) {
        failed.push_back(name_of(row));
      } else {
        text += fmt::format(" {}, which lets conflicting jobs run together, has {}.", name_of(row),
                            brief_seconds(flow_of(row)));
      }
    }
    if (failed.empty()) return text;
    const std::string who = failed.size() == 1 ? failed.front() : fmt::format("{} policies", failed.size());
    return fmt::format("{} That leaves out {}, which did not pass every check.", text, who);
  }

  const Json& comparison_;
  std::vector<const Json*> passing_;
  bool spans_models_ = false;
};

}  // namespace

std::string comparison_answer(const Json& comparison) {
  return Ranking(comparison).answer();
}

}  // namespace chromasim
