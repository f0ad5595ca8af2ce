find_path(CLI11_INCLUDE CLI/CLI.hpp REQUIRED)
add_library(fixity_cli OBJECT)
fixity_configure(fixity_cli)
fixity_unit(fixity_cli commands COLD FILES *.cpp EXCEPT main)
fixity_unit(fixity_cli main COLD FILES main.cpp)
target_include_directories(fixity_cli SYSTEM PRIVATE "${CLI11_INCLUDE}")
target_link_libraries(fixity_cli PRIVATE fmt::fmt)
fixity_program(fixity_command fixity_cli fixity_conformance fixity_campaign fmt::fmt)
set_target_properties(fixity_command PROPERTIES OUTPUT_NAME fixity)
install(TARGETS fixity_command)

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
