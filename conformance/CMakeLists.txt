fixity_library(conformance)
fixity_unit(fixity_conformance conformance FILES */*.cpp LEVEL -O1)
target_link_libraries(fixity_conformance PUBLIC fixity_fuzz)
