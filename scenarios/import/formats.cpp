#include "scenarios/import/formats.hpp"

#include <array>

#include "scenarios/import/dimacs.hpp"

namespace chromasim {
namespace {

const Format* first_format_of(const SourceFile& file, bool is_binary) {
  for (const Format& format : format_table()) {
    if (format.is_binary == is_binary && format.recognises(file.content)) return &format;
  }
  return nullptr;
}

}  // namespace

std::span<const Format> format_table() {
  static const std::array table{
      Format{.name = "binary DIMACS",
             .is_binary = true,
             .recognises = looks_like_binary_dimacs,
             .read_graph = read_binary_dimacs},
      Format{.name = "DIMACS", .recognises = looks_like_dimacs, .read_graph = read_dimacs},
  };
  return table;
}

RecognisedFile open_and_recognise(Reading& reading, const std::filesystem::path& path, Location named_at) {
  RecognisedFile opened{.file = reading.open_bytes(path, named_at)};
  opened.format = first_format_of(opened.file, true);
  if (opened.format != nullptr) return opened;
  opened.file = reading.decode(std::move(opened.file));
  opened.format = first_format_of(opened.file, false);
  return opened;
}

JobGraph read_job_graph(Reading& reading, const Field& path) {
  const RecognisedFile opened = open_and_recognise(reading, path_named_by(path), path.where);
  if (opened.format == nullptr || opened.format->read_graph == nullptr)
    path.fail("which is not a DIMACS graph");
  return opened.format->read_graph(reading, opened.file);
}

}  // namespace chromasim
