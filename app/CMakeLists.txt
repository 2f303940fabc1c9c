find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(spdlog REQUIRED)

# Everything but main(), so that tests and benchmarks can link it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/app/main\\.cpp$")
add_library(hlbm_app STATIC ${sources})
hlbm_configure_target(hlbm_app)
hlbm_join_sources(hlbm_app)
target_link_libraries(hlbm_app
  PUBLIC hlbm::report fmt::fmt nlohmann_json::nlohmann_json OpenMP::OpenMP_CXX
  PRIVATE CLI11::CLI11 spdlog::spdlog)
target_compile_options(hlbm_app PRIVATE ${hlbm_optimise_less})

set_source_files_properties(cli.cpp PROPERTIES
  COMPILE_DEFINITIONS HLBM_VERSION="${PROJECT_VERSION}"
  # CLI11 is large and runs once: not optimising it shortens the build.
  COMPILE_OPTIONS -O0)

# The cases that `hlbm new` prints.
set(cases ${PROJECT_SOURCE_DIR}/cases)
file(GLOB examples CONFIGURE_DEPENDS ${cases}/*.toml)
file(GLOB sweeps CONFIGURE_DEPENDS ${cases}/experiments/*.toml ${cases}/studies/*.toml
     ${cases}/paper/study-*.toml)
hlbm_embed(hlbm_app shipped_cases ${examples} ${sweeps})

add_executable(hlbm main.cpp)
hlbm_configure_target(hlbm)
target_link_libraries(hlbm PRIVATE hlbm_app)
set_target_properties(hlbm PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

option(HLBM_MPI "Share studies and sweeps among MPI ranks, if MPI is found" ON)
if(HLBM_MPI)
  find_package(MPI COMPONENTS C)
endif()
if(HLBM_MPI AND MPI_C_FOUND)
  set_property(SOURCE process/ranks.cpp APPEND PROPERTY COMPILE_DEFINITIONS
               HLBM_MPI OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  target_link_libraries(hlbm_app PRIVATE MPI::MPI_C)
  # Tells the tests how to start two ranks.
  target_compile_definitions(hlbm_app INTERFACE HLBM_MPIEXEC="${MPIEXEC_EXECUTABLE}")
endif()
