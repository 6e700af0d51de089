set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(Boost REQUIRED COMPONENTS mpi serialization)
find_package(HDF5 1.10.2 REQUIRED COMPONENTS C)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(spdlog REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(Threads REQUIRED)

# Everything but main, so that the tests can link it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(slowsync_driver STATIC ${sources})
target_include_directories(slowsync_driver PUBLIC .)
target_compile_definitions(slowsync_driver PUBLIC SLOWSYNC_VERSION="${PROJECT_VERSION}")
target_link_libraries(slowsync_driver
  PUBLIC slowsync_core_private nlohmann_json::nlohmann_json spdlog::spdlog Threads::Threads
  PRIVATE Boost::mpi Boost::serialization CLI11::CLI11 HDF5::HDF5 MPI::MPI_CXX tomlplusplus::tomlplusplus)

add_executable(slowsync main.cpp)
target_link_libraries(slowsync PRIVATE slowsync_driver)
set_target_properties(slowsync PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
