// What can go wrong, and the status and message of each.
#pragma once

#include "nerode/cli/request.hpp"

namespace nerode::cli {

// Nerode's own certificate failed the check.
struct OwnFault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A certificate from a file or a store is not verified.
struct NotVerified : std::runtime_error {
  NotVerified(Status status_to_give, const std::string& message)
      : std::runtime_error(message), status(status_to_give) {}
  Status status;
};

struct Failure {
  Status status;
  std::string message;
};
// Call it in a catch block.
Failure current_failure();

}  // namespace nerode::cli
