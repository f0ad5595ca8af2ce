# Copies the files that match `pattern` into a source file that defines `function`; see
# parsers/text/embedded.h. Run as a script, this writes that source file.
if(CMAKE_SCRIPT_MODE_FILE)
  file(GLOB files "${PATTERN}")
  set(entries "")
  foreach(file IN LISTS files)
    get_filename_component(name "${file}" NAME_WE)
    file(READ "${file}" text)
    string(APPEND entries "      EmbeddedFile{\"${name}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  file(WRITE "${OUTPUT}"
    "#include <array>\n\n#include \"parsers/text/embedded.h\"\n\nnamespace fixity {\n\n"
    "std::span<const EmbeddedFile> ${FUNCTION}() {\n  static constexpr std::array files = {\n"
    "${entries}  };\n  return files;\n}\n\n}\n")
  return()
endif()

function(fixity_embed output function pattern)
  file(GLOB files CONFIGURE_DEPENDS "${pattern}")
  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${output}" "-DFUNCTION=${function}" "-DPATTERN=${pattern}"
            -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
    DEPENDS ${files} "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
    VERBATIM)
  add_custom_target(fixity_${function} DEPENDS "${output}")
endfunction()
