#pragma once

#include <string_view>

namespace chromasim {

/// tools/viewer as one page, with {{data}} where its JSON goes. The build writes this function.
std::string_view viewer_page();

}  // namespace chromasim
