fixity_library(api)
fixity_unit(fixity_api api FILES *.cpp LEVEL -O1)
target_link_libraries(fixity_api PUBLIC fixity_conformance)
target_include_directories(fixity_api INTERFACE
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
set_target_properties(fixity_api PROPERTIES EXPORT_NAME fixity)
add_library(fixity::fixity ALIAS fixity_api)

include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/fixity")
file(CONFIGURE OUTPUT fixityConfig.cmake CONTENT [[
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/fixityTargets.cmake")
]] @ONLY)
write_basic_package_version_file(fixityConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(DIRECTORY include/fixity TYPE INCLUDE)
install(EXPORT fixity NAMESPACE fixity:: FILE fixityTargets.cmake DESTINATION "${package_folder}")
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/fixityConfig.cmake" "${CMAKE_CURRENT_BINARY_DIR}/fixityConfigVersion.cmake"
        DESTINATION "${package_folder}")
