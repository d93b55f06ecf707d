// Files of this folder that the build puts into the program.
#pragma once

#include <string_view>

namespace nerode::cli {

extern const std::string_view kReportTemplate;  // report.html
extern const std::string_view kBricsAdapter;    // BricsAdapter.java

}  // namespace nerode::cli
