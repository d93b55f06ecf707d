// Unicode's properties, from ICU, cut back to the version that an engine knows: newer characters count as unassigned.
// A later ICU shows through where Unicode changed a property of an old character.
#pragma once

#include <optional>
#include <string_view>

#include "nerode/certificates/model/alphabet.hpp"

namespace nerode::formats {

inline constexpr int kPcreUnicode = 14;

bool is_newer(Symbol character, int version);

// The characters of PCRE2's \p{name}, or null if it has no such property. They are kept until the program ends.
const SymbolSet* property_set(std::string_view name, int version = kPcreUnicode);

// The short name, the long name and a further one, as Unicode spells them. `name` may be spelled loosely.
enum class PropertyKind { Category, Script, Binary };
using PropertyNames = std::vector<std::string>;
std::optional<PropertyNames> property_names(PropertyKind kind, const std::string& name);

std::optional<SymbolSet> block_set(const std::string& name);
std::optional<Symbol> character_called(const std::string& name, int version);

// Whether a character leaves a mark of its own in print. The space does not.
bool is_visible(Symbol character);

}  // namespace nerode::formats
