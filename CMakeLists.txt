cmake_minimum_required(VERSION 3.18...3.30)
project(keypeg LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(KEYPEG_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

set(sources
  game/codes game/guess_list game/guess_table game/partition
  symmetry/peg_form symmetry/symmetry
  search/average search/greedy search/scan search/thread_pool search/transposition_table
  search/tree search/worst_case
  kernel/portable bindings)
list(TRANSFORM sources REPLACE ".+" "native/\\0.cpp")
nanobind_add_module(_core NOMINSIZE NOSTRIP NB_SUPPRESS_WARNINGS ${sources})
target_include_directories(_core PRIVATE native)
target_link_libraries(_core PRIVATE Threads::Threads)
target_compile_options(_core PRIVATE -Wall -Wextra)

# Reading the standard headers is most of a file's build time, so files are compiled in batches.
# The kernels define the same names for different processors, and stay apart.
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 7)
set_source_files_properties(native/kernel/portable.cpp native/kernel/avx2.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# One file is compiled for AVX2, and is used only where the processor turns out to have it.
include(CheckCXXSourceCompiles)
check_cxx_source_compiles("#ifndef __x86_64__\n#error\n#endif\nint main() {}" KEYPEG_X86_64)
if(KEYPEG_X86_64)
  target_sources(_core PRIVATE native/kernel/avx2.cpp)
  set_source_files_properties(native/kernel/avx2.cpp PROPERTIES COMPILE_OPTIONS -mavx2)
  target_compile_definitions(_core PRIVATE KEYPEG_AVX2)
endif()

if(KEYPEG_SANITIZE)
  target_compile_options(_core PRIVATE
    -fsanitize=${KEYPEG_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g -O1)
  target_link_options(_core PRIVATE -fsanitize=${KEYPEG_SANITIZE})
endif()

install(TARGETS _core LIBRARY DESTINATION keypeg)
