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

function(railway_test name)
  add_executable(railway-${name}-tests)
  railway_sources(railway-${name}-tests ${name})
  target_compile_options(railway-${name}-tests PRIVATE ${unoptimized})
  target_link_libraries(railway-${name}-tests PRIVATE railway_test_support ${ARGN})
  add_test(NAME ${name} COMMAND railway-${name}-tests)
endfunction()

railway_test(core)
target_precompile_headers(railway-core-tests PRIVATE ${catch_header} <nlohmann/json.hpp>)

railway_test(window railway_gui_support)
target_precompile_headers(railway-window-tests PRIVATE ${catch_header} <QtWidgets> <QTest>)
add_dependencies(railway-window-tests railway-explorer)

add_executable(railway-bench)
railway_sources(railway-bench bench)
target_link_libraries(railway-bench PRIVATE railway_gui_support)
