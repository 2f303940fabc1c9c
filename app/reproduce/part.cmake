# `hlbm reproduce` carries the files of cases/paper/, so that it works with the checkout gone.
file(GLOB paper_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/cases/paper/*.toml)
include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
hlbm_embed(hlbm_app paper_files ${paper_files})
