# cmake --install, find_package(hlbm) and the Debian package.

include(CMakePackageConfigHelpers)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/hlbm)

install(TARGETS hlbm_common hlbm_solver hlbm_analysis EXPORT hlbm)
install(DIRECTORY common/include/ solver/include/ analysis/include/ TYPE INCLUDE)
if(TARGET hlbm_report)
  install(TARGETS hlbm_experiment hlbm_report EXPORT hlbm)
  install(DIRECTORY experiment/include/ report/include/ TYPE INCLUDE)
endif()
install(EXPORT hlbm NAMESPACE hlbm:: FILE hlbm-targets.cmake DESTINATION ${config_folder})
# Each release serves the programs of all earlier ones, back to the first.
write_basic_package_version_file(hlbm-config-version.cmake COMPATIBILITY AnyNewerVersion)
file(APPEND ${PROJECT_BINARY_DIR}/hlbm-config-version.cmake [[
if(PACKAGE_FIND_VERSION_COUNT GREATER 1 AND PACKAGE_FIND_VERSION VERSION_LESS 0.1 AND
   NOT PACKAGE_FIND_VERSION_RANGE)
  set(PACKAGE_VERSION_COMPATIBLE FALSE)
endif()
]])
install(FILES cmake/hlbm-config.cmake cmake/dependencies.cmake
              ${PROJECT_BINARY_DIR}/hlbm-config-version.cmake
        DESTINATION ${config_folder})

if(HLBM_APP)
  install(TARGETS hlbm)
  install(DIRECTORY cases DESTINATION ${CMAKE_INSTALL_DATADIR}/hlbm)
  install(DIRECTORY docs TYPE DOC PATTERN hlbm.1 EXCLUDE)
  install(FILES README.md CONTRIBUTING.md CITATION.cff TYPE DOC)

  set(man_page ${PROJECT_BINARY_DIR}/hlbm.1.gz)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS docs/hlbm.1)
  file(ARCHIVE_CREATE OUTPUT ${man_page} PATHS ${PROJECT_SOURCE_DIR}/docs/hlbm.1 FORMAT raw
       COMPRESSION GZip)
  install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  include(cmake/notices.cmake)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The hlbm project")
set(CPACK_PACKAGE_DESCRIPTION
  "Simulates compressible flow, and sets each run beside the linear theory of its scheme.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# For sweeps on several machines, and for programs that link the libraries.
string(JOIN ", " CPACK_DEBIAN_PACKAGE_SUGGESTS openmpi-bin pkgconf libarpack2-dev libfftw3-dev
       libfmt-dev liblapack-dev libtomlplusplus-dev libvtk9-dev zlib1g-dev)
include(CPack)
