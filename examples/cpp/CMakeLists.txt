cmake_minimum_required(VERSION 3.22)
project(example LANGUAGES C CXX)

# An installed fixity; or, with -DFIXITY_GIT=URL, one built from that repository.
if(FIXITY_GIT)
  include(FetchContent)
  FetchContent_Declare(fixity GIT_REPOSITORY "${FIXITY_GIT}" GIT_TAG main)
  FetchContent_MakeAvailable(fixity)
else()
  find_package(fixity REQUIRED)
endif()

find_package(GTest REQUIRED)
add_executable(conformance conformance.cpp)
target_link_libraries(conformance PRIVATE fixity::fixity GTest::gtest_main)

if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  add_executable(fuzz_target fuzz_target.cpp)
  target_compile_options(fuzz_target PRIVATE -fsanitize=fuzzer)
  target_link_libraries(fuzz_target PRIVATE fixity::fixity -fsanitize=fuzzer)
endif()
