# Uses hlbm as someone else would: installed and then moved, or fetched from a git repository.

set(scratch ${BUILD}/tests/package/${WAY})
file(REMOVE_RECURSE ${scratch})
file(MAKE_DIRECTORY ${scratch})

function(run)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY ${scratch} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

if(WAY STREQUAL "installed")
  run(${CMAKE_COMMAND} --install ${BUILD} --prefix ${scratch}/first)
  file(RENAME ${scratch}/first ${scratch}/prefix)
  run(prefix/bin/hlbm new vortex OUTPUT_FILE ${scratch}/v.toml)
  run(prefix/bin/hlbm run v.toml --set grid.cells=32 --set time.steps=10 --out run --quiet)
  if(NOT EXISTS ${scratch}/run/report.html)
    message(FATAL_ERROR "the installed hlbm wrote no report")
  endif()
  set(where -DCMAKE_PREFIX_PATH=${scratch}/prefix)
else()
  # A repository of its own holds the sources as they are now, committed or not.
  foreach(part CMakeLists.txt cmake common solver analysis)
    file(COPY ${SOURCE}/${part} DESTINATION ${scratch}/repository)
  endforeach()
  set(git git -C repository -c user.name=test -c user.email= -c commit.gpgsign=false)
  run(${git} init --quiet --initial-branch main)
  run(${git} add .)
  run(${git} commit --quiet --no-verify --message sources)
  set(where -DHLBM_GIT_URL=file://${scratch}/repository)
endif()

cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
run(${CMAKE_COMMAND} -S ${SOURCE}/tests/package/outside -B build -G ${GENERATOR} --log-level=WARNING
    -DCMAKE_CXX_COMPILER=${COMPILER} ${where})
run(${CMAKE_COMMAND} --build build --parallel ${cores})
run(build/outside)
file(REMOVE_RECURSE ${scratch})
