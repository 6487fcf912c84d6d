# What is installed beside the programs, and the Debian packages. Each component is a package.

install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/throng COMPONENT server
        REGEX "examples/CMakeLists.txt$" EXCLUDE PATTERN __pycache__ EXCLUDE)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/throng COMPONENT server)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/throng COMPONENT server)

# throng_program(TARGET COMPONENT): with a manual page and completion, which both come from its --help.
function(throng_program target component)
  set(page ${PROJECT_BINARY_DIR}/man/${target}.1)
  install(TARGETS ${target} COMPONENT ${component})
  install(CODE "set(PROGRAM [[$<TARGET_FILE:${target}>]])
                set(VERSION ${PROJECT_VERSION})
                set(OUTPUT [[${page}]])
                include([[${PROJECT_SOURCE_DIR}/cmake/WriteManPage.cmake]])" COMPONENT ${component})
  install(FILES ${page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT ${component})
  install(FILES packaging/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
          RENAME ${target} COMPONENT ${component})
endfunction()

throng_program(throng server)
if(THRONG_VIEWERS)
  throng_program(throng-vis2d viewers)
  throng_program(throng-vis3d viewers)
  install(FILES packaging/throng-editor.desktop packaging/throng-vis2d.desktop packaging/throng-vis3d.desktop
          DESTINATION ${CMAKE_INSTALL_DATADIR}/applications COMPONENT viewers)
  install(FILES packaging/throng.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps COMPONENT viewers)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME throng)
set(CPACK_PACKAGE_CONTACT "The Throng project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "pedestrian crowd simulator")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

set(CPACK_DEBIAN_SERVER_PACKAGE_NAME throng)
set(CPACK_DEBIAN_SERVER_DESCRIPTION "The server, with the manual, the examples and the protocol's messages.")

set(CPACK_DEBIAN_VIEWERS_PACKAGE_NAME throng-viewers)
set(CPACK_DEBIAN_VIEWERS_DESCRIPTION "The 2D and 3D viewers, and the editor.")
set(CPACK_DEBIAN_VIEWERS_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core")
set(CPACK_DEBIAN_VIEWERS_PACKAGE_RECOMMENDS "throng, ffmpeg, xvfb, libgl1-mesa-dri")

set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_NAME libthrong-dev)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEVELOPMENT_DESCRIPTION "Libraries and headers: Throng's own, libpedsim's and CrowdMechanics'.")
include(CPack)
