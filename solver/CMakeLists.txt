find_package(fmt REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(PkgConfig REQUIRED)
pkg_check_modules(MUPARSER REQUIRED IMPORTED_TARGET GLOBAL muparser)
find_package(VTK 9 REQUIRED QUIET COMPONENTS CommonCore CommonDataModel IOXML IOXMLParser)

hlbm_add_library(solver)
target_link_libraries(hlbm_solver
  PUBLIC hlbm::common
  PRIVATE fmt::fmt OpenMP::OpenMP_CXX PkgConfig::MUPARSER
          VTK::CommonCore VTK::CommonDataModel VTK::IOXML VTK::IOXMLParser)
