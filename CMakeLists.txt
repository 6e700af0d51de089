cmake_minimum_required(VERSION 3.22)
project(slowsync VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "A Monte Carlo engine that finds slowly synchronizing automata")

option(SLOWSYNC_PROGRAM "Build the slowsync program, which needs MPI and HDF5" ${PROJECT_IS_TOP_LEVEL})
option(SLOWSYNC_TESTS "Build the tests and benchmarks" OFF)
option(SLOWSYNC_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

# A fused multiply-add rounds differently, and would let a trial depend on the processor.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers $<$<BOOL:${SLOWSYNC_WERROR}>:-Werror>)

include(GNUInstallDirs)
# On a cluster the libraries come from modules, which a job may not have loaded.
if(NOT DEFINED CMAKE_INSTALL_RPATH_USE_LINK_PATH)
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
endif()

add_subdirectory(core)
if(SLOWSYNC_PROGRAM)
  add_subdirectory(mpi_driver)
  add_subdirectory(analysis)
endif()
if(SLOWSYNC_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(tests/cluster)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
endif()
