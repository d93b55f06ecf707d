#include "nerode/workflows/answer/failure.hpp"

#include "nerode/cli/process/memory_limit.hpp"

namespace nerode::cli {
namespace {

constexpr std::string_view kHowToReport =
    "; there is no answer. This is a bug in Nerode: please report it in the project's issue tracker, with the command, "
    "its input files and the output of nerode --version";

}  // namespace

Failure current_failure() {
  try {
    throw;
  } catch (const NotVerified& fault) {
    return {fault.status, fault.what()};
  } catch (const ProofTooLarge& fault) {
    return {kLimitReached, fault.what()};
  } catch (const TextTooLong& fault) {
    return {kLimitReached, fault.what()};
  } catch (const std::bad_alloc&) {
    return {kLimitReached, memory_limit_message()};
  } catch (const std::length_error& fault) {
    return {kLimitReached, std::string("too large: ") + fault.what()};
  } catch (const std::invalid_argument& fault) {
    return {kBadInput, fault.what()};
  } catch (const std::runtime_error& fault) {
    if (dynamic_cast<const OwnFault*>(&fault) == nullptr) return {kBadInput, display_text(fault.what())};
    return {kOwnFault, fault.what() + std::string(kHowToReport)};
  } catch (const std::exception& fault) {
    return {kOwnFault, std::string("internal fault: ") + fault.what() + std::string(kHowToReport)};
  }
}

}  // namespace nerode::cli
