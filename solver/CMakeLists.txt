find_package(fmt REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

hlbm_add_library(solver)
target_link_libraries(hlbm_solver PUBLIC hlbm::common PRIVATE fmt::fmt OpenMP::OpenMP_CXX)
