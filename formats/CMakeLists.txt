nerode_library(formats FOLDER . PUBLIC_HEADERS read.hpp write.hpp)
target_link_libraries(nerode_formats
  PUBLIC nerode_model
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml ICU::uc ZLIB::ZLIB PkgConfig::nerode_cgraph
          Iconv::Iconv Threads::Threads)
