nerode_library(formats
  SOURCES
    att/openfst_binary.cpp att/reader.cpp att/writer.cpp automata/formula.cpp automata/joint_alphabet.cpp
    automata/label_lists.cpp automata/outgoing.cpp automata/parsed.cpp ba/reader.cpp ba/writer.cpp dot/graph.cpp
    dot/labels.cpp dot/reader.cpp dot/screen.cpp dot/writer.cpp files.cpp jflap/reader.cpp jflap/writer.cpp
    json/reader.cpp json/writer.cpp mata/reader.cpp mata/writer.cpp partition.cpp patterns/meaning/term_builder.cpp
    patterns/pcre.cpp patterns/pcre_characters.cpp patterns/pitfalls.cpp patterns/printer.cpp patterns/textbook.cpp
    read.cpp text/class_syntax.cpp text/symbol_sets.cpp text/text.cpp text/unicode.cpp text/words.cpp timbuk/reader.cpp
    timbuk/writer.cpp
  PUBLIC_HEADERS read.hpp write.hpp)
target_link_libraries(nerode_formats
  PUBLIC nerode_model
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml ICU::uc PkgConfig::nerode_cgraph)
