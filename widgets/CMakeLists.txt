add_library(railway_widgets STATIC)
railway_sources(railway_widgets .)
set_target_properties(railway_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(railway_widgets PUBLIC railway_core Qt6::Widgets
                      PRIVATE Qt6::Charts Qt6::Svg nlohmann_json::nlohmann_json)
target_precompile_headers(railway_widgets PRIVATE <QtWidgets> <thread>)
# The time goes into Qt's own painting, so more optimizing here would only slow the build.
target_compile_options(railway_widgets PRIVATE $<$<CONFIG:Release>:-O1>)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB_RECURSE embedded CONFIGURE_DEPENDS ${resources}/docs/* ${resources}/examples/*
     ${resources}/icons/* ${resources}/lessons/* ${resources}/samples/*)
qt_add_resources(railway_widgets embedded PREFIX / BASE ${resources} FILES ${embedded})
