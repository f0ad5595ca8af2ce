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

# What the references may share.
fixity_library(core "${CMAKE_CURRENT_BINARY_DIR}/embedded_dialects.cpp"
                    "${CMAKE_CURRENT_BINARY_DIR}/embedded_seeds.cpp")
fixity_unit(fixity_core files FILES text/document.cpp dialect/table_file.cpp LEVEL -O1)
fixity_unit(fixity_core core FILES system/*.cpp text/*.cpp dialect/*.cpp core/*.cpp EXCEPT "document|table_file")
target_link_libraries(fixity_core PUBLIC Threads::Threads)
add_dependencies(fixity_core fixity_embedded_dialects fixity_embedded_seeds)

fixity_library(parsers)
fixity_unit(fixity_parsers print FILES print/*.cpp *.cpp calculator/*.cpp simplified_js/*.cpp)

# Each reference is a library of its own, and tests/test_independence.py reads what each one links.
foreach(reference pratt shunting tree_sitter)
  fixity_library(${reference}_reference)
  # Most of their loops run once or twice, so unrolling those only adds a prologue.
  fixity_unit(fixity_${reference}_reference ${reference} FILES ${reference}/*.cpp simplified_js/${reference}/*.cpp
              OPTIONS -fno-unroll-loops)
  target_link_libraries(fixity_${reference}_reference PUBLIC fixity_core)
  target_link_libraries(fixity_parsers PUBLIC fixity_${reference}_reference)
endforeach()
target_link_libraries(fixity_tree_sitter_reference PUBLIC fixity_tree_sitter)
