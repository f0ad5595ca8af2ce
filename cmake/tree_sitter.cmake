# Finds or fetches the tree-sitter runtime. It sets TREE_SITTER_INCLUDE, and either
# TREE_SITTER_LIBRARY for a system copy or TREE_SITTER_SOURCE for the C source.
#
# Current grammars need runtime 0.25 or later. Where the system has none, the source comes from
# the npm package `tree-sitter`, which carries it unchanged. npm is used only to download it, so
# that the user's own registry settings apply.
set(version 0.25.1)
set(sha256 07aeba8dd71630e7e72b2d4ca3bd2680c3471824100cc5ebff44e78a6ed0b6d3)
set(FIXITY_TREE_SITTER_ARCHIVE "${PROJECT_BINARY_DIR}/tree-sitter-${version}.tgz" CACHE FILEPATH
    "The npm package tree-sitter@${version}; it is downloaded if this file is missing")
option(FIXITY_SYSTEM_TREE_SITTER "Use the system's tree-sitter runtime if it is new enough" ON)

find_package(PkgConfig QUIET)
if(FIXITY_SYSTEM_TREE_SITTER AND PkgConfig_FOUND)
  pkg_check_modules(SYSTEM_TREE_SITTER QUIET tree-sitter>=0.25)
  if(SYSTEM_TREE_SITTER_FOUND)
    set(TREE_SITTER_INCLUDE ${SYSTEM_TREE_SITTER_INCLUDE_DIRS})
    set(TREE_SITTER_LIBRARY ${SYSTEM_TREE_SITTER_LINK_LIBRARIES})
    return()
  endif()
endif()

set(unpacked "${PROJECT_BINARY_DIR}/tree-sitter-${version}")
if(NOT EXISTS "${unpacked}/unpacked")
  if(NOT EXISTS "${FIXITY_TREE_SITTER_ARCHIVE}")
    message(STATUS "Fetching the tree-sitter runtime ${version} with npm")
    file(MAKE_DIRECTORY "${unpacked}")
    execute_process(COMMAND npm pack --silent tree-sitter@${version}
                    WORKING_DIRECTORY "${unpacked}" RESULT_VARIABLE failed OUTPUT_QUIET)
    if(failed)
      message(FATAL_ERROR "`npm pack tree-sitter@${version}` failed: ${failed}. Install npm, or "
              "tree-sitter 0.25 or later, or set FIXITY_TREE_SITTER_ARCHIVE to that package's file.")
    endif()
    file(RENAME "${unpacked}/tree-sitter-${version}.tgz" "${FIXITY_TREE_SITTER_ARCHIVE}")
  endif()
  file(SHA256 "${FIXITY_TREE_SITTER_ARCHIVE}" actual)
  if(NOT actual STREQUAL sha256)
    message(FATAL_ERROR "${FIXITY_TREE_SITTER_ARCHIVE} has the SHA-256 ${actual}, not ${sha256}. "
            "Delete it to fetch it again.")
  endif()
  file(ARCHIVE_EXTRACT INPUT "${FIXITY_TREE_SITTER_ARCHIVE}" DESTINATION "${unpacked}")
  file(TOUCH "${unpacked}/unpacked")
endif()
set(TREE_SITTER_INCLUDE "${unpacked}/package/vendor/tree-sitter/lib/include")
set(TREE_SITTER_SOURCE "${unpacked}/package/vendor/tree-sitter/lib/src")
