find_package(CLI11 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(nlohmann_json REQUIRED)
find_package(spdlog REQUIRED)

# Everything but main(), so that tests and benchmarks can link it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/app/main\\.cpp$")
add_library(hlbm_app STATIC ${sources})
hlbm_configure_target(hlbm_app)
hlbm_join_sources(hlbm_app)
target_link_libraries(hlbm_app
  PUBLIC hlbm::solver hlbm::analysis fmt::fmt nlohmann_json::nlohmann_json OpenMP::OpenMP_CXX
  PRIVATE CLI11::CLI11 Eigen3::Eigen spdlog::spdlog)

set_source_files_properties(cli.cpp PROPERTIES
  COMPILE_DEFINITIONS HLBM_VERSION="${PROJECT_VERSION}"
  # CLI11 is large and runs once: not optimising it shortens the build.
  COMPILE_OPTIONS -O0)

# The cases that `hlbm new` prints.
include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
set(cases ${PROJECT_SOURCE_DIR}/cases)
file(GLOB examples CONFIGURE_DEPENDS ${cases}/*.toml)
file(GLOB sweeps CONFIGURE_DEPENDS ${cases}/experiments/*.toml ${cases}/paper/study-*.toml)
hlbm_embed(hlbm_app shipped_cases ${examples} ${sweeps})

add_executable(hlbm main.cpp)
hlbm_configure_target(hlbm)
target_link_libraries(hlbm PRIVATE hlbm_app)
set_target_properties(hlbm PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A part of the app that needs more (a library, embedded files) says so in a part.cmake.
file(GLOB parts CONFIGURE_DEPENDS */part.cmake)
foreach(part IN LISTS parts)
  include(${part})
endforeach()
