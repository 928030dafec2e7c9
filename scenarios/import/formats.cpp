#include "scenarios/import/formats.hpp"

#include <fmt/format.h>

#include "scenarios/import/xml.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

const Format* first_format_of(const SourceFile& file, bool is_binary) {
  for (const Format& format : format_table()) {
    if (format.is_binary == is_binary && format.recognises(file.content)) return &format;
  }
  return nullptr;
}

/// Loosely, so that a broken scenario gets the YAML reader's more exact complaint.
bool could_be_yaml(std::string_view text) {
  for (Lines lines(text); lines.next();) {
    const std::string_view line = trimmed(lines.text());
    if (line.empty() || line[0] == '#' || line[0] == '%') continue;
    return line[0] == '{' || line[0] == '-' || line.starts_with("kind") || contains(line, ":");
  }
  return true;
}

[[noreturn]] void refuse_unknown(const SourceFile& file) {
  if (file.name->ends_with(".col.w") || file.name->ends_with(".col.w.gz"))
    file.whole().fail("this holds only the lengths; give the .col file beside it, which reads this one too");
  std::vector<std::string_view> names;
  for (const Format& format : format_table()) names.push_back(format.name);
  std::string what = "this is no YAML scenario,";
  if (trimmed(file.content).starts_with('<'))
    what = fmt::format("this is XML with the root <{}>,", printable(XmlFile(file).root().name()));
  file.whole().fail(
      fmt::format("{} and none of the formats that chromasim reads: {}", what, fmt::join(names, ", ")));
}

}  // namespace

#define FORMAT(definition) Format definition();
#include "scenarios/import/format_rows.inc"
#undef FORMAT

std::span<const Format> format_table() {
  static const std::vector<Format> table{
#define FORMAT(definition) definition(),
#include "scenarios/import/format_rows.inc"  // NOLINT(readability-duplicate-include)
#undef FORMAT
  };
  return table;
}

RecognisedFile open_and_recognise(Reading& reading, const std::filesystem::path& path, Location named_at) {
  for (const Format& format : format_table()) {
    if (format.recognises_folder != nullptr && format.recognises_folder(path))
      return {reading.open_folder(path), &format};
  }
  RecognisedFile opened{.file = reading.open_bytes(path, named_at)};
  opened.format = first_format_of(opened.file, true);
  if (opened.format != nullptr) return opened;
  opened.file = reading.decode(std::move(opened.file));
  const std::string_view text = opened.file.content;
  if (text.starts_with("kind:") || contains(text, "\nkind:")) return opened;
  opened.format = first_format_of(opened.file, false);
  if (opened.format == nullptr && (trimmed(text).starts_with('<') || !could_be_yaml(text)))
    refuse_unknown(opened.file);
  return opened;
}

JobGraph read_job_graph(Reading& reading, const Field& path) {
  const RecognisedFile opened = open_and_recognise(reading, path_named_by(path), path.where);
  if (opened.format == nullptr || opened.format->read_graph == nullptr)
    path.fail("which is not a DIMACS graph, GraphML, GML or an edge list");
  return opened.format->read_graph(reading, opened.file);
}

Topology read_topology_file(Reading& reading, const Field& path) {
  const RecognisedFile opened = open_and_recognise(reading, path_named_by(path), path.where);
  if (opened.format == nullptr || opened.format->read_topology == nullptr)
    path.fail("which is not GraphML, GML, SNDlib or an edge list; a SimGrid platform goes under 'platform'");
  return opened.format->read_topology(reading, opened.file);
}

}  // namespace chromasim
