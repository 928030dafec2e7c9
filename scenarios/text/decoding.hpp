#pragma once

#include <string>

#include "scenarios/text/field.hpp"

namespace chromasim {

struct DecodedText {
  std::string text;                 ///< UTF-8 with \n line ends, plain spaces and no byte-order mark.
  int first_windows_1252_line = 0;  ///< Not 0 if the encoding had to be assumed.
};

/// The one decoding step of every reader. Fails at `file` for bytes that are not text.
DecodedText decode_text(std::string bytes, Location file);

}  // namespace chromasim
