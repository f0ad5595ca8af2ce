find_package(GTest REQUIRED)
add_executable(fixity-tests)
fixity_configure(fixity-tests)
set(root "${PROJECT_SOURCE_DIR}")
fixity_unit(fixity-tests parsers_tests COLD TESTS FILES "${root}/parsers/*.cpp" "${root}/parsers/*/*.cpp")
fixity_unit(fixity-tests other_tests COLD TESTS FILES "${root}/oracle/*.cpp" "${root}/oracle/*/*.cpp" "${root}/fuzz/*/*.cpp"
            "${root}/conformance/*.cpp" "${root}/conformance/*/*.cpp" "${root}/api/*.cpp")
target_compile_definitions(fixity-tests PRIVATE FIXITY_SOURCE="${root}")
target_link_libraries(fixity-tests PRIVATE fixity_api fixity_campaign fmt::fmt GTest::gmock GTest::gtest_main)

add_test(NAME unit COMMAND fixity-tests --gtest_brief=1)

# The command as users run it.
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  get_filename_component(module "${script}" NAME_WE)
  string(REPLACE "test_" "" name "${module}")
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest ${module} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "FIXITY_BUILD=${PROJECT_BINARY_DIR};FIXITY_CXX=${CMAKE_CXX_COMPILER}")
  if(name MATCHES "^real_")
    set_tests_properties(${name} PROPERTIES LABELS real TIMEOUT 3600)
  endif()
endforeach()
