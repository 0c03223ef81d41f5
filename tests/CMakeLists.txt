find_package(Catch2 REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)

# Tests are long lists of assertions, which take longer to optimize than to run.
set(unoptimized -O0)
if(Catch2_VERSION_MAJOR LESS 3)
  set(catch_header <catch2/catch.hpp>)
else()
  set(catch_header <catch2/catch_all.hpp>)
endif()

add_library(railway_test_support STATIC)
railway_sources(railway_test_support support)
set_source_files_properties(support/paths.cpp PROPERTIES
  COMPILE_DEFINITIONS RAILWAY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
set_source_files_properties(support/catch_runner.cpp PROPERTIES COMPILE_OPTIONS ${unoptimized})
target_link_libraries(railway_test_support
  PUBLIC railway_core Catch2::Catch2 nlohmann_json::nlohmann_json Qt6::Core)

add_library(railway_gui_support STATIC)
railway_sources(railway_gui_support gui_support)
target_compile_options(railway_gui_support PRIVATE ${unoptimized})
target_link_libraries(railway_gui_support PUBLIC railway_app railway_test_support Qt6::Test)

# One program for each folder of tests.
function(railway_test folder)
  add_executable(railway-${folder}-tests ${ARGN})
  railway_sources(railway-${folder}-tests ${folder})
  target_compile_options(railway-${folder}-tests PRIVATE ${unoptimized})
  target_link_libraries(railway-${folder}-tests PRIVATE railway_test_support)
  add_test(NAME ${folder} COMMAND railway-${folder}-tests)
endfunction()

railway_test(core main.cpp)
target_precompile_headers(railway-core-tests PRIVATE ${catch_header} <nlohmann/json.hpp>)

railway_test(commands main.cpp)
add_dependencies(railway-commands-tests railway-explorer)

railway_test(window)
target_link_libraries(railway-window-tests PRIVATE railway_gui_support)
target_precompile_headers(railway-window-tests PRIVATE ${catch_header} <QtWidgets> <QTest>)

# The scheduler alone, so that the thread sanitizer need not build the whole window.
set(state ${PROJECT_SOURCE_DIR}/widgets/state)
railway_test(threads main.cpp ${state}/background_job.cpp ${state}/scheduler.cpp)
set_target_properties(railway-threads-tests PROPERTIES AUTOMOC ON)
target_link_libraries(railway-threads-tests PRIVATE Qt6::Test)

add_test(NAME package COMMAND ${CMAKE_COMMAND}
  -DBUILD=${PROJECT_BINARY_DIR} -DGENERATOR=${CMAKE_GENERATOR} -DCOMPILER=${CMAKE_CXX_COMPILER}
  -DFLAGS=${CMAKE_CXX_FLAGS} -DSCENARIO=${PROJECT_SOURCE_DIR}/resources/examples/telecom.railway.json
  -P ${CMAKE_CURRENT_SOURCE_DIR}/package/check.cmake)
# Compiled here too, for the warnings and the linter.
add_library(railway_package_example OBJECT package/main.cpp)
target_link_libraries(railway_package_example PRIVATE railway_core)

add_test(NAME layers COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layers/check)
add_test(NAME layers-check COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layers/check_test)

add_subdirectory(fuzz)

add_executable(railway-bench)
railway_sources(railway-bench bench)
target_link_libraries(railway-bench PRIVATE railway_gui_support)
