# What `cmake --install` and CPack deliver. The Python package has its rules in analysis/.

include(CMakePackageConfigHelpers)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/slowsync)
install(TARGETS slowsync_core EXPORT slowsync)
install(DIRECTORY core/include/ TYPE INCLUDE)
install(EXPORT slowsync NAMESPACE slowsync:: FILE slowsync-targets.cmake DESTINATION ${config_folder})
write_basic_package_version_file(slowsync-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/slowsync-config.cmake ${PROJECT_BINARY_DIR}/slowsync-config-version.cmake
        DESTINATION ${config_folder})
install(FILES README.md LICENSE CITATION.cff TYPE DOC)
install(DIRECTORY docs TYPE DOC)

if(NOT SLOWSYNC_PROGRAM)
  return()
endif()

install(TARGETS slowsync)
install(DIRECTORY jobs DESTINATION ${CMAKE_INSTALL_DATADIR}/slowsync USE_SOURCE_PERMISSIONS
        PATTERN quickstart.sh EXCLUDE) # It builds the checkout.

install(DIRECTORY catalogue DESTINATION ${CMAKE_INSTALL_DATADIR}/slowsync PATTERN *.py EXCLUDE)

file(READ cmake/setup.sh setup)
string(REGEX MATCH "analysis_packages=\\(([^)]*)\\)" found "${setup}")
string(REGEX MATCHALL "[^ \n]+" analysis_packages "${CMAKE_MATCH_1}")
list(JOIN analysis_packages ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The slowsync developers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "The program, its job files and manual, and the C++ library.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libfmt-dev, libhwy-dev") # For linking the library.
include(CPack)
