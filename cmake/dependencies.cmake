# What the libraries link. They are static, so find_package(hlbm) reads this file too.

# VTK's package configuration needs C.
if(NOT CMAKE_C_COMPILER_LOADED)
  enable_language(C)
endif()

find_package(fmt REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(tomlplusplus REQUIRED)
find_package(VTK REQUIRED QUIET COMPONENTS CommonCore CommonDataModel IOXML IOXMLParser)
find_package(ZLIB REQUIRED)

find_package(PkgConfig REQUIRED)
pkg_check_modules(FFTW3 REQUIRED IMPORTED_TARGET fftw3)
pkg_check_modules(MUPARSER REQUIRED IMPORTED_TARGET muparser)
