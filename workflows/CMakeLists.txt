set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS report/report.html crosscheck/BricsAdapter.java)
file(READ report/report.html REPORT_TEMPLATE)
file(READ crosscheck/BricsAdapter.java BRICS_ADAPTER)
configure_file(embedded.cpp.in embedded.cpp @ONLY)

nerode_library(workflows FOLDER . SOURCES ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp PUBLIC_HEADERS answer/answer.hpp)
target_link_libraries(nerode_workflows
  PUBLIC nerode_db nerode_formats nerode_prove
  PRIVATE nerode_host nerode_json fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
