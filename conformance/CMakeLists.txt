fixity_library(conformance)
fixity_unit(fixity_conformance conformance COLD FILES */*.cpp)
target_link_libraries(fixity_conformance PUBLIC fixity_fuzz)
