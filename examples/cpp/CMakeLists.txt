cmake_minimum_required(VERSION 3.16)
project(judge LANGUAGES CXX)

find_package(certipack 0.2 REQUIRED)
add_executable(judge judge.cpp)
target_link_libraries(judge PRIVATE certipack::certipack)
