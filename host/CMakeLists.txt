nerode_library(host FOLDER . INSTALLED)
target_link_libraries(nerode_host PRIVATE Threads::Threads)
