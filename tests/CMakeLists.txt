find_package(Catch2 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)

add_library(railway_test_support STATIC)
railway_sources(railway_test_support support)
set_source_files_properties(support/paths.cpp PROPERTIES
  COMPILE_DEFINITIONS RAILWAY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(railway_test_support
  PUBLIC railway_core Catch2::Catch2 nlohmann_json::nlohmann_json Qt6::Core)

# Tests are long lists of assertions, which take longer to optimize than to run.
function(railway_test name)
  add_executable(railway-${name}-tests)
  railway_sources(railway-${name}-tests ${ARGN})
  target_compile_options(railway-${name}-tests PRIVATE -O0)
  target_link_libraries(railway-${name}-tests PRIVATE railway_test_support)
  add_test(NAME ${name} COMMAND railway-${name}-tests)
endfunction()

railway_test(core core)
target_precompile_headers(railway-core-tests PRIVATE <catch2/catch.hpp> <nlohmann/json.hpp>)

add_executable(railway-bench)
railway_sources(railway-bench bench)
target_link_libraries(railway-bench PRIVATE railway_app railway_test_support Qt6::Widgets Qt6::Test)
