find_package(Eigen3 REQUIRED NO_MODULE)

hlbm_add_library(analysis)
target_link_libraries(hlbm_analysis
  PUBLIC hlbm::common
  PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> fmt::fmt OpenMP::OpenMP_CXX PkgConfig::FFTW3
          PkgConfig::ARPACK LAPACK::LAPACK)
set_source_files_properties(linearisation.cpp PROPERTIES
  COMPILE_OPTIONS "${hlbm_optimise_less};-ftree-vectorize")
