cmake_minimum_required(VERSION 3.22)
project(RailwayExplorer VERSION 1.1.0 LANGUAGES CXX
        DESCRIPTION "Explore railway layouts of interaction graph blocks")

option(RAILWAY_TESTS "Build the tests and the benchmark" ON)
option(RAILWAY_FUZZ "Link the fuzzers, which takes Clang" OFF)
option(RAILWAY_WERROR "Treat compiler warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers
                    $<$<BOOL:${RAILWAY_WERROR}>:-Werror>)
add_compile_definitions(QT_NO_FOREACH)

include(GNUInstallDirs)
find_package(Qt6 6.4 REQUIRED COMPONENTS Core Widgets Charts Svg)
find_package(nlohmann_json 3.11 REQUIRED)

# Adds every source file below the given folders to a target, so that a new file needs no entry.
function(railway_sources target)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
    target_sources(${target} PRIVATE ${sources})
  endforeach()
endfunction()

add_subdirectory(core)
add_subdirectory(widgets)
add_subdirectory(app)
include(app/setup/packaging.cmake)

if(RAILWAY_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
