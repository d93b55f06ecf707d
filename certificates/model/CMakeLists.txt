nerode_library(model
  SOURCES alphabet.cpp archive.cpp
  PUBLIC_HEADERS alphabet.hpp archive.hpp certificate.hpp language.hpp statement.hpp)
target_link_libraries(nerode_model PRIVATE Boost::serialization)
