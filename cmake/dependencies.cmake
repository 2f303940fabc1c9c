# What the libraries link. They are static, so find_package(hlbm) reads this file too.
# It leaves those that it cannot find in hlbm_missing, for the includer to judge.
set(hlbm_missing "")

macro(hlbm_find package)
  find_package(${package} QUIET ${ARGN})
  if(NOT ${package}_FOUND)
    list(APPEND hlbm_missing ${package})
  endif()
endmacro()

macro(hlbm_find_module prefix module)
  if(PkgConfig_FOUND)
    pkg_check_modules(${prefix} QUIET IMPORTED_TARGET ${module})
  endif()
  if(NOT ${prefix}_FOUND)
    list(APPEND hlbm_missing ${module})
  endif()
endmacro()

# VTK's package configuration needs C.
if(NOT CMAKE_C_COMPILER_LOADED)
  include(CheckLanguage)
  check_language(C)
  if(NOT CMAKE_C_COMPILER)
    set(hlbm_missing "a C compiler")
    return()
  endif()
  enable_language(C)
endif()

hlbm_find(fmt)
hlbm_find(LAPACK)
hlbm_find(OpenMP COMPONENTS CXX)
hlbm_find(tomlplusplus)
hlbm_find(VTK COMPONENTS CommonCore CommonDataModel IOGeometry IOLegacy IOXML IOXMLParser)
hlbm_find(ZLIB)

hlbm_find(PkgConfig)
hlbm_find_module(ARPACK arpack)
hlbm_find_module(FFTW3 fftw3)
