# What cmake --install puts beside the program, and the two .deb files of cpack.
set(resources ${PROJECT_SOURCE_DIR}/resources)
set(data ${CMAKE_INSTALL_DATADIR})
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
install(TARGETS railway-explorer)
install(FILES ${resources}/desktop/railway-explorer.desktop DESTINATION ${data}/applications)
install(FILES ${resources}/desktop/railway-explorer.xml DESTINATION ${data}/mime/packages)
install(FILES ${resources}/desktop/railway-explorer.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${resources}/icons/railway-explorer.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
# The window carries these inside it; the commands need them as files.
install(DIRECTORY ${resources}/examples ${resources}/samples ${resources}/lessons
        DESTINATION ${data}/railway-explorer)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME railway-explorer)
set(CPACK_PACKAGE_CONTACT "The Railway Explorer maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME railway-explorer)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION "The window and the commands.")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
# Loaded while it runs, so no tool can see the need.
set(CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-inter, fonts-dejavu-core, fonts-symbola")

set(CPACK_DEBIAN_DEV_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEV_DESCRIPTION "The solvers as a static library, with headers and a CMake package.")
set(CPACK_DEBIAN_DEV_PACKAGE_DEPENDS "qt6-base-dev, libglpk-dev, libcsv-dev, libpg-query-dev, zlib1g-dev")
include(CPack)
