# Compiled here too, so that the linters see it.
add_library(outside_program OBJECT outside/main.cpp verdicts/main.cpp)
hlbm_configure_target(outside_program)
target_link_libraries(outside_program PRIVATE hlbm::solver hlbm::analysis)
target_include_directories(outside_program PRIVATE
  ${PROJECT_SOURCE_DIR}/experiment/include ${PROJECT_SOURCE_DIR}/report/include)

if(hlbm_checked OR NOT HLBM_APP OR NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()
foreach(way installed fetched)
  add_test(NAME "package: an outside program builds with hlbm ${way}"
    COMMAND ${CMAKE_COMMAND} -DWAY=${way} -DSOURCE=${PROJECT_SOURCE_DIR} -DBUILD=${PROJECT_BINARY_DIR}
            -DGENERATOR=${CMAKE_GENERATOR} -DCOMPILER=${CMAKE_CXX_COMPILER}
            -P ${CMAKE_CURRENT_SOURCE_DIR}/use.cmake)
endforeach()

add_test(NAME "package: finds the plotly that pip installed"
         COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/plotly.cmake)
