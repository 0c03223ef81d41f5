find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
# These three come with no CMake package.
foreach(name glpk csv pg_query)
  string(TOUPPER ${name} prefix)
  find_library(${prefix}_LIBRARY ${name} REQUIRED)
  find_path(${prefix}_INCLUDE_DIR ${name}.h REQUIRED)
endforeach()
include(cmake/RequireThreadLocalGlpk.cmake)

add_library(railway_core STATIC)
railway_sources(railway_core include model solvers study io import lessons)
target_include_directories(railway_core PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_include_directories(railway_core SYSTEM
  PUBLIC $<BUILD_INTERFACE:${GLPK_INCLUDE_DIR}>
  PRIVATE ${CSV_INCLUDE_DIR} ${PG_QUERY_INCLUDE_DIR})
# Lets the solver mark the loops that may be vectorized. It links to nothing.
target_compile_options(railway_core PRIVATE -fopenmp-simd)
target_compile_features(railway_core PUBLIC cxx_std_20)
target_link_libraries(railway_core
  PUBLIC Threads::Threads
  PRIVATE Qt6::Core ZLIB::ZLIB $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
          ${GLPK_LIBRARY} ${CSV_LIBRARY} ${PG_QUERY_LIBRARY})

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Railway)
set_target_properties(railway_core PROPERTIES EXPORT_NAME core)
write_basic_package_version_file(RailwayConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS railway_core EXPORT RailwayTargets ARCHIVE COMPONENT dev
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/railway TYPE INCLUDE COMPONENT dev)
install(EXPORT RailwayTargets NAMESPACE Railway:: DESTINATION ${package_folder} COMPONENT dev)
install(FILES cmake/RailwayConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/RailwayConfigVersion.cmake
        DESTINATION ${package_folder} COMPONENT dev)
