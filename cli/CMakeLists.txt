find_package(CLI11 REQUIRED)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS workflows/report.html workflows/BricsAdapter.java)
file(READ workflows/report.html REPORT_TEMPLATE)
file(READ workflows/BricsAdapter.java BRICS_ADAPTER)
configure_file(workflows/embedded.cpp.in embedded.cpp @ONLY)

# Everything but main(), so that the tests can call it.
nerode_library(workflows
  SOURCES
    arguments.cpp commands/answering.cpp commands/certificates.cpp commands/commands.cpp commands/files.cpp
    commands/help.cpp commands/other_tools.cpp commands/regression.cpp commands/store.cpp options.cpp
    workflows/batch.cpp workflows/classes_presentation.cpp workflows/console.cpp workflows/crosscheck.cpp
    workflows/diff.cpp workflows/engine.cpp workflows/explanation.cpp workflows/failure.cpp
    workflows/generator.cpp workflows/junit.cpp workflows/markup.cpp workflows/matching.cpp
    workflows/memory_limit.cpp workflows/messages.cpp workflows/output.cpp workflows/picture.cpp
    workflows/presentation.cpp workflows/problem.cpp workflows/process.cpp workflows/replay.cpp
    workflows/report.cpp workflows/shrinker.cpp workflows/states_explanation.cpp workflows/suite.cpp
    workflows/tools.cpp workflows/watch.cpp workflows/worker.cpp
    ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
target_compile_definitions(nerode_workflows PRIVATE NERODE_VERSION="${PROJECT_VERSION}")
target_link_libraries(nerode_workflows
  PUBLIC nerode_db nerode_formats nerode_json nerode_prove fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE CLI11::CLI11 Threads::Threads)

add_executable(nerode main.cpp large_pages.cpp)
# Inlined beside its callers, the replaced operator new draws false warnings.
set_source_files_properties(large_pages.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
nerode_configure(nerode)
target_link_libraries(nerode PRIVATE nerode_workflows)
install(TARGETS nerode)
