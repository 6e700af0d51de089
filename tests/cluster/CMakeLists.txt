# Preloaded into the program, to make its calls on the disk fail.
add_library(disk_faults MODULE disk_faults.cpp)
target_link_libraries(disk_faults PRIVATE ${CMAKE_DL_LIBS})

add_executable(scale_benchmark scale_benchmark.cpp)
target_link_libraries(scale_benchmark PRIVATE slowsync_driver)
target_compile_options(scale_benchmark PRIVATE -O1)
