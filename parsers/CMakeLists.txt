fixity_embed("${CMAKE_CURRENT_BINARY_DIR}/embedded_dialects.cpp" embedded_dialects
             "${PROJECT_SOURCE_DIR}/corpus/dialects/*.toml")
fixity_embed("${CMAKE_CURRENT_BINARY_DIR}/embedded_seeds.cpp" embedded_seeds
             "${PROJECT_SOURCE_DIR}/corpus/seeds/*.txt")

# The generated grammars and the runtime. The fuzz targets use these uninstrumented too: coverage
# of someone else's LR driver would only slow them and blur their feedback.
add_library(fixity_tree_sitter STATIC
  tree_sitter/generated/parser.c simplified_js/tree_sitter/generated/parser.c)
set_target_properties(fixity_tree_sitter PROPERTIES POSITION_INDEPENDENT_CODE ON)
install(TARGETS fixity_tree_sitter EXPORT fixity ARCHIVE)
if(TREE_SITTER_SOURCE)
  target_sources(fixity_tree_sitter PRIVATE "${TREE_SITTER_SOURCE}/lib.c")
  target_include_directories(fixity_tree_sitter PRIVATE "${TREE_SITTER_INCLUDE}" "${TREE_SITTER_SOURCE}")
  target_compile_definitions(fixity_tree_sitter PRIVATE _DEFAULT_SOURCE)
else()
  target_link_libraries(fixity_tree_sitter PUBLIC ${TREE_SITTER_LIBRARY})
endif()

fixity_library(parsers "${CMAKE_CURRENT_BINARY_DIR}/embedded_dialects.cpp"
                       "${CMAKE_CURRENT_BINARY_DIR}/embedded_seeds.cpp")
fixity_unit(fixity_parsers core FILES text/*.cpp dialect/*.cpp core/*.cpp print/*.cpp *.cpp EXCEPT "document|table_file")
fixity_unit(fixity_parsers files COLD FILES text/document.cpp dialect/table_file.cpp calculator/*.cpp)
# Most loops of the references run once or twice, so unrolling them only adds a prologue.
fixity_unit(fixity_parsers references FILES pratt/*.cpp shunting/*.cpp tree_sitter/*.cpp OPTIONS -fno-unroll-loops)
fixity_unit(fixity_parsers simplified_js FILES simplified_js/*.cpp simplified_js/*/*.cpp OPTIONS -O1)
target_link_libraries(fixity_parsers PUBLIC fixity_tree_sitter Threads::Threads)
add_dependencies(fixity_parsers fixity_embedded_dialects fixity_embedded_seeds)
