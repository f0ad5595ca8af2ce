fixity_embed("${CMAKE_CURRENT_BINARY_DIR}/embedded_runners.cpp" embedded_runners
             "${CMAKE_CURRENT_SOURCE_DIR}/subjects/runners/*.*")
fixity_library(oracle "${CMAKE_CURRENT_BINARY_DIR}/embedded_runners.cpp")
add_dependencies(fixity_oracle fixity_embedded_runners)
fixity_unit(fixity_oracle references FILES *.cpp trees/*.cpp references/*.cpp shrink/*.cpp LEVEL -O1)
fixity_unit(fixity_oracle tables FILES tables/*.cpp)
fixity_unit(fixity_oracle subjects FILES subjects/*.cpp subjects/process/*.cpp LEVEL -O1)
fixity_unit(fixity_oracle tree_replies FILES replies/trees/*.cpp)
fixity_unit(fixity_oracle replies FILES replies/*.cpp replies/source/*.cpp replies/values/*.cpp LEVEL -O1)
fixity_unit(fixity_oracle meaning FILES replies/meaning/*.cpp replies/two/*.cpp LEVEL -O1)
fixity_unit(fixity_oracle findings FILES findings/*.cpp reports/*.cpp LEVEL -O1)
target_link_libraries(fixity_oracle PUBLIC fixity_parsers ${CMAKE_DL_LIBS}
                      "$<BUILD_INTERFACE:${EXPAT_LIBRARY};${YAML_LIBRARY}>" "$<INSTALL_INTERFACE:expat;yaml>")
