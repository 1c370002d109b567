# The core without its Python bindings.
add_library(engine OBJECT
  game/codes.cpp game/guess_list.cpp game/guess_table.cpp game/hard_mode.cpp
  game/multisets.cpp game/partition.cpp game/tiles.cpp
  symmetry/orbits.cpp symmetry/peg_form.cpp symmetry/rough_form.cpp symmetry/symmetry.cpp
  search/average.cpp search/average_bounds.cpp search/easy_win.cpp search/greedy.cpp
  search/group_filter.cpp search/guess_loop.cpp search/guess_picker.cpp search/improver.cpp
  search/keyed_set.cpp search/keys.cpp search/mark_scan.cpp search/moment_filter.cpp
  search/quick.cpp search/scan.cpp
  search/thread_pool.cpp search/transposition_table.cpp search/tree.cpp search/worst_case.cpp
  proof/names.cpp proof/tracer.cpp proof/writer.cpp
  kernel/portable.cpp)
find_package(Threads REQUIRED)
target_link_libraries(engine PUBLIC Threads::Threads)
target_include_directories(engine PUBLIC .)
target_compile_options(engine PUBLIC -Wall -Wextra PRIVATE -O2)
set_target_properties(engine PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)

# Reading the standard headers is most of a file's build time, so the files are compiled in two batches.
# The kernels define the same names for different processors, and stay apart.
set_target_properties(engine PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 15)
set_source_files_properties(kernel/portable.cpp kernel/avx2.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

set_source_files_properties(kernel/portable.cpp PROPERTIES COMPILE_OPTIONS -O3)

# One file is compiled for AVX2, and is used only where the processor turns out to have it.
include(CheckCXXSourceCompiles)
check_cxx_source_compiles("#ifndef __x86_64__\n#error\n#endif\nint main() {}" KEYPEG_X86_64)
if(KEYPEG_X86_64)
  target_sources(engine PRIVATE kernel/avx2.cpp)
  set_source_files_properties(kernel/avx2.cpp PROPERTIES COMPILE_OPTIONS "-mavx2;-O3")
  target_compile_definitions(engine PUBLIC KEYPEG_AVX2)
endif()

if(KEYPEG_SANITIZE)
  target_compile_options(engine PUBLIC
    -fsanitize=${KEYPEG_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g -O1)
  target_link_options(engine PUBLIC -fsanitize=${KEYPEG_SANITIZE})
endif()
