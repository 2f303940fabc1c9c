# find_package(hlbm) gives hlbm::solver and hlbm::analysis.

include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/hlbm-targets.cmake)
