# Gives the target `rapidcheck`. Homebrew has no formula for it, so where the system has none, it is
# built from a pinned commit. FETCHCONTENT_SOURCE_DIR_RAPIDCHECK names a copy to use without the network.
find_package(rapidcheck QUIET)
if(NOT rapidcheck_FOUND)
  include(FetchContent)
  # Its own CMakeLists.txt asks for -Werror and installs files, so only its sources are taken.
  FetchContent_Declare(rapidcheck GIT_REPOSITORY https://github.com/emil-e/rapidcheck.git
                       GIT_TAG ff6af6fc683159deb51c543b065eba14dfcf329b GIT_SUBMODULES "" SOURCE_SUBDIR src)
  FetchContent_MakeAvailable(rapidcheck)
  file(GLOB_RECURSE sources "${rapidcheck_SOURCE_DIR}/src/*.cpp")
  add_library(rapidcheck STATIC ${sources})
  target_compile_features(rapidcheck PRIVATE cxx_std_17)
  target_compile_options(rapidcheck PRIVATE -w)
  target_include_directories(rapidcheck SYSTEM PUBLIC "${rapidcheck_SOURCE_DIR}/include")
  set_target_properties(rapidcheck PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endif()
