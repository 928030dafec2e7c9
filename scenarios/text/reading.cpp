#include "scenarios/text/reading.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <memory>

#include "core/support/text.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/decoding.hpp"

namespace chromasim {
namespace {

namespace fs = std::filesystem;

/// Of one kind. Past that the file is not what we took it for, and more names would not help.
constexpr std::size_t most_unread_named = 30;

std::string_view file_of(Location where) {
  return where.file != nullptr ? std::string_view(*where.file) : std::string_view();
}

std::string nearest_file_hint(const fs::path& path) {
  NearestName nearest(path.filename().string());
  std::error_code error;
  for (fs::directory_iterator entry(path.has_parent_path() ? path.parent_path() : ".", error);
       !error && entry != fs::directory_iterator(); entry.increment(error)) {
    nearest.offer(entry->path().filename().string());
  }
  return nearest.hint();
}

[[noreturn]] void fail_to_open(const fs::path& path, Location named_at, const std::string& cause) {
  if (named_at.file == nullptr) throw InputError(path.string(), 0, cause);
  named_at.fail(fmt::format("cannot read {}: {}", printable(path.string()), cause));
}

/// zlib passes a file that is not gzipped straight through.
std::string read_unpacked(gzFile stream, Location file) {
  constexpr unsigned chunk = 1 << 18;
  std::string bytes;
  std::error_code no_size;
  const std::uintmax_t size_on_disk = fs::file_size(*file.file, no_size);
  if (!no_size && size_on_disk <= limits::file_bytes) bytes.reserve(size_on_disk + chunk);
  for (int count = 1; count > 0;) {
    const std::size_t size = bytes.size();
    if (size >= limits::file_bytes || (!no_size && size_on_disk >= limits::file_bytes)) {
      file.fail(fmt::format("the file, unpacked, passes the limit of {} MiB", limits::file_bytes >> 20));
    }
    bytes.resize(std::min(size + chunk, limits::file_bytes));
    count = gzread(stream, bytes.data() + size, static_cast<unsigned>(bytes.size() - size));
    bytes.resize(size + std::max(count, 0));
  }
  int status = Z_OK;
  gzerror(stream, &status);
  if (status == Z_ERRNO) file.fail(lower_case(std::generic_category().message(errno)));
  if (status != Z_OK) file.fail("the gzip data is damaged or cut short");
  return bytes;
}

}  // namespace

SourceFile Reading::open_bytes(const fs::path& path, Location named_at) {
  if (const auto provided = provided_.find(path.string()); provided != provided_.end())
    return {&provided->first, provided->second};
  std::error_code error;
  if (fs::is_directory(path, error)) fail_to_open(path, named_at, "this is a folder, not a file");
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> stream(gzopen(path.c_str(), "rb"), gzclose);
  if (!stream) {
    const int cause = errno;
    fail_to_open(path, named_at,
                 cause == ENOENT ? "no such file" + nearest_file_hint(path)
                                 : lower_case(std::generic_category().message(cause)));
  }
  SourceFile file{.name = &names_.emplace_back(path.string())};
  file.content = read_unpacked(stream.get(), file.whole());
  return file;
}

SourceFile Reading::decode(SourceFile bytes) {
  DecodedText decoded = decode_text(std::move(bytes.content), {bytes.name, 0});
  if (decoded.first_windows_1252_line != 0) {
    warn({bytes.name, decoded.first_windows_1252_line},
         "the text is not UTF-8, and was read as Windows-1252");
  }
  return {bytes.name, std::move(decoded.text)};
}

void Reading::provide(std::vector<TextFile> files, Location source) {
  source_ = source;
  for (TextFile& file : files) provided_[file.name] = std::move(file.content);
}

InputError Reading::blamed_on_source(const InputError& error) const {
  return provided_.contains(error.file()) ? InputError(*source_.file, 0, error.cause()) : error;
}

InputError Reading::warning_at(Location where, const std::string& message) const {
  return blamed_on_source({std::string(file_of(where)), where.line, message});
}

void Reading::warn(Location where, const std::string& message) {
  const InputError warning = warning_at(where, message);
  const auto is_same = [&](const InputError& other) {
    return std::string_view(other.what()) == warning.what();
  };
  if (std::ranges::none_of(warnings_, is_same)) warnings_.push_back(warning);
}

void Reading::warn_once(std::string_view topic, Location where, const std::string& message) {
  if (topics_by_file_[std::string(file_of(where))].emplace(topic).second) warn(where, message);
}

bool Reading::has_warned(std::string_view topic, Location where) const {
  const auto topics = topics_by_file_.find(file_of(where));
  return topics != topics_by_file_.end() && topics->second.contains(topic);
}

void Reading::note_unread(Location where, std::string_view kind, const std::string& name) {
  const auto [entry, is_first] =
      unread_by_file_.try_emplace(std::string(file_of(where)), Unread{warnings_.size(), where});
  Unread& unread = entry->second;
  std::vector<std::string>& names = unread.names_by_kind[std::string(kind)];
  if (names.size() > most_unread_named || std::ranges::count(names, name) > 0) return;
  names.push_back(names.size() < most_unread_named ? name : "and more");

  std::vector<std::string> lists;
  for (const auto& [list_kind, list] : unread.names_by_kind)
    lists.push_back(fmt::format("the {}{} {}", list_kind, list.size() > 1 ? "s" : "", fmt::join(list, ", ")));
  const InputError warning = warning_at(unread.first, fmt::format("ignoring {}", fmt::join(lists, "; ")));
  if (is_first) warnings_.push_back(warning);
  warnings_[unread.warning] = warning;
}

std::vector<std::string> Reading::warnings() const {
  std::vector<std::string> texts;
  for (const InputError& warning : warnings_) texts.emplace_back(warning.what());
  return texts;
}

std::vector<std::string> Reading::assumptions() const {
  std::vector<std::string> texts;
  for (const InputError& warning : warnings_) texts.push_back(warning.cause());
  return texts;
}

std::vector<fs::path> Reading::files() const {
  return {names_.begin(), names_.end()};
}

fs::path path_named_by(const Field& field) {
  const fs::path folder = field.where.file != nullptr ? fs::path(*field.where.file).parent_path() : "";
  std::string name(field.text);
  std::error_code error;
  if (!fs::exists(folder / name, error)) std::ranges::replace(name, '\\', '/');  // As typed on Windows.
  return folder / name;
}

}  // namespace chromasim
