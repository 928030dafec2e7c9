#pragma once

#include <nlohmann/json.hpp>

#include <cmath>
#include <cstdint>
#include <string>

namespace chromasim {

using Json = nlohmann::ordered_json;

/// The `format` of every JSON object that we write.
inline constexpr int json_format = 1;

/// 21, not 21.0.
inline Json json_number(double number) {
  const bool is_whole = std::abs(number) < 0x1p53 && number == std::floor(number);
  return is_whole ? Json(static_cast<std::int64_t>(number)) : Json(number);
}

/// An array of `json_of(item)`.
template <class Items, class JsonOf>
Json list_of(const Items& items, JsonOf json_of) {
  Json list = Json::array();
  for (const auto& item : items) list.push_back(json_of(item));
  return list;
}

inline std::string json_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

inline std::string json_line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace chromasim
