cmake_minimum_required(VERSION 3.18...3.30)
project(keypeg LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
