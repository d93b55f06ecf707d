nerode_library(prove FOLDER prove PUBLIC_HEADERS prove/prove.hpp prove/theory.hpp)
target_link_libraries(nerode_prove PUBLIC nerode_model)

nerode_library(json SOURCES json/json.cpp PUBLIC_HEADERS json/json.hpp)
target_link_libraries(nerode_json PUBLIC nerode_model PRIVATE Boost::headers nlohmann_json::nlohmann_json)
