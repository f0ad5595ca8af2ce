# The peers' side of the oracle. scripts/bench --detection builds these in its scratch copy.
fixity_program(fixity-peer-lines peer.cpp)
target_compile_definitions(fixity-peer-lines PRIVATE PEER_READS_LINES)
target_link_libraries(fixity-peer-lines PRIVATE fixity_oracle)

# The references with libFuzzer's default instrumentation. These faults need no sanitizer, and
# without one the peer runs several times as fast.
add_library(fixity_peer_covered OBJECT EXCLUDE_FROM_ALL)
fixity_configure(fixity_peer_covered)
set_target_properties(fixity_peer_covered PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
set(parsers "${PROJECT_SOURCE_DIR}/parsers")
fixity_unit(fixity_peer_covered covered OPTIONS -fsanitize=fuzzer-no-link
            FILES peer.cpp "${parsers}/pratt/*.cpp" "${parsers}/shunting/*.cpp" "${parsers}/tree_sitter/*.cpp"
                  "${parsers}/simplified_js/*/*.cpp")
add_executable(fixity-peer-libfuzzer $<TARGET_OBJECTS:fixity_peer_covered>)
target_link_libraries(fixity-peer-libfuzzer PRIVATE fixity_oracle -fsanitize=fuzzer)
set_target_properties(fixity-peer-lines fixity-peer-libfuzzer PROPERTIES EXCLUDE_FROM_ALL ON LINKER_LANGUAGE CXX)

# Compiled here only so that the linter and the warnings see it.
add_library(fixity_planted OBJECT planted.cpp)
fixity_configure(fixity_planted)
