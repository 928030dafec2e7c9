#pragma once

// On standard error, strace's lines are mixed with its own messages and with what the program prints, either
// of which may land in the middle of a line. This puts the lines together again.

#include <string>
#include <vector>

#include "scenarios/text/reading.hpp"

namespace chromasim {

struct LoggedLine {
  std::string text;  ///< It parses as a line of strace.
  int number = 0;
};

struct StraceLog {
  std::vector<LoggedLine> lines;
  std::vector<std::string> attached;  ///< The tasks of "strace: Process N attached".
  bool has_other_text = false;        ///< Beyond what strace's own options add.
};

/// Fails if the file ends in the middle of a line.
StraceLog untangle_strace_log(const SourceFile& file);

}  // namespace chromasim
