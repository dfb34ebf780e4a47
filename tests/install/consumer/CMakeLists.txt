cmake_minimum_required(VERSION 3.20)
project(Consumer LANGUAGES CXX)

find_package(Parley 0.1 REQUIRED)
add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE Parley::Parley)

# Parley can go into a shared library as well.
add_library(shared_consumer SHARED main.cpp)
target_link_libraries(shared_consumer PRIVATE Parley::Parley)
