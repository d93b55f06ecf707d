#include "nerode/workflows/report/markup.hpp"

#include "nerode/formats/text/text.hpp"
#include "nerode/formats/write.hpp"

namespace nerode::workflows {

std::string markup_text(std::string_view text) {
  std::string safe;
  bool is_first = true;
  for (const std::string_view line : formats::split(text, "\n")) {
    if (!std::exchange(is_first, false)) safe += "&#10;";
    for (const char byte : display_text(line)) {
      const std::size_t special = std::string_view("&<>\"'").find(byte);
      constexpr std::array<std::string_view, 5> kEntities = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
      safe += special == std::string_view::npos ? std::string_view(&byte, 1) : kEntities.at(special);
    }
  }
  return safe;
}

}  // namespace nerode::workflows
