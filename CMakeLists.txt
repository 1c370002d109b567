cmake_minimum_required(VERSION 3.18...3.30)
project(keypeg LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(KEYPEG_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

add_subdirectory(native)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
nanobind_add_module(_core NOSTRIP NOMINSIZE NB_SUPPRESS_WARNINGS native/bindings/module.cpp)
target_link_libraries(_core PRIVATE engine)

# The bindings are never hot, and optimising them would be much of a first install's wait.
target_compile_options(_core PRIVATE -Og)
if(TARGET nanobind-static)
  target_compile_options(nanobind-static PRIVATE -Og)
  set_target_properties(nanobind-static PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endif()

install(TARGETS _core LIBRARY DESTINATION keypeg)
