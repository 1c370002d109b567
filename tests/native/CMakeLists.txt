# The core without Python, for processors that the tests can only emulate.
cmake_minimum_required(VERSION 3.18...3.30)
project(keypeg_fingerprint LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

add_subdirectory(../../native native)
add_executable(fingerprint fingerprint.cpp)
target_link_libraries(fingerprint PRIVATE engine)
