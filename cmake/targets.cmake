# How each folder becomes a library, and its NAME_test.cpp files a part of the test program.

add_library(fixity_warnings INTERFACE)
# Designated initializers leave out fields on purpose.
set(warnings -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  list(APPEND warnings -Wconversion -Wno-overlength-strings)
  # libstdc++ 12's own stable_sort trips this one under clang.
  list(APPEND warnings -Wno-deprecated-declarations)
endif()
if(FIXITY_WERROR)
  list(APPEND warnings -Werror)
endif()
target_compile_options(fixity_warnings INTERFACE "$<$<COMPILE_LANGUAGE:CXX>:${warnings}>")

# fmt is compiled in, so that neither a package nor a user of the library needs it. Before version
# 11, its own checks of format strings do not compile under clang 20 and later.
set(fmt_definitions FMT_HEADER_ONLY)
file(STRINGS "${FMT_INCLUDE}/fmt/core.h" fmt_is_old REGEX "define FMT_VERSION")
if(fmt_is_old AND CMAKE_CXX_COMPILER_ID MATCHES "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 20)
  list(APPEND fmt_definitions FMT_CONSTEVAL=)
endif()

function(fixity_configure target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/api/include")
  target_include_directories(${target} SYSTEM PRIVATE ${TREE_SITTER_INCLUDE} "${TOML_INCLUDE}" "${JSON_INCLUDE}"
                             "${EXPAT_INCLUDE}" "${YAML_INCLUDE}" "${FMT_INCLUDE}")
  target_compile_definitions(${target} PRIVATE ${fmt_definitions}
    FIXITY_VERSION="${PROJECT_VERSION}" FIXITY_LIBEXEC_FROM_BIN="${libexec_from_bin}")
  target_compile_options(${target} PRIVATE $<TARGET_PROPERTY:fixity_warnings,INTERFACE_COMPILE_OPTIONS>)
endfunction()

# fixity_unit(TARGET NAME [TESTS] FILES PATTERN... [EXCEPT REGEX] [LEVEL FLAG] [OPTIONS FLAG...])
#
# Adds the files that match, less the tests (or only those), to a target as one translation unit.
# Most of the compile time of a small file goes to library templates, so this makes a cold build
# several times faster.
#
# LEVEL lowers the optimization of a build that has any. No unit of the product goes below -O1:
# each has its own copy of the templates that it uses, the linker keeps whichever it meets first,
# and so one unoptimized unit would slow the others, or not, by the order of linking.
function(fixity_unit target name)
  cmake_parse_arguments(PARSE_ARGV 2 unit "TESTS" "EXCEPT;LEVEL" "FILES;OPTIONS")
  file(GLOB files CONFIGURE_DEPENDS ${unit_FILES})
  if(unit_TESTS)
    list(FILTER files INCLUDE REGEX "_test\\.cpp$")
  else()
    list(FILTER files EXCLUDE REGEX "_test\\.cpp$")
  endif()
  if(unit_EXCEPT)
    list(FILTER files EXCLUDE REGEX "/(${unit_EXCEPT})\\.cpp$")
  endif()
  if(FIXITY_UNITY)
    list(TRANSFORM files REPLACE ".+" "#include \"\\0\"  // NOLINT(bugprone-suspicious-include)\n")
    string(JOIN "" content ${files})
    set(files "${CMAKE_CURRENT_BINARY_DIR}/${name}_unit.cpp")
    file(CONFIGURE OUTPUT "${files}" CONTENT "@content@" @ONLY)
  endif()
  if(unit_LEVEL)
    list(APPEND unit_OPTIONS "$<$<CONFIG:Release,RelWithDebInfo>:${unit_LEVEL}>")
  endif()
  set_source_files_properties(${files} PROPERTIES COMPILE_OPTIONS "${unit_OPTIONS}")
  target_sources(${target} PRIVATE ${files})
endfunction()

function(fixity_library name)
  add_library(fixity_${name} STATIC ${ARGN})
  fixity_configure(fixity_${name})
  install(TARGETS fixity_${name} EXPORT fixity ARCHIVE)
endfunction()

function(fixity_program name)
  add_executable(${name} ${ARGN})
  fixity_configure(${name})
endfunction()
