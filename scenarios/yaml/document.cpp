#include "scenarios/yaml/document.hpp"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "core/support/text.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/yaml/value_count.hpp"

namespace chromasim {
namespace {

using Type = YamlNode::Type;
using KeyIndex = std::map<std::string_view, const YamlNode*>;

void merge_into(YamlNode& map, KeyIndex& keys, const YamlNode& source) {
  if (source.type != Type::map) source.where.fail("'<<' merges a mapping or a list of mappings");
  for (std::size_t at = 0; at < source.children.size(); at += 2) {
    if (!keys.try_emplace(source.children[at]->text, source.children[at]).second) continue;
    map.children.insert(map.children.end(), {source.children[at], source.children[at + 1]});
  }
}

void finish_map(YamlNode& map) {
  const std::vector<const YamlNode*> written = std::exchange(map.children, {});
  map.children.reserve(written.size());
  KeyIndex keys;
  std::vector<const YamlNode*> merged;
  for (std::size_t at = 0; at + 1 < written.size(); at += 2) {
    const YamlNode& key = *written[at];
    const YamlNode& value = *written[at + 1];
    if (key.type != Type::scalar) key.where.fail("a key must be plain text");
    if (key.text == "<<") {
      if (value.type == Type::list) {
        merged.insert(merged.end(), value.children.begin(), value.children.end());
      } else {
        merged.push_back(&value);
      }
    } else if (const auto [first, is_new] = keys.try_emplace(key.text, &key); is_new) {
      map.children.insert(map.children.end(), {&key, &value});
    } else {
      key.where.fail(fmt::format("the key {} is repeated; it is first on line {}", in_quotes(key.text),
                                 first->second->where.line));
    }
  }
  for (const YamlNode* source : merged) merge_into(map, keys, *source);
}

class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(const SourceFile& file, std::deque<YamlNode>& nodes) : file_(file), nodes_(nodes) {}

  const YamlNode* root() const { return root_; }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    attach(create(Type::nothing, mark), anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto anchored = anchors_.find(anchor);
    if (anchored == anchors_.end())
      file_.at(mark.line + 1).fail("an alias refers to a value that contains it");
    count(anchored->second->expanded_size, mark);
    attach(*anchored->second, YAML::NullAnchor);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& text) override {
    YamlNode& node = create(Type::scalar, mark);
    node.text = trimmed(text);
    attach(node, anchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(Type::list, mark, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(Type::map, mark, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  void count(std::size_t values, const YAML::Mark& mark) {
    value_count_ += values;
    if (value_count_ <= limits::yaml_values) return;
    const bool through_aliases = nodes_.size() < limits::yaml_values;
    refuse_too_many_values(file_.at(mark.line + 1), through_aliases);
  }

  YamlNode& create(Type type, const YAML::Mark& mark) {
    count(1, mark);
    return nodes_.emplace_back(YamlNode{.type = type, .where = file_.at(mark.line + 1)});
  }

  void open(Type type, const YAML::Mark& mark, YAML::anchor_t anchor) {
    if (open_.size() == limits::nesting) {
      file_.at(mark.line + 1).fail(fmt::format("the nesting passes the limit of {} levels", limits::nesting));
    }
    open_.emplace_back(&create(type, mark), anchor);
  }

  void close() {
    const auto [node, anchor] = open_.back();
    open_.pop_back();
    if (node->type == Type::map) finish_map(*node);
    attach(*node, anchor);
  }

  void attach(const YamlNode& node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = &node;
    if (!open_.empty()) {
      open_.back().first->children.push_back(&node);
      open_.back().first->expanded_size += node.expanded_size;
    } else if (node.type != Type::nothing) {
      if (root_ != nullptr) node.where.fail("a second YAML document starts here; a file holds one");
      root_ = &node;
    }
  }

  const SourceFile& file_;
  std::deque<YamlNode>& nodes_;
  std::vector<std::pair<YamlNode*, YAML::anchor_t>> open_;
  std::map<YAML::anchor_t, const YamlNode*> anchors_;
  std::size_t value_count_ = 0;
  const YamlNode* root_ = nullptr;
};

[[noreturn]] void explain(const SourceFile& file, const YAML::Exception& error) {
  Lines lines(file.content);
  while (lines.number() <= error.mark.line && lines.next()) {
    if (lines.text().substr(0, lines.text().find_first_not_of(" \t")).find('\t') != std::string_view::npos &&
        lines.number() >= error.mark.line) {
      file.at(lines.number()).fail("the line is indented with a tab; YAML allows only spaces");
    }
  }
  file.at(lines.number()).fail("this is not valid YAML: " + printable(error.msg));
}

}  // namespace

YamlDocument::YamlDocument(const SourceFile& file) {
  // yaml-cpp finds endless empty documents in some broken files.
  constexpr int most_documents = 10;
  refuse_oversized_yaml(file);
  std::istringstream stream(file.content);
  TreeBuilder builder(file, nodes_);
  try {
    YAML::Parser parser(stream);
    for (int document = 0; parser.HandleNextDocument(builder); ++document) {
      if (document == most_documents)
        file.whole().fail("this is not valid YAML: a value stands outside any list or mapping");
    }
  } catch (const YAML::Exception& error) {
    explain(file, error);
  }
  root_ = builder.root();
  if (root_ == nullptr) file.whole().fail("the file is empty");
}

}  // namespace chromasim
