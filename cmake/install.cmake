# The installation for C and C++ users: libraries, headers, CMake and pkg-config files.
set(CMAKE_INSTALL_LIBDIR lib CACHE PATH "Where libraries are installed")
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set_target_properties(specsketch PROPERTIES VERSION ${abi_version}.${PROJECT_VERSION})
install(TARGETS specsketch EXPORT specsketch INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(PROGRAMS ${kernels_files} DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(DIRECTORY ${root}/include/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} PATTERN "*.go" EXCLUDE)
install(FILES ${root}/LICENSE ${notices_file} DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/specsketch)
install(EXPORT specsketch NAMESPACE specsketch:: FILE specsketchConfig.cmake
  DESTINATION ${package_dir})
write_basic_package_version_file(specsketchConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/specsketchConfigVersion.cmake DESTINATION ${package_dir})

file(RELATIVE_PATH headers_from_pc ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
  ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/specsketch.pc.in specsketch.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/specsketch.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
