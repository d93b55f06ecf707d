nerode_library(formats
  SOURCES
    att_reader.cpp att_writer.cpp ba.cpp class_syntax.cpp dot_graph.cpp dot_reader.cpp dot_screen.cpp dot_writer.cpp
    files.cpp formula.cpp jflap.cpp join.cpp json.cpp label_lists.cpp mata_reader.cpp mata_writer.cpp parsed.cpp
    patterns/pcre.cpp patterns/pcre_characters.cpp patterns/printer.cpp patterns/term_builder.cpp
    patterns/textbook.cpp read.cpp symbol_sets.cpp text.cpp timbuk.cpp unicode.cpp words.cpp writing.cpp
  PUBLIC_HEADERS read.hpp write.hpp)
target_link_libraries(nerode_formats
  PUBLIC nerode_model
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml ICU::uc PkgConfig::nerode_cgraph)
