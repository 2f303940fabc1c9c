option(HLBM_MPI "Share studies and sweeps among MPI ranks, if MPI is found" ON)
if(HLBM_MPI)
  find_package(MPI COMPONENTS C)
endif()
if(HLBM_MPI AND MPI_C_FOUND)
  set_property(SOURCE ${CMAKE_CURRENT_LIST_DIR}/channel.cpp APPEND PROPERTY COMPILE_DEFINITIONS
               HLBM_MPI OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  target_link_libraries(hlbm_app PRIVATE MPI::MPI_C)
  # Tells the tests how to start two ranks.
  target_compile_definitions(hlbm_app INTERFACE HLBM_MPIEXEC="${MPIEXEC_EXECUTABLE}")
endif()
