# The CMake package, the manual pages, shell completion and the Debian package.
# The programs, libraries and headers are installed where they are defined.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/nerode)
install(EXPORT nerode NAMESPACE nerode:: FILE nerode-targets.cmake DESTINATION ${package_folder})
configure_file(cmake/nerode-config.cmake.in nerode-config.cmake @ONLY)
write_basic_package_version_file(nerode-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/dependencies.cmake ${PROJECT_BINARY_DIR}/nerode-config.cmake
              ${PROJECT_BINARY_DIR}/nerode-config-version.cmake DESTINATION ${package_folder})

install(FILES docs/nerode-check.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR} USE_SOURCE_PERMISSIONS)

# Installs what `nerode ARGUMENTS` prints.
function(nerode_install_output path)
  cmake_path(GET path PARENT_PATH folder)
  set(file ${PROJECT_BINARY_DIR}/generated/${path})
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/generated/${folder})
  add_custom_command(OUTPUT ${file} COMMAND nerode ${ARGN} > ${file} DEPENDS nerode)
  target_sources(nerode_generated PRIVATE ${file})
  install(FILES ${file} DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/${folder})
endfunction()

if(TARGET nerode AND NOT CMAKE_CROSSCOMPILING)
  add_custom_target(nerode_generated ALL)
  nerode_install_output(man/man1/nerode.1 manual)
  nerode_install_output(bash-completion/completions/nerode completion bash)
  nerode_install_output(zsh/vendor-completions/_nerode completion zsh)
  nerode_install_output(fish/vendor_completions.d/nerode.fish completion fish)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The Nerode maintainers")
  set(CPACK_PACKAGE_DESCRIPTION "Every answer comes with a certificate that a small independent checker revalidates.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS graphviz)
  string(JOIN ", " CPACK_DEBIAN_PACKAGE_SUGGESTS libboost-serialization-dev libsqlite3-dev libfmt-dev
         nlohmann-json3-dev libpugixml-dev libicu-dev libzstd-dev zlib1g-dev nettle-dev libgraphviz-dev pkg-config)
  include(CPack)
endif()
