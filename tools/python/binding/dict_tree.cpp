#include "tools/python/binding/dict_tree.hpp"

#include <fmt/format.h>

#include <deque>

#include "core/support/text.hpp"
#include "scenarios/limits.hpp"

namespace chromasim::python {
namespace {

struct DictTree {
  std::string name = "scenario";  ///< Messages have it in place of a file's.
  std::deque<YamlNode> nodes;
};

class DictReader {
 public:
  DictReader(DictTree& tree, const pybind11::function& plain) : tree_(tree), plain_(plain) {}

  const YamlNode& read(pybind11::handle value, std::size_t depth) {
    const Location where{&tree_.name};
    if (depth > limits::nesting)
      where.fail(fmt::format("the nesting passes the limit of {} levels", limits::nesting));
    if (!is_plain(value)) return read(plain_(value), depth + 1);

    YamlNode& node = tree_.nodes.emplace_back(YamlNode{.where = where});
    if (PyDict_CheckExact(value.ptr())) {
      node.type = YamlNode::Type::map;
      for (const auto& [key, item] : value.cast<pybind11::dict>()) {
        node.children.push_back(&read(pybind11::str(key), depth + 1));
        node.children.push_back(&read(item, depth + 1));
      }
    } else if (PyList_CheckExact(value.ptr()) || PyTuple_CheckExact(value.ptr())) {
      node.type = YamlNode::Type::list;
      for (const pybind11::handle item : value) node.children.push_back(&read(item, depth + 1));
    } else if (!value.is_none()) {
      node.type = YamlNode::Type::scalar;
      node.text = text_of(value);
    }
    return node;
  }

 private:
  static bool is_plain(pybind11::handle value) {
    PyObject* object = value.ptr();
    return value.is_none() || PyUnicode_CheckExact(object) || PyLong_CheckExact(object) ||
           PyFloat_CheckExact(object) || PyBool_Check(object) || PyDict_CheckExact(object) ||
           PyList_CheckExact(object) || PyTuple_CheckExact(object);
  }

  static std::string text_of(pybind11::handle value) {
    if (PyBool_Check(value.ptr())) return value.cast<bool>() ? "true" : "false";
    return std::string(trimmed(pybind11::str(value).cast<std::string>()));
  }

  DictTree& tree_;
  const pybind11::function& plain_;
};

}  // namespace

std::shared_ptr<const YamlNode> tree_of(pybind11::handle scenario, const pybind11::function& plain) {
  const auto tree = std::make_shared<DictTree>();
  const YamlNode& root = DictReader(*tree, plain).read(scenario, 0);
  return {tree, &root};
}

}  // namespace chromasim::python
