add_library(test_plain STATIC plain_steps.cpp)
hlbm_configure_target(test_plain)
target_link_libraries(test_plain PUBLIC hlbm::solver)
