# A project that uses the library, from an installation or, given REPOSITORY, from git.
cmake_minimum_required(VERSION 3.22)
project(user CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(slowsync GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(slowsync)
else()
  find_package(slowsync 0.1 REQUIRED)
endif()

add_executable(user user.cpp)
target_link_libraries(user PRIVATE slowsync::core)
