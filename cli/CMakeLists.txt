find_package(CLI11 REQUIRED)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ../workflows/report/report.html ../workflows/crosscheck/BricsAdapter.java)
file(READ ../workflows/report/report.html REPORT_TEMPLATE)
file(READ ../workflows/crosscheck/BricsAdapter.java BRICS_ADAPTER)
configure_file(../workflows/embedded.cpp.in embedded.cpp @ONLY)

# Everything but main(), so that the tests can call it.
nerode_library(workflows
  SOURCES
    ../host/programs.cpp ../workflows/answer/against.cpp ../workflows/answer/checked.cpp
    ../workflows/answer/classes_presentation.cpp ../workflows/answer/failure.cpp ../workflows/answer/output.cpp
    ../workflows/answer/presentation.cpp ../workflows/answer/problem.cpp ../workflows/crosscheck/crosscheck.cpp
    ../workflows/crosscheck/generator.cpp ../workflows/crosscheck/shrinker.cpp ../workflows/crosscheck/tools.cpp
    ../workflows/explain/explanation.cpp ../workflows/explain/picture.cpp ../workflows/explain/replay.cpp
    ../workflows/explain/states_explanation.cpp ../workflows/regression/batch.cpp ../workflows/regression/diff.cpp
    ../workflows/regression/messages.cpp ../workflows/regression/suite.cpp ../workflows/regression/worker.cpp
    ../workflows/report/junit.cpp ../workflows/report/markup.cpp ../workflows/report/report.cpp arguments.cpp
    commands/answering.cpp commands/certificates.cpp commands/commands.cpp commands/crosscheck.cpp commands/files.cpp
    commands/help.cpp commands/regression.cpp commands/store.cpp console.cpp options.cpp process/memory_limit.cpp
    process/progress.cpp
    ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
target_compile_definitions(nerode_workflows PRIVATE NERODE_VERSION="${PROJECT_VERSION}")
target_link_libraries(nerode_workflows
  PUBLIC nerode_db nerode_formats nerode_json nerode_prove fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE CLI11::CLI11 Threads::Threads)

add_executable(nerode main.cpp process/large_pages.cpp)
# Inlined beside its callers, the replaced operator new draws false warnings.
set_source_files_properties(process/large_pages.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
nerode_configure(nerode)
target_link_libraries(nerode PRIVATE nerode_workflows)
install(TARGETS nerode)
