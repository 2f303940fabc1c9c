# The plotly that Python would import is found, wherever it is installed.
set(site ${CMAKE_CURRENT_BINARY_DIR}/plotly-site)
file(WRITE ${site}/plotly/__init__.py "")
file(WRITE ${site}/plotly/package_data/plotly.min.js "")
set(ENV{PYTHONPATH} ${site})
include(${CMAKE_CURRENT_LIST_DIR}/../../cmake/plotly.cmake)
if(NOT HLBM_PLOTLY_JS STREQUAL ${site}/plotly/package_data/plotly.min.js)
  message(FATAL_ERROR "found ${HLBM_PLOTLY_JS}")
endif()
