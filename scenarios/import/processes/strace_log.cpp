#include "scenarios/import/processes/strace_log.hpp"

#include "scenarios/import/processes/strace_line.hpp"
#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

constexpr std::string_view message_start = "strace: Process ";

/// The stack frames of -k, the dumps of -e read and -e write, and strace's remarks.
bool is_added_by_an_option(std::string_view line) {
  line = trimmed(line);
  return line.empty() || line.starts_with("> ") || line.starts_with("| ") || line.starts_with("* ") ||
         line.starts_with("strace: ") || contains(line, "[ Process PID=");
}

bool begins_the_summary(std::string_view line) {
  return line.starts_with("% time") && contains(line, "syscall");
}

class Untangler {
 public:
  void take(std::string_view text, int number) {
    text = without_message(text);
    if (const std::optional<std::size_t> start = start_of_a_line_in(text)) {
      if (*start > 0) take_other_text(text.substr(0, *start));
      log_.lines.push_back({std::string(text.substr(*start)), number});
      const StraceLine line = *parse_strace_line(log_.lines.back().text);
      if (!line.time.empty()) last_stamp_ = line.time;
      is_open_ = !line.is_whole();
      is_in_summary_ = false;
    } else {
      take_other_text(text);
    }
  }

  bool is_open() const { return is_open_; }
  StraceLog take_log() { return std::move(log_); }

 private:
  std::string_view without_message(std::string_view text) {
    const std::size_t message = text.rfind(message_start);
    const bool ends_the_line = text.ends_with("tached") || text.ends_with(" threads");
    if (message == std::string_view::npos || !ends_the_line) return text;
    if (contains(text.substr(message), " attached"))
      log_.attached.emplace_back(number_after(text.substr(message), message_start));
    return text.substr(0, message);
  }

  /// Once the log has shown times, text without one is the program's, however much it looks like a call.
  bool is_a_line(std::string_view text) const {
    const std::optional<StraceLine> line = parse_strace_line(text);
    if (!line) return false;
    if (line->time.empty()) return last_stamp_.empty() && line->is_whole();
    return parse_stopwatch_time(line->time).has_value();
  }

  /// Output with no line end of its own runs straight into strace's next line.
  std::optional<std::size_t> start_of_a_line_in(std::string_view text) const {
    const std::size_t tag = text.find("[pid ");
    if (tag != std::string_view::npos && tag > 0 && !is_a_line(text) && is_a_line(text.substr(tag)))
      return tag;
    if (const std::optional<std::size_t> stamp = glued_stamp_in(text)) return stamp;
    return is_a_line(text) ? std::optional<std::size_t>(0) : std::nullopt;
  }

  /// A time of day, or one since 1970, is as long as the last and starts much like it.
  std::optional<std::size_t> glued_stamp_in(std::string_view text) const {
    constexpr std::size_t shortest_stamp = 8;
    constexpr std::size_t steady_part = 3;
    if (last_stamp_.size() < shortest_stamp) return std::nullopt;
    const std::optional<StraceLine> whole = parse_strace_line(text);
    if (whole && !whole->time.empty() && (whole->time.size() <= last_stamp_.size() || !whole->pid.empty()))
      return std::nullopt;
    const std::string_view start = std::string_view(last_stamp_).substr(0, steady_part);
    for (std::size_t at = text.find(start, 1); at != std::string_view::npos; at = text.find(start, at + 1)) {
      const std::optional<StraceLine> line = parse_strace_line(text.substr(at));
      if (line && line->time.size() == last_stamp_.size() && is_a_line(text.substr(at))) return at;
    }
    return std::nullopt;
  }

  void take_other_text(std::string_view text) {
    is_in_summary_ |= begins_the_summary(text);
    if (is_open_) {
      std::string& line = log_.lines.back().text;
      line += text;
      const bool could_close_it = contains(text, " = ") || text.ends_with('>');
      if (could_close_it) is_open_ = !parse_strace_line(line)->is_whole();
    } else if (!is_in_summary_ && !is_added_by_an_option(text)) {
      log_.has_other_text = true;
    }
  }

  StraceLog log_;
  std::string last_stamp_;
  bool is_open_ = false;  // The last line still lacks its end.
  bool is_in_summary_ = false;
};

}  // namespace

StraceLog untangle_strace_log(const SourceFile& file) {
  Untangler untangler;
  Lines lines(file.content);
  while (lines.next()) untangler.take(lines.text(), lines.number());

  const std::string_view last = trimmed(lines.text());
  const bool starts_like_a_line = !last.empty() && (is_digit(last[0]) || last.starts_with("[pid"));
  const bool is_broken_off = starts_like_a_line && !parse_strace_line(last) && !last.ends_with("total");
  if (!file.content.ends_with('\n') && (untangler.is_open() || is_broken_off))
    file.at(lines.number())
        .fail("the trace ends in the middle of a line; it is cut short. Delete that line to use the rest");
  return untangler.take_log();
}

}  // namespace chromasim
