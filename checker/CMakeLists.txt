nerode_library(checker SOURCES check.cpp describe/describe.cpp PUBLIC_HEADERS check.hpp)
target_link_libraries(nerode_checker PUBLIC nerode_model)

add_executable(nerode-check main.cpp)
nerode_configure(nerode-check)
target_link_libraries(nerode-check PRIVATE nerode_checker)
install(TARGETS nerode-check)
