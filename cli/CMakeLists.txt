find_path(CLI11_INCLUDE CLI/CLI.hpp REQUIRED)
fixity_program(fixity_command)
fixity_unit(fixity_command commands FILES *.cpp EXCEPT main LEVEL -O1)
fixity_unit(fixity_command main FILES main.cpp LEVEL -O1)
target_include_directories(fixity_command SYSTEM PRIVATE "${CLI11_INCLUDE}")
target_link_libraries(fixity_command PRIVATE fixity_conformance fixity_campaign)
set_target_properties(fixity_command PROPERTIES OUTPUT_NAME fixity)
if(FIXITY_STATIC AND NOT APPLE)
  target_sources(fixity_command PRIVATE ../parsers/system/older_glibc.c)
  target_link_options(fixity_command PRIVATE -static-libstdc++ -static-libgcc)
endif()
install(TARGETS fixity_command COMPONENT command)

# The man page and the completions come from the same table as --help.
set(share "${PROJECT_BINARY_DIR}/share")
add_custom_command(TARGET fixity_command POST_BUILD
  COMMAND "${CMAKE_COMMAND}" -E make_directory "${share}"
  COMMAND fixity_command manual > "${share}/fixity.1"
  COMMAND fixity_command completion bash > "${share}/fixity"
  COMMAND fixity_command completion zsh > "${share}/_fixity"
  COMMAND fixity_command completion fish > "${share}/fixity.fish")
install(FILES "${share}/fixity.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${share}/fixity" DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(FILES "${share}/_fixity" DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions")
install(FILES "${share}/fixity.fish" DESTINATION "${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d")
