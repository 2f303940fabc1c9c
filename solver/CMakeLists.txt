find_package(Eigen3 REQUIRED NO_MODULE)

hlbm_add_library(solver)
target_link_libraries(hlbm_solver
  PUBLIC hlbm::common
  PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> fmt::fmt OpenMP::OpenMP_CXX ZLIB::ZLIB)
# The rules of the sides are deep nests of small functions, which compile sooner if inlined early.
target_compile_options(hlbm_solver PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=early-inlining-insns=100>)
