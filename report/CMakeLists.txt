find_package(nlohmann_json REQUIRED)

hlbm_add_library(report)
target_link_libraries(hlbm_report
  PUBLIC hlbm::experiment
  PRIVATE fmt::fmt $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> OpenMP::OpenMP_CXX)
target_compile_options(hlbm_report PRIVATE ${hlbm_optimise_less})

# Every page carries plotly.js, gzipped.
include(${PROJECT_SOURCE_DIR}/cmake/plotly.cmake)
file(REAL_PATH ${HLBM_PLOTLY_JS} plotly)
set(plotly_gz ${CMAKE_CURRENT_BINARY_DIR}/plotly.js.gz)
file(ARCHIVE_CREATE OUTPUT ${plotly_gz}.new PATHS ${plotly} FORMAT raw COMPRESSION GZip MTIME 2000-01-01)
file(COPY_FILE ${plotly_gz}.new ${plotly_gz} ONLY_IF_DIFFERENT)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${plotly})
hlbm_embed(hlbm_report page_files ${plotly_gz} page/page.css page/page.js page/figures.js
  page/saving.js)

# `hlbm reproduce` carries the files of cases/paper/, so that it works with the checkout gone.
file(GLOB paper_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/cases/paper/*.toml)
hlbm_embed(hlbm_report paper_files ${paper_files})
