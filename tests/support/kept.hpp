// If NERODE_KEEP names a folder, the tests leave their certificates there with the checker's outcome, so that
// tests/proved/ can give the same ones to the proved checker.
#pragma once

#include <filesystem>
#include <functional>

#include "nerode/checker/check.hpp"

namespace nerode::test {

// check(), and keeps the certificate.
Verdict checked(std::string_view bytes, double effort = 1);
// Keeps the binary certificates in this folder, and those in its stores.
void keep_certificates_in(const std::filesystem::path& folder);

void for_each_kept(const std::filesystem::path& folder, const std::function<void(std::string_view, Outcome)>& visit);

}  // namespace nerode::test
