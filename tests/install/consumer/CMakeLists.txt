cmake_minimum_required(VERSION 3.20)
project(Consumer LANGUAGES CXX)

find_package(Parley 0.1 REQUIRED)
add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE Parley::Parley)
