#pragma once

#include <deque>
#include <string>
#include <vector>

#include "scenarios/text/reading.hpp"

namespace chromasim {

struct YamlNode {
  enum class Type { nothing, scalar, list, map };

  Type type = Type::nothing;
  Location where;
  std::string text;
  /// For a map: key, value, key, value, ..., with merge keys applied and no key twice.
  std::vector<const YamlNode*> children;
  std::size_t expanded_size = 1;
};

/// A YAML file as a light tree. yaml-cpp parses it; its own tree is several times larger, accepts
/// repeated keys and ignores merge keys.
class YamlDocument {
 public:
  explicit YamlDocument(const SourceFile& file);

  const YamlNode& root() const { return *root_; }

 private:
  std::deque<YamlNode> nodes_;
  const YamlNode* root_ = nullptr;
};

}  // namespace chromasim
