find_package(CLI11 REQUIRED)

add_library(railway_app STATIC)
railway_sources(railway_app commands window)
set_target_properties(railway_app PROPERTIES AUTOMOC ON)
target_compile_definitions(railway_app PRIVATE RAILWAY_VERSION="${PROJECT_VERSION}")
target_compile_options(railway_app PRIVATE $<$<CONFIG:Release>:-O1>)
target_precompile_headers(railway_app PRIVATE <QtWidgets> <thread>)
target_link_libraries(railway_app PUBLIC railway_widgets PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)

add_executable(railway-explorer main.cpp)
target_link_libraries(railway-explorer PRIVATE railway_app)
