cmake_minimum_required(VERSION 3.22)
project(prove_check_store LANGUAGES CXX)

# With -DNERODE_URL=... Nerode is fetched from that git repository. Otherwise an installed one is used.
if(NERODE_URL)
  include(FetchContent)
  FetchContent_Declare(nerode GIT_REPOSITORY ${NERODE_URL} GIT_TAG main)
  FetchContent_MakeAvailable(nerode)
else()
  find_package(nerode REQUIRED)
endif()

add_executable(prove_check_store prove_check_store.cpp)
target_link_libraries(prove_check_store PRIVATE nerode::workflows)
