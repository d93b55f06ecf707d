// The JSON form of a certificate. It has the same fields as the binary form and no checksum.
// It is not trusted: to check it, encode() it and give the checker those bytes.
#pragma once

#include "nerode/certificates/model/archive.hpp"

namespace nerode {

std::string certificate_to_json(const Certificate& certificate);
// Throws MalformedCertificate.
Certificate certificate_from_json(std::string_view text);

}  // namespace nerode
