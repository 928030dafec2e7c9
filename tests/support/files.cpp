#include "tests/support/files.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace chromasim::test {

Scratch::Scratch() {
  std::string pattern = (std::filesystem::temp_directory_path() / "chromasim-test-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
  folder_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(std::string_view name, std::string_view content) const {
  std::filesystem::create_directories((folder_ / name).parent_path());
  std::ofstream(folder_ / name, std::ios::binary) << content;
  return path(name);
}

std::string Scratch::read(std::string_view name) const {
  return read_file(folder_ / name);
}

Scenario Scratch::load(std::string_view content, const LoadOptions& options) const {
  return load_scenario(write("input", content), options);
}

std::string Scratch::error_of(std::string_view content) const {
  try {
    load(content);
    return "";
  } catch (const InputError& error) {
    std::string message = error.what();
    for (std::size_t at = message.find(path()); at != std::string::npos; at = message.find(path()))
      message.erase(at, path().size());
    return message;
  }
}

std::string read_file(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

std::string warnings_of(const Scenario& scenario) {
  std::string lines;
  for (const std::string& warning : scenario.warnings) lines += warning + "\n";
  return lines;
}

JobIndex job_called(const Problem& problem, std::string_view id) {
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    if (problem.job(job).id == id) return job;
  }
  throw std::runtime_error("no job is called " + std::string(id));
}

}  // namespace chromasim::test
