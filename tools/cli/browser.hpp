#pragma once

#include <filesystem>

namespace chromasim {

/// Shows a page with $BROWSER, or else xdg-open, and does not wait. A failure is only a warning.
void open_in_browser(const std::filesystem::path& page);

}  // namespace chromasim
