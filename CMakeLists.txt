cmake_minimum_required(VERSION 3.25)
# C is enabled because VTK's package configuration needs it.
project(hlbm VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Hybrid lattice Boltzmann solver with built-in von Neumann analysis")

option(HLBM_APP "Build the hlbm command" ${PROJECT_IS_TOP_LEVEL})
option(HLBM_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(HLBM_WERROR "Treat warnings as errors" OFF)
option(HLBM_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/targets.cmake)

add_subdirectory(common)
add_subdirectory(solver)
add_subdirectory(analysis)
if(HLBM_APP)
  add_subdirectory(app)
endif()
if(HLBM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
