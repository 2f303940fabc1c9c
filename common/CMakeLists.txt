find_package(fmt REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

hlbm_add_library(common)
target_link_libraries(hlbm_common PRIVATE fmt::fmt tomlplusplus::tomlplusplus OpenMP::OpenMP_CXX)
