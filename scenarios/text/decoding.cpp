#include "scenarios/text/decoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <stdexcept>

namespace chromasim {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  std::string_view mark;
  const char* name;
};

// UTF-32LE's mark begins with UTF-16LE's, so it comes first.
constexpr std::array<Encoding, 4> marked_encodings{{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                    {"\xFF\xFE"sv, "UTF-16LE"},
                                                    {"\xFE\xFF"sv, "UTF-16BE"}}};
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

struct Conversion {
  std::string text;  ///< As far as the input was valid.
  bool complete = false;
};

Conversion to_utf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw std::runtime_error(fmt::format("iconv lacks {}", encoding));
  Conversion result;
  char* input = const_cast<char*>(bytes.data());  // iconv only reads it.
  std::size_t input_left = bytes.size();
  std::array<char, 1 << 14> buffer{};
  while (true) {
    char* output = buffer.data();
    std::size_t output_left = buffer.size();
    const bool stopped =
        iconv(converter, &input, &input_left, &output, &output_left) == static_cast<std::size_t>(-1);
    const bool buffer_is_full = stopped && errno == E2BIG;
    result.text.append(buffer.data(), output);
    if (!buffer_is_full) break;
  }
  iconv_close(converter);
  result.complete = input_left == 0;
  return result;
}

/// UTF-16 without a mark gives itself away: in mostly ASCII text, every other byte is zero.
std::optional<Encoding> wide_encoding_of(std::string_view bytes) {
  for (const Encoding& encoding : marked_encodings) {
    if (bytes.starts_with(encoding.mark)) return encoding;
  }
  const std::string_view sample = bytes.substr(0, 512);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < sample.size(); ++at) zeros.at(at % 2) += sample[at] == '\0' ? 1 : 0;
  if (zeros[1] * 3 > sample.size() && zeros[0] * 16 < sample.size()) return Encoding{"", "UTF-16LE"};
  if (zeros[0] * 3 > sample.size() && zeros[1] * 16 < sample.size()) return Encoding{"", "UTF-16BE"};
  return std::nullopt;
}

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    // \r\r\n is what Windows makes of a \r\n that a program writes in text mode.
    const std::string_view rest = std::string_view(text).substr(at, 3);
    if (rest.starts_with("\r\n") || rest == "\r\r\n") continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

int line_after(std::string_view text) {
  return 1 + static_cast<int>(std::ranges::count(text, '\n'));
}

void refuse_binary(std::string_view text, Location file) {
  if (text.starts_with("PK\x03\x04")) {
    file.fail("this is a zip archive or a spreadsheet, not text; unpack it, or save it as CSV");
  }
  if (text.find('\0') != std::string_view::npos) file.fail("this is a binary file, not text");
}

/// Text copied from a web page or a word processor has no-break spaces where its author saw spaces.
std::string with_plain_spaces(std::string text) {
  constexpr std::string_view no_break_space = "\xC2\xA0";
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_space = std::string_view(text).substr(at).starts_with(no_break_space);
    text[kept++] = is_space ? ' ' : text[at];
    if (is_space) ++at;
  }
  text.resize(kept);
  return text;
}

bool is_ascii(std::string_view text) {
  unsigned char all_bits = 0;
  for (const char byte : text) all_bits |= static_cast<unsigned char>(byte);
  return all_bits < 0x80;
}

}  // namespace

DecodedText decode_text(std::string bytes, Location file) {
  if (const std::optional<Encoding> wide = wide_encoding_of(bytes)) {
    Conversion conversion = to_utf8(std::string_view(bytes).substr(wide->mark.size()), wide->name);
    if (!conversion.complete) {
      Location{file.file, line_after(conversion.text)}.fail(
          fmt::format("the {} text is broken or cut short", wide->name));
    }
    bytes = std::move(conversion.text);
  }
  while (bytes.starts_with(utf8_mark)) bytes.erase(0, utf8_mark.size());
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // The end-of-file mark of DOS tools.
  refuse_binary(bytes, file);
  unify_line_ends(bytes);
  if (is_ascii(bytes)) return {.text = std::move(bytes)};

  // glibc checks UTF-8 strictly only on the way to another encoding, so the range is checked here.
  const Conversion as_utf8 = to_utf8(bytes, "UTF-8");
  const auto beyond_unicode = [](char byte) { return static_cast<unsigned char>(byte) >= 0xF4; };
  const auto valid_end = std::ranges::find_if(as_utf8.text, beyond_unicode);
  if (as_utf8.complete && valid_end == as_utf8.text.end())
    return {.text = with_plain_spaces(std::move(bytes))};

  Conversion legacy = to_utf8(bytes, "WINDOWS-1252");
  if (!legacy.complete) {
    Location{file.file, line_after(legacy.text)}.fail(
        "the text is neither UTF-8, UTF-16 nor Windows-1252; save it as UTF-8");
  }
  return {.text = with_plain_spaces(std::move(legacy.text)),
          .first_windows_1252_line = line_after({as_utf8.text.begin(), valid_end})};
}

}  // namespace chromasim
