#include "scenarios/import/formats.hpp"

#include <fmt/format.h>

#include <array>

#include "scenarios/import/graphs/dimacs.hpp"
#include "scenarios/import/graphs/graph_files.hpp"
#include "scenarios/import/job_table.hpp"
#include "scenarios/import/networks/platform.hpp"
#include "scenarios/import/networks/sndlib.hpp"
#include "scenarios/import/processes/ps.hpp"
#include "scenarios/import/processes/strace.hpp"
#include "scenarios/import/sumo/sumo.hpp"
#include "scenarios/import/traffic/count_sheet.hpp"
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

const Format& format_named(std::string_view name) {
  return *std::ranges::find(format_table(), name, &Format::name);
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

template <AttributedGraph (*Read)(Reading&, const SourceFile&)>
Format graph_format(std::string_view name, bool (*recognises)(std::string_view)) {
  return {.name = name,
          .recognises = recognises,
          .read_graph = [](Reading& reading,
                           const SourceFile& file) { return as_job_graph(Read(reading, file), reading); },
          .read_topology = [](Reading& reading,
                              const SourceFile& file) { return as_topology(Read(reading, file), reading); }};
}

}  // namespace

std::span<const Format> format_table() {
  // Those that are easiest to mistake come last.
  static const std::array table{
      Format{.name = "binary DIMACS",
             .is_binary = true,
             .recognises = looks_like_binary_dimacs,
             .read_graph = read_binary_dimacs},
      Format{.name = "SUMO",
             .recognises = looks_like_sumo,
             .convert = convert_sumo,
             .options = "--tls --routes --hours --yellow --all-red --min-green"},
      Format{.name = "SimGrid platform", .recognises = looks_like_platform, .convert = convert_platform},
      Format{.name = "SNDlib",
             .recognises = looks_like_sndlib,
             .convert = convert_sndlib,
             .read_topology = read_sndlib_topology},
      graph_format<read_graphml>("GraphML", looks_like_graphml),
      graph_format<read_gml>("GML", looks_like_gml),
      Format{.name = "DIMACS", .recognises = looks_like_dimacs, .read_graph = read_dimacs},
      Format{.name = "strace",
             .recognises = looks_like_strace,
             .convert = convert_strace,
             .options = "--arrivals"},
      Format{.name = "ps", .recognises = looks_like_ps, .convert = convert_ps, .options = "--arrivals"},
      Format{.name = "turning-movement counts",
             .recognises = looks_like_count_sheet,
             .convert = convert_count_sheet,
             .options = "--intersection --date --hours --interval"},
      Format{.name = "a table of jobs", .recognises = looks_like_job_table, .convert = convert_job_table},
      graph_format<read_edge_list>("edge list", looks_like_edge_list),
  };
  return table;
}

RecognisedFile open_and_recognise(Reading& reading, const std::filesystem::path& path, Location named_at) {
  if (is_strace_folder(path)) return {reading.open_folder(path), &format_named("strace")};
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
