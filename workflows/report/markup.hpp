// Users' text in XML and HTML.
#pragma once

#include <string>
#include <string_view>

namespace nerode::workflows {

// Text as it may stand in XML or HTML, between tags or in quotes. Line ends are kept.
std::string markup_text(std::string_view text);

}  // namespace nerode::workflows
