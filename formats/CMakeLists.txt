nerode_library(formats
  SOURCES
    att_reader.cpp att_writer.cpp ba_reader.cpp ba_writer.cpp class_syntax.cpp dot_graph.cpp dot_labels.cpp
    dot_reader.cpp dot_screen.cpp dot_writer.cpp files.cpp formula.cpp jflap_reader.cpp jflap_writer.cpp join.cpp
    json_reader.cpp json_writer.cpp label_lists.cpp mata_reader.cpp mata_writer.cpp openfst_binary.cpp parsed.cpp
    partition.cpp patterns/pcre.cpp patterns/pcre_characters.cpp patterns/printer.cpp patterns/term_builder.cpp
    patterns/textbook.cpp pitfalls.cpp read.cpp symbol_sets.cpp text.cpp timbuk_reader.cpp timbuk_writer.cpp unicode.cpp
    words.cpp writing.cpp
  PUBLIC_HEADERS read.hpp write.hpp)
target_link_libraries(nerode_formats
  PUBLIC nerode_model
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml ICU::uc PkgConfig::nerode_cgraph)
