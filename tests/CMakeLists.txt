find_package(Catch2 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(nlohmann_json REQUIRED)
include(Catch)

# hlbm_add_tests(FOLDER LIBRARY...): one executable from every source below FOLDER.
function(hlbm_add_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  set(target test_${folder})
  add_executable(${target} ${sources})
  hlbm_configure_target(${target})
  hlbm_join_sources(${target})
  # Test code is long and runs once: compiling it unoptimised is quicker overall.
  target_compile_options(${target} PRIVATE -O0)
  target_compile_definitions(${target} PRIVATE
    CATCH_CONFIG_FAST_COMPILE HLBM_CATCH_VERSION=${Catch2_VERSION_MAJOR})
  target_link_libraries(${target} PRIVATE ${ARGN} test_support Catch2::Catch2WithMain
                        Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json OpenMP::OpenMP_CXX)
  catch_discover_tests(${target} TEST_PREFIX "${folder}: " 
    PROPERTIES TIMEOUT 600 SKIP_REGULAR_EXPRESSION "skipped: there is no Chromium")
endfunction()

add_subdirectory(support)
add_subdirectory(plain)
hlbm_add_tests(common hlbm::common)
hlbm_add_tests(solver test_plain)
hlbm_add_tests(analysis hlbm::analysis hlbm::solver)
if(HLBM_APP)
  add_subdirectory(validation)
  hlbm_add_tests(experiment hlbm::experiment test_plain test_validation)
  hlbm_add_tests(report hlbm::report)
  hlbm_add_tests(app hlbm_app)
  add_dependencies(test_report hlbm)
  add_dependencies(test_app hlbm)
  foreach(folder report app)
    set(name "${folder}: without Chromium, each test of a page is skipped")
    add_test(NAME ${name} COMMAND test_${folder} [browser])
    set_tests_properties(${name} PROPERTIES
      ENVIRONMENT_MODIFICATION "CI=unset:;HLBM_CHROMIUM=set:/absent"
      PASS_REGULAR_EXPRESSION "skipped.*skipped" FAIL_REGULAR_EXPRESSION "FAILED")
  endforeach()
  add_subdirectory(bench)
endif()
if(HLBM_PYTHON)
  add_subdirectory(python)
endif()
add_subdirectory(fuzz)
add_subdirectory(package)
