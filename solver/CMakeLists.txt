hlbm_add_library(solver)
target_link_libraries(hlbm_solver
  PUBLIC hlbm::common
  PRIVATE fmt::fmt OpenMP::OpenMP_CXX PkgConfig::MUPARSER ZLIB::ZLIB
          VTK::CommonCore VTK::CommonDataModel VTK::IOXML VTK::IOXMLParser)
