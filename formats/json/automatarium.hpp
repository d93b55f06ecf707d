// A project of the editor Automatarium.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "nerode/formats/automata/parsed.hpp"

namespace nerode::formats {

// A label is a choice of characters and ranges, such as "ab[0-4]", or all but some: "!a", "![a-z]" or "!(a&b)".
// Both throw a FormatError with the cause.
Label automatarium_label(const nlohmann::json& read);
// The value of a key that an item of "states" or "transitions" must have.
const nlohmann::json& automatarium_field(const nlohmann::json& item, const char* key);

}  // namespace nerode::formats
