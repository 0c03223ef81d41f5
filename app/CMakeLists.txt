find_package(CLI11 REQUIRED)

add_library(railway_app STATIC)
railway_sources(railway_app commands)
target_compile_definitions(railway_app PRIVATE RAILWAY_VERSION="${PROJECT_VERSION}")
target_link_libraries(railway_app PUBLIC railway_core Qt6::Core PRIVATE CLI11::CLI11)

add_executable(railway-explorer main.cpp)
target_link_libraries(railway-explorer PRIVATE railway_app)
