nerode_library(db FOLDER . PUBLIC_HEADERS store.hpp)
target_link_libraries(nerode_db
  PUBLIC nerode_checker
  PRIVATE nerode_host PkgConfig::nerode_sqlite PkgConfig::nerode_zstd PkgConfig::nerode_nettle Threads::Threads)
