fixity_library(conformance)
fixity_unit(fixity_conformance conformance COLD FILES *.cpp infer/*.cpp)
find_package(Threads REQUIRED)
target_link_libraries(fixity_conformance PUBLIC fixity_fuzz PRIVATE Threads::Threads)
