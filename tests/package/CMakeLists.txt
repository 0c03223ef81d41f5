# A project of its own, which the "package" test builds against the installed core.
cmake_minimum_required(VERSION 3.22)
project(UsesRailway LANGUAGES CXX)
find_package(Railway 1.0 REQUIRED)
add_executable(uses-railway main.cpp)
target_link_libraries(uses-railway PRIVATE Railway::core)
