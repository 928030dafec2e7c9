#include "scenarios/random/distribution.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/support/text.hpp"
#include "scenarios/text/number.hpp"

namespace chromasim {
namespace {

struct Spelling {
  std::string_view name;
  std::size_t parameter_count;  ///< 0: any.
  std::string_view form;
};

constexpr std::array<Spelling, 6> spellings{{{"exponential", 1, "its mean"},
                                             {"uniform", 2, "[least, most]"},
                                             {"normal", 2, "[mean, standard deviation]"},
                                             {"lognormal", 2, "[mean, standard deviation]"},
                                             {"pareto", 2, "[mean, shape above 1]"},
                                             {"choice", 0, "a list of values"}}};
constexpr double largest_count = 1'000'000;

}  // namespace

std::optional<Distribution> Distribution::under(const Record& row, std::string_view key, const Parse& parse) {
  const YamlNode* node = row.node(key);
  if (node == nullptr || node->type != YamlNode::Type::map) return std::nullopt;
  Keys names;
  for (const Spelling& spelling : spellings) names.push_back(spelling.name);
  const Record written(*node, "distribution", names);
  const auto is_given = [&](const Spelling& spelling) { return written.has(spelling.name); };
  if (std::ranges::count_if(spellings, is_given) != 1)
    node->where.fail(fmt::format("{} needs one distribution, such as {{exponential: 2}}", in_quotes(key)));

  const Spelling* spelling = std::ranges::find_if(spellings, is_given);
  const auto family = static_cast<Family>(spelling - spellings.data());
  std::vector<double> parameters;
  for (const Field& field : written.list(spelling->name)) {
    const bool is_second = parameters.size() == 1;
    const bool starts_from_zero =
        family == Family::uniform && parameters.empty() && split_number(field).number.digits == 0;
    parameters.push_back(starts_from_zero                        ? 0
                         : family == Family::pareto && is_second ? parse_real(field)
                                                                 : parse(field));
  }
  const bool is_complete =
      spelling->parameter_count == 0 ? !parameters.empty() : parameters.size() == spelling->parameter_count;
  if (!is_complete || (family == Family::uniform && parameters[0] > parameters[1]) ||
      (family == Family::pareto && parameters[1] <= 1)) {
    node->where.fail(fmt::format("{} takes {}", in_quotes(spelling->name), spelling->form));
  }
  return Distribution(family, std::move(parameters));
}

double Distribution::draw(Random& random) const {
  const double first = parameters_.front();
  const double second = parameters_.back();
  switch (family_) {
    case Family::exponential:
      return first * random.exponential();
    case Family::uniform:
      return first + (second - first) * random.uniform();
    case Family::normal:
      while (true) {
        if (const double value = first + second * random.normal(); value > 0) return value;
      }
    case Family::lognormal:
      return first * lognormal_factor(second / first, random);
    case Family::pareto:
      return first * (second - 1) / second * std::exp(random.exponential() / second);
    case Family::choice:
      break;
  }
  return random.pick(parameters_);
}

int Distribution::draw_count(Random& random) const {
  const double value = family_ == Family::uniform
                           ? parameters_[0] - 0.5 + (parameters_[1] - parameters_[0] + 1) * random.uniform()
                           : draw(random);
  return static_cast<int>(std::lround(std::clamp(value, 1.0, largest_count)));
}

double lognormal_factor(double deviation, Random& random) {
  const double variance = std::log1p(deviation * deviation);
  return std::exp(std::sqrt(variance) * random.normal() - variance / 2);
}

}  // namespace chromasim
