// SMT-LIB scripts for other solvers: making small ones of the kinds that break solvers, and making any smaller.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace nerode::workflows {

// The same seed gives the same on every machine.
std::string generate_script(std::uint64_t seed);

// Returns a script for which `fails` holds, and for which it holds for none that is one step smaller. A step drops an
// item of a list, puts a part of a term in its place, or makes a literal or a numeral smaller. Many such scripts are
// not valid.
std::string shrink_script(const std::string& script, const std::function<bool(const std::string&)>& fails);

}  // namespace nerode::workflows
