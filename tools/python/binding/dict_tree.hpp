#pragma once

#include <pybind11/pybind11.h>

#include <memory>

#include "scenarios/yaml/document.hpp"

namespace chromasim::python {

/// The tree that the same keys in a YAML file would give. It holds no Python object, so it can be read again
/// in a child process. `plain(value)` turns any other type into a dict, list, text, number or None.
std::shared_ptr<const YamlNode> tree_of(pybind11::handle scenario, const pybind11::function& plain);

}  // namespace chromasim::python
