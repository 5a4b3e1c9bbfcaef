include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# Debian and AppStream insist on these. The defaults are under the domain that is reserved for examples.
set(HEADWAY_APP_ID org.example.headway CACHE STRING "The AppStream identifier")
set(HEADWAY_HOMEPAGE https://example.org/headway CACHE STRING "The home page named in the AppStream data")
set(HEADWAY_MAINTAINER "Headway <headway@example.org>" CACHE STRING "The maintainer of the Debian package")

set(desktop ${PROJECT_SOURCE_DIR}/resources/desktop)
set(staging ${PROJECT_BINARY_DIR}/install-files)
set(data ${CMAKE_INSTALL_DATADIR})
set(doc ${data}/doc/headway)

# Programs. Examples, lessons and the manual are compiled in; these copies serve the command line and a browser.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME Programs)
install(TARGETS headway headway-cli)
configure_file(${desktop}/headway.1.in ${staging}/headway.1 @ONLY)
install(CODE "
  execute_process(COMMAND [[$<TARGET_FILE:headway-cli>]] --manual OUTPUT_FILE [[${staging}/headway-cli.1]]
                  COMMAND_ERROR_IS_FATAL ANY)
  execute_process(COMMAND gzip -9nkf headway.1 headway-cli.1 WORKING_DIRECTORY [[${staging}]]
                  COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${staging}/headway.1.gz ${staging}/headway-cli.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${desktop}/headway.desktop DESTINATION ${data}/applications)
configure_file(${desktop}/metainfo.xml.in ${staging}/${HEADWAY_APP_ID}.metainfo.xml @ONLY)
install(FILES ${staging}/${HEADWAY_APP_ID}.metainfo.xml DESTINATION ${data}/metainfo)
install(FILES resources/icons/headway.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
install(DIRECTORY resources/examples DESTINATION ${data}/headway)
install(DIRECTORY docs/ DESTINATION ${doc})
install(FILES ${desktop}/copyright LICENSE DESTINATION ${doc})

# The library, for find_package(Headway).
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME Library)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/Headway)
install(TARGETS headway_api EXPORT Headway INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY core/api/headway TYPE INCLUDE)
install(EXPORT Headway NAMESPACE Headway:: FILE HeadwayConfig.cmake DESTINATION ${package})
write_basic_package_version_file(${staging}/HeadwayConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${staging}/HeadwayConfigVersion.cmake DESTINATION ${package})

# The Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME headway)
set(CPACK_PACKAGE_CONTACT ${HEADWAY_MAINTAINER})
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
"Draw a precedence graph or edit a matrix, write time-difference specs, and get
exact verdicts with explained counterexamples. This package holds the desktop
program, the command line and the C++ library.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# What Qt loads as it runs, and dpkg-shlibdeps therefore cannot see.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "hicolor-icon-theme")
include(CPack)
