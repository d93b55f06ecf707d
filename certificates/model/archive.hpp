// The binary form of a certificate. Equal certificates have equal bytes on every machine, and
// decoding takes memory in proportion to the bytes. docs/certificates.md gives the layout.
#pragma once

#include <stdexcept>

#include "nerode/certificates/model/certificate.hpp"

namespace nerode {

inline constexpr std::string_view kMagic = "\x89NERODE\n";
inline constexpr std::uint32_t kFormatVersion = 1;

// The bytes are not a certificate that this version can read.
struct MalformedCertificate : std::runtime_error {
  using std::runtime_error::runtime_error;
};

std::string encode(const Certificate& certificate);
Certificate decode(std::string_view bytes);

}  // namespace nerode
