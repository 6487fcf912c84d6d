set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME development)

# throng_shared(TARGET FILE_NAME EXPORTS): installs a library that shows only what the version script lists.
function(throng_shared target name exports)
  target_link_options(${target} PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/${exports})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} EXPORT_NAME lib${name} VERSION ${PROJECT_VERSION}
                        SOVERSION 0 LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
                        LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/${exports})
  throng_warnings(${target})
  install(TARGETS ${target} EXPORT Throng)
endfunction()

# One library has Throng's own interface and libpedsim's. Two would each register the protocol's messages, which protobuf refuses.
add_library(throng_api SHARED
  native/conversions.cpp native/presenter.cpp native/reader.cpp native/scenario.cpp native/simulation.cpp
  native/steering.cpp
  pedsim/agent.cpp pedsim/broadcast.cpp pedsim/environment.cpp pedsim/neighbours.cpp pedsim/obstacle.cpp
  pedsim/pairs.cpp pedsim/scene.cpp pedsim/scene_walls.cpp pedsim/stream_writer.cpp pedsim/survey.cpp
  pedsim/tree.cpp pedsim/vector.cpp pedsim/waypoint.cpp pedsim/writers.cpp)
target_link_libraries(throng_api PRIVATE throng_publishing throng_run)
target_include_directories(throng_api PRIVATE native/include pedsim/include)
throng_shared(throng_api throng exports.map)

# Under the original's name, and small, since scripts load it into their own process.
add_library(throng_crowdmechanics SHARED mechanics/entry.cpp)
target_link_libraries(throng_crowdmechanics PRIVATE throng_mechanics)
target_include_directories(throng_crowdmechanics PRIVATE mechanics/include)
throng_shared(throng_crowdmechanics CrowdMechanics mechanics/exports.map)

# throng_interface(NAME LIBRARY HEADERS INSTALLED_INCLUDE STANDARD): makes and installs Throng::NAME.
function(throng_interface name library headers installed standard)
  add_library(throng_${name}_interface INTERFACE)
  add_library(Throng::${name} ALIAS throng_${name}_interface)
  set_target_properties(throng_${name}_interface PROPERTIES EXPORT_NAME ${name})
  target_link_libraries(throng_${name}_interface INTERFACE ${library})
  target_compile_features(throng_${name}_interface INTERFACE cxx_std_${standard})
  target_include_directories(throng_${name}_interface INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${headers}>
                             $<INSTALL_INTERFACE:${installed}>)
  install(TARGETS throng_${name}_interface EXPORT Throng)
  install(DIRECTORY ${headers}/ DESTINATION ${installed})
endfunction()
throng_interface(throng throng_api native/include ${CMAKE_INSTALL_INCLUDEDIR} 17)
throng_interface(pedsim throng_api pedsim/include ${CMAKE_INSTALL_INCLUDEDIR}/pedsim 11)
throng_interface(CrowdMechanics throng_crowdmechanics mechanics/include ${CMAKE_INSTALL_INCLUDEDIR} 11)

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
file(CREATE_LINK libthrong.so ${PROJECT_BINARY_DIR}/lib/libpedsim.so SYMBOLIC)
install(FILES ${PROJECT_BINARY_DIR}/lib/libpedsim.so TYPE LIB)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(ThrongConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT Throng NAMESPACE Throng:: FILE ThrongConfig.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Throng)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/ThrongConfigVersion.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Throng)

# Relative, so that it holds for whichever prefix is given when installing.
cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
           OUTPUT_VARIABLE pkgconfig_to_prefix)
configure_file(pedsim.pc.in pedsim.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/pedsim.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
