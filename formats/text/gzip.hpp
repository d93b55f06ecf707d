// Files that are compressed with gzip.
#pragma once

#include <string>
#include <string_view>

namespace nerode::formats {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }
// Of all members, up to 2 GiB.
std::string gunzip(std::string_view bytes, std::string_view name);

}  // namespace nerode::formats
