file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(test_support STATIC ${sources})
hlbm_configure_target(test_support)
hlbm_join_sources(test_support)
target_compile_definitions(test_support PRIVATE
  HLBM_SOURCE_DIR="${PROJECT_SOURCE_DIR}" HLBM_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(test_support PUBLIC hlbm::common PRIVATE fmt::fmt)
