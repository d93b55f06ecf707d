nerode_library(db
  SOURCES
    audit.cpp records.cpp runs.cpp schema.cpp sqlite.cpp store.cpp
  PUBLIC_HEADERS store.hpp)
target_link_libraries(nerode_db
  PUBLIC nerode_checker
  PRIVATE SQLite::SQLite3 PkgConfig::nerode_zstd PkgConfig::nerode_nettle Threads::Threads)
