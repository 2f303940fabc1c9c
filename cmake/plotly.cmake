# Finds HLBM_PLOTLY_JS. Debian keeps it in one of two places, and conda and pip inside the Python
# package, wherever the build's Python or the one on PATH would import that from.
set(plotly_folders "")
if(NOT HLBM_PLOTLY_JS)
  foreach(python IN ITEMS ${Python_EXECUTABLE} python3 python)
    execute_process(
      COMMAND ${python} -c
              "import importlib.util as u; print(u.find_spec('plotly').submodule_search_locations[0])"
      OUTPUT_VARIABLE folder OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
    list(APPEND plotly_folders ${folder})
  endforeach()
  file(GLOB in_conda $ENV{CONDA_PREFIX}/lib/python3*/site-packages/plotly)
  list(APPEND plotly_folders ${in_conda})
  list(TRANSFORM plotly_folders APPEND /package_data)
endif()
find_file(HLBM_PLOTLY_JS NAMES plotly.min.js plotly.js HINTS ${plotly_folders}
          PATHS /usr/share/python3-plotly /usr/lib/python3/dist-packages/plotly/package_data
          DOC "The plotly.js bundle that pages embed (Debian: python3-plotly)"
          NO_CMAKE_FIND_ROOT_PATH REQUIRED)
