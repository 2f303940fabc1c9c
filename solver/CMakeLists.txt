find_package(Eigen3 REQUIRED NO_MODULE)

hlbm_add_library(solver)
target_link_libraries(hlbm_solver
  PUBLIC hlbm::common
  PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> fmt::fmt OpenMP::OpenMP_CXX ZLIB::ZLIB)
# The rules of the sides are deep nests of small functions, which compile sooner if inlined early.
target_compile_options(hlbm_solver PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=early-inlining-insns=100>)
set_source_files_properties(step/trace.cpp PROPERTIES COMPILE_OPTIONS
  "${hlbm_optimise_less};$<$<CXX_COMPILER_ID:GNU>:--param=early-inlining-insns=6>")
# These kernels then compile in a third of the time. Those of a plane would lose 2% of their speed.
set_source_files_properties(volume/kernels.simd.cpp PROPERTIES
  COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:--param=early-inlining-insns=1000>)
