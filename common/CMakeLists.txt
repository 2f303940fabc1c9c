hlbm_add_library(common)
target_link_libraries(hlbm_common
  PRIVATE fmt::fmt tomlplusplus::tomlplusplus OpenMP::OpenMP_CXX
          VTK::CommonCore VTK::CommonDataModel VTK::IOGeometry VTK::IOLegacy VTK::IOXML
          VTK::IOXMLParser)
