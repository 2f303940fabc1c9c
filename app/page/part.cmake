# Every page carries plotly.js, gzipped: 2.5 MB in base64 in place of 8.7 MB.
find_file(HLBM_PLOTLY_JS NAMES plotly.js plotly.min.js PATHS /usr/share/python3-plotly
          DOC "The plotly.js bundle that pages embed (Debian: python3-plotly)" REQUIRED)
set(plotly_gz ${CMAKE_CURRENT_BINARY_DIR}/plotly.js.gz)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${HLBM_PLOTLY_JS})
if(${HLBM_PLOTLY_JS} IS_NEWER_THAN ${plotly_gz})
  file(ARCHIVE_CREATE OUTPUT ${plotly_gz} PATHS ${HLBM_PLOTLY_JS} FORMAT raw COMPRESSION GZip)
endif()

include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
hlbm_embed(hlbm_app page_files ${plotly_gz}
           ${CMAKE_CURRENT_LIST_DIR}/page.css
           ${CMAKE_CURRENT_LIST_DIR}/page.js
           ${CMAKE_CURRENT_LIST_DIR}/figures.js)
