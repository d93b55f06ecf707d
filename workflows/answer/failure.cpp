#include "nerode/workflows/answer/failure.hpp"

#include "nerode/formats/write.hpp"
#include "nerode/workflows/answer/answer.hpp"

namespace nerode::workflows {
namespace {

constexpr std::string_view kHowToReport =
    "; there is no answer. This is a bug in Nerode: please report it in the project's issue tracker, with the command, "
    "its input files and the output of nerode --version";

}  // namespace

Failure current_failure(const std::string& out_of_memory) {
  try {
    throw;
  } catch (const NotVerified& fault) {
    return {fault.kind, fault.what()};
  } catch (const ProofTooLarge& fault) {
    return {Failure::Limit, fault.what()};
  } catch (const TextTooLong& fault) {
    return {Failure::Limit, fault.what()};
  } catch (const std::bad_alloc&) {
    return {Failure::Limit, out_of_memory};
  } catch (const std::length_error& fault) {
    return {Failure::Limit, std::string("too large: ") + fault.what()};
  } catch (const std::invalid_argument& fault) {
    return {Failure::BadInput, display_text(fault.what())};
  } catch (const std::runtime_error& fault) {
    if (dynamic_cast<const OwnFault*>(&fault) == nullptr) return {Failure::BadInput, display_text(fault.what())};
    return {Failure::Bug, fault.what() + std::string(kHowToReport)};
  } catch (const std::exception& fault) {
    return {Failure::Bug, std::string("internal fault: ") + fault.what() + std::string(kHowToReport)};
  }
}

}  // namespace nerode::workflows
