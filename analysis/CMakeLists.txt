find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(PkgConfig REQUIRED)
pkg_check_modules(FFTW3 REQUIRED IMPORTED_TARGET GLOBAL fftw3)

hlbm_add_library(analysis)
target_link_libraries(hlbm_analysis
  PUBLIC hlbm::common
  PRIVATE Eigen3::Eigen fmt::fmt OpenMP::OpenMP_CXX PkgConfig::FFTW3)
