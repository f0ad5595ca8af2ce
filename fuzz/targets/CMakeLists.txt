# The libFuzzer targets, with a sanitized copy of the code that they reach. They link no prebuilt
# C++ library, so they also build against libc++.
add_custom_target(fixity_targets)
if(FIXITY_FUZZING_ENGINE)
  separate_arguments(link_flags NATIVE_COMMAND "${FIXITY_FUZZING_ENGINE}")
else()
  include(CheckCXXSourceCompiles)
  set(CMAKE_REQUIRED_LINK_OPTIONS -fsanitize=fuzzer,address,undefined)
  check_cxx_source_compiles([[
    extern "C" int LLVMFuzzerTestOneInput(const unsigned char*, unsigned long) { return 0; }
  ]] FIXITY_HAS_LIBFUZZER)
  if(NOT FIXITY_HAS_LIBFUZZER)
    message(STATUS "This compiler has no libFuzzer, so `fixity fuzz` will run without it")
    return()
  endif()
  set(link_flags -fsanitize=fuzzer,address,undefined)
  set(compile_flags -O1 -gline-tables-only -fno-omit-frame-pointer -fsanitize=address,undefined
                    -fno-sanitize=vptr,function -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  # The depth of the stack varies with where it happens to start, and a seeded run must repeat.
  set(coverage -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,stack-depth)
endif()

function(fixity_sanitize target)
  fixity_configure(${target})
  target_compile_options(${target} PRIVATE ${compile_flags} ${ARGN})
endfunction()

set(root "${PROJECT_SOURCE_DIR}")
set(embedded "${PROJECT_BINARY_DIR}/parsers/embedded_dialects.cpp" "${PROJECT_BINARY_DIR}/parsers/embedded_seeds.cpp")
set_source_files_properties(${embedded} PROPERTIES GENERATED ON)
add_library(fixity_sanitized STATIC ${embedded})
fixity_sanitize(fixity_sanitized)
target_link_libraries(fixity_sanitized PUBLIC fixity_tree_sitter)
add_dependencies(fixity_sanitized fixity_embedded_dialects fixity_embedded_seeds)
set_target_properties(fixity_sanitized PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
# Only the first copy of a file is of use to an editor.
set(FIXITY_UNITY ON)

# The code under test gives coverage. The code that generates and judges inputs does not.
set(parsers "${root}/parsers")
fixity_unit(fixity_sanitized references OPTIONS ${coverage} EXCEPT "tdop|format_names" FILES "${parsers}/*.cpp"
            "${parsers}/pratt/*.cpp" "${parsers}/shunting/*.cpp" "${parsers}/tree_sitter/*.cpp"
            "${parsers}/simplified_js/*/*.cpp")
set(loader "${parsers}/system/*.cpp" "${parsers}/text/*.cpp" "${parsers}/dialect/*.cpp")
fixity_unit(fixity_sanitized printer FILES "${parsers}/core/*.cpp" "${parsers}/print/*.cpp")
fixity_unit(fixity_sanitized core FILES ${loader} OPTIONS -O0)  # Nobody else links these, so their order is fixed.
set(oracle examiner findings/cell findings/example_place findings/explain findings/finding references/* trees/* shrink/*shrinks)
list(TRANSFORM oracle REPLACE ".+" "${root}/oracle/\\0.cpp")
fixity_unit(fixity_sanitized harness EXCEPT "dense_generator|example_inputs|offences|dictionary|enumerator|enumerator_reaches" FILES ${oracle}
            ../generate/*.cpp ../engines/contexts.cpp ../engines/tabled_input.cpp ../campaign/messages.cpp)

add_library(fixity_harness STATIC harness.cpp)
fixity_sanitize(fixity_harness)
target_link_libraries(fixity_harness PUBLIC fixity_sanitized)

function(fixity_fuzz_target name)
  string(REPLACE "_" "-" target "fixity-fuzz-${name}")
  add_executable(${target} ${ARGN} ${name}.cpp)
  fixity_sanitize(${target} -O0)
  target_link_libraries(${target} PRIVATE fixity_harness ${link_flags})
endfunction()

foreach(name text table program)
  fixity_fuzz_target(${name})
  add_dependencies(fixity_targets fixity-fuzz-${name})
  install(TARGETS fixity-fuzz-${name} DESTINATION "${CMAKE_INSTALL_LIBEXECDIR}/fixity" COMPONENT command)
endforeach()

# The readers of files and replies. No campaign needs these, so they are built on request, with a
# copy of the loader that gives coverage.
add_library(fixity_readers OBJECT EXCLUDE_FROM_ALL)
fixity_sanitize(fixity_readers ${coverage})
set_target_properties(fixity_readers PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
fixity_unit(fixity_readers loader FILES ${loader})
fixity_unit(fixity_readers readers FILES "${root}/oracle/findings/case_file.cpp" "${root}/oracle/findings/baseline_file.cpp"
            "${root}/oracle/findings/gaps.cpp"
            "${root}/oracle/replies/trees/raw_tree.cpp" "${root}/oracle/replies/trees/words.cpp"
            "${root}/oracle/replies/trees/json_reader.cpp" "${root}/oracle/replies/trees/*_outline.cpp"
            "${root}/oracle/subjects/subject.cpp")
foreach(name dialect_file case_file reply)
  fixity_fuzz_target(${name} EXCLUDE_FROM_ALL $<TARGET_OBJECTS:fixity_readers>)
  string(REPLACE "_" "-" target "fixity-fuzz-${name}")
  # They run where these libraries are not installed.
  target_link_libraries(${target} PRIVATE "$<IF:$<PLATFORM_ID:Linux>,-l:libexpat.a;-l:libyaml.a,${EXPAT_LIBRARY};${YAML_LIBRARY}>")
endforeach()
add_custom_target(fixity_reader_targets DEPENDS fixity-fuzz-dialect-file fixity-fuzz-case-file fixity-fuzz-reply)
