# The language, the warnings, and a refusal of compilers that only begin to know C++20.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

# A fused multiply-add rounds differently, and would let a trial depend on the processor.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers $<$<BOOL:${SLOWSYNC_WERROR}>:-Werror>)

# GCC otherwise spends a tenth of its time on collecting garbage.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=786432>)

include(CheckCXXSourceCompiles)
check_cxx_source_compiles([[
  #include <version>
  static_assert(__cpp_lib_ranges >= 202106 && __cpp_lib_to_chars);
  int main() {}
]] slowsync_has_cxx20)
if(NOT slowsync_has_cxx20)
  unset(slowsync_has_cxx20 CACHE)
  message(FATAL_ERROR "${CMAKE_CXX_COMPILER} lacks parts of C++20. Use GCC 12 or later, or Clang with its library.")
endif()

# compile_together(TARGET GROUP PATTERN...) compiles those of the target's sources as one file. Most of a small
# file's time goes into the headers and templates that it shares with the others. In a group no two files may
# use one name in their unnamed namespaces.
function(compile_together target group)
  file(GLOB members ${ARGN})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  set_source_files_properties(${members} PROPERTIES UNITY_GROUP ${group})
endfunction()
