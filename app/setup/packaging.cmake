# What cmake --install puts beside the program, and the two .deb files of cpack.
set(resources ${PROJECT_SOURCE_DIR}/resources)
set(data ${CMAKE_INSTALL_DATADIR})
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
install(TARGETS railway-explorer)
install(FILES ${resources}/desktop/railway-explorer.desktop DESTINATION ${data}/applications)
install(FILES ${resources}/desktop/railway-explorer.xml DESTINATION ${data}/mime/packages)
install(FILES ${resources}/desktop/railway-explorer.metainfo.xml DESTINATION ${data}/metainfo
        RENAME local.railway_explorer.RailwayExplorer.metainfo.xml)
install(FILES ${resources}/icons/railway-explorer.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
# The window carries these inside it; the commands need them as files.
install(DIRECTORY ${resources}/examples ${resources}/samples ${resources}/lessons
        DESTINATION ${data}/railway-explorer)

set(CPACK_PACKAGE_CONTACT "The Railway Explorer maintainers" CACHE STRING "NAME <ADDRESS> for the .deb")

# Debian's policy asks for a compressed man page, and for two files with each package.
set(staged ${PROJECT_BINARY_DIR}/staged)
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${staged}/changelog "railway-explorer (${PROJECT_VERSION}) unstable; urgency=low\n\n"
     "  * Version ${PROJECT_VERSION}.\n\n -- ${CPACK_PACKAGE_CONTACT}  ${now}\n")
configure_file(${resources}/desktop/railway-explorer.1 ${staged} COPYONLY)
execute_process(COMMAND gzip -9nf changelog railway-explorer.1 WORKING_DIRECTORY ${staged}
                COMMAND_ERROR_IS_FATAL ANY)
install(FILES ${staged}/railway-explorer.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
set(notices ${resources}/desktop/copyright ${staged}/changelog.gz)
install(FILES ${notices} DESTINATION ${data}/doc/railway-explorer)
install(FILES ${notices} DESTINATION ${data}/doc/railway-explorer-dev COMPONENT dev)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME railway-explorer)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME railway-explorer)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION "The window and the commands.")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
# Loaded while it runs, so no tool can see the need.
set(CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS
    "qt6-qpa-plugins, qt6-wayland, qt6-svg-plugins | libqt6svg6 (<< 6.7), fonts-inter, fonts-dejavu-core, fonts-symbola")

set(CPACK_DEBIAN_DEV_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEV_DESCRIPTION "The solvers as a static library, with headers and a CMake package.")
set(CPACK_DEBIAN_DEV_PACKAGE_DEPENDS "qt6-base-dev, libglpk-dev, libcsv-dev, libpg-query-dev, zlib1g-dev")
include(CPack)
