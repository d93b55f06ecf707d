// Files of this folder that the build puts into the program.
#pragma once

#include <string_view>

namespace nerode::workflows {

extern const std::string_view kReportTemplate;  // report/report.html
extern const std::string_view kBricsAdapter;    // crosscheck/BricsAdapter.java

}  // namespace nerode::workflows
