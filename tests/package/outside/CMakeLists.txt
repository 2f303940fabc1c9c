# A project outside hlbm that uses its libraries, installed or fetched from HLBM_GIT_URL.
cmake_minimum_required(VERSION 3.25)
project(outside LANGUAGES CXX)

if(HLBM_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(hlbm GIT_REPOSITORY ${HLBM_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(hlbm)
else()
  find_package(hlbm 0.1 REQUIRED)
endif()

add_executable(outside main.cpp)
target_link_libraries(outside PRIVATE hlbm::solver hlbm::analysis)
