// What can go wrong, sorted into the kinds that a caller treats differently.
#pragma once

#include <stdexcept>
#include <string>

namespace nerode::workflows {

struct Failure {
  enum Kind { Rejected, BadInput, Limit, Bug };
  Kind kind;
  std::string message;
};

// A certificate from a file or a store is not verified.
struct NotVerified : std::runtime_error {
  NotVerified(Failure::Kind why, const std::string& message) : std::runtime_error(message), kind(why) {}
  Failure::Kind kind;
};

// Call it in a catch block. `out_of_memory` is the message for that, since only the caller knows its limit.
Failure current_failure(const std::string& out_of_memory);

}  // namespace nerode::workflows
