# What `cmake --install` installs, and so what the archive and the Debian package hold.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS modgroup modgroup-gateway modgroup-worker COMPONENT programs)

file(GLOB interfaces CONFIGURE_DEPENDS clients/gap/*.g clients/pari/*.gp)
install(FILES ${interfaces} DESTINATION ${CMAKE_INSTALL_DATADIR}/modgroup COMPONENT programs)

foreach(pair "bash;bash-completion/completions/modgroup" "zsh;zsh/vendor-completions/_modgroup"
             "fish;fish/vendor_completions.d/modgroup.fish")
  list(POP_FRONT pair shell path)
  cmake_path(GET path PARENT_PATH folder)
  cmake_path(GET path FILENAME name)
  install(CODE "execute_process(COMMAND \"$<TARGET_FILE:modgroup>\" completion ${shell}
                OUTPUT_FILE \"${PROJECT_BINARY_DIR}/completion.${shell}\" COMMAND_ERROR_IS_FATAL ANY)"
          COMPONENT programs)
  install(FILES ${PROJECT_BINARY_DIR}/completion.${shell} RENAME ${name}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/${folder} COMPONENT programs)
endforeach()

# The contract, and the C++ client.
install(DIRECTORY proto/modgroup DESTINATION ${CMAKE_INSTALL_DATADIR}/modgroup/proto)
install(DIRECTORY clients/cpp/include/ ${PROJECT_BINARY_DIR}/generated/ TYPE INCLUDE
        FILES_MATCHING PATTERN "*.h")
install(TARGETS modgroup_client modgroup_grpc modgroup_proto)
set(config ${CMAKE_INSTALL_LIBDIR}/cmake/modgroup)
configure_package_config_file(deploy/cmake/modgroupConfig.cmake.in modgroupConfig.cmake
                              INSTALL_DESTINATION ${config}
                              PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(modgroupConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/modgroupConfig.cmake
              ${PROJECT_BINARY_DIR}/modgroupConfigVersion.cmake DESTINATION ${config})

# The Python client, for the system's interpreter. Its schema is generated from the .proto files.
find_program(SYSTEM_PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH)
execute_process(COMMAND ${SYSTEM_PYTHON} -c "import google.protobuf" RESULT_VARIABLE lacks_protobuf
                ERROR_QUIET)
if(NOT lacks_protobuf)
  install(CODE "execute_process(COMMAND ${SYSTEM_PYTHON}
                \"${PROJECT_SOURCE_DIR}/clients/python/generate.py\" COMMAND_ERROR_IS_FATAL ANY)")
  install(DIRECTORY clients/python/modgroup DESTINATION lib/python3/dist-packages
          PATTERN __pycache__ EXCLUDE)
endif()

install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)
