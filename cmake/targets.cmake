# Settings that every target of the project shares.

include(GNUInstallDirs)

# Builds that look for faults keep their assertions, and are optimised less, to compile sooner.
if(HLBM_ASSERTS OR HLBM_SANITIZE OR HLBM_TSAN)
  set(hlbm_checked ON)
endif()

function(hlbm_configure_target target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wfloat-conversion -Wdouble-promotion -Wold-style-cast
    -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
    # GCC 12 gives a false alarm on "text" + std::string.
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
    $<$<BOOL:${HLBM_WERROR}>:-Werror>
    # -O3 lengthens the build and gains nothing outside the vector kernels, which ask for it.
    $<$<CONFIG:Release>:-O2>
    # GCC would spend a twentieth of its time on collecting its garbage.
    $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=524288>)
  if(HLBM_ONLY_ISA)
    target_compile_definitions(${target} PRIVATE HLBM_ONLY_ISA=${HLBM_ONLY_ISA})
  endif()
  if(HLBM_SANITIZE)
    target_compile_options(${target} PRIVATE
      -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
  if(HLBM_TSAN)
    target_compile_options(${target} PRIVATE -fsanitize=thread)
    target_link_options(${target} PUBLIC -fsanitize=thread)
  endif()
  if(hlbm_checked)
    target_compile_options(${target} PRIVATE -O1 -UNDEBUG)
  endif()
  if(HLBM_FUZZ)
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
endfunction()

# hlbm_join_sources(TARGET): compiles its sources as one unit, but for those that have options of
# their own. Each header is then read once, and each template compiled once, which more than halves
# the time of a build and of clang-tidy. So a name must be unique in its library, even a local one.
function(hlbm_join_sources target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${HLBM_UNITY} UNITY_BUILD_BATCH_SIZE 0
    UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
endfunction()

# For code that is long, and that takes little of a run's time or gains little from more.
set(hlbm_optimise_less $<$<CONFIG:Release>:-O1>)

# hlbm_add_library(NAME): hlbm::NAME from every source below the current folder. A source named
# *.simd.cpp is compiled once for each instruction set; see common/physics/simd/isa.hpp.
function(hlbm_add_library name)
  set(target hlbm_${name})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  file(GLOB_RECURSE kernels CONFIGURE_DEPENDS *.simd.cpp)
  list(FILTER sources EXCLUDE REGEX "\\.simd\\.cpp$")
  add_library(${target} STATIC ${sources})
  add_library(hlbm::${name} ALIAS ${target})
  hlbm_configure_target(${target})
  hlbm_join_sources(${target})
  # Outside the kernels, the processor orders the instructions as well as this slow pass does.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-schedule-insns2>)
  target_compile_definitions(${target} PRIVATE $<$<BOOL:${HLBM_ASSERTS}>:_GLIBCXX_ASSERTIONS>)
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  if(kernels)
    hlbm_add_kernels(${target} ${kernels})
  endif()
endfunction()

# hlbm_add_kernels(TARGET SOURCE...): the sources, once for each instruction set.
function(hlbm_add_kernels target)
  _hlbm_add_kernels(${target} baseline "" ${ARGN})
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    # Generic tuning splits unaligned loads and parks pointers in vector registers.
    _hlbm_add_kernels(${target} avx2 "-mavx2;-mfma;-mtune=haswell" ${ARGN})
    _hlbm_add_kernels(${target} avx512
                      "-mavx512f;-mavx512dq;-mavx512vl;-mfma;-mtune=skylake-avx512" ${ARGN})
  endif()
endfunction()

function(_hlbm_add_kernels target isa flags)
  if(HLBM_ONLY_ISA AND NOT isa STREQUAL HLBM_ONLY_ISA)
    return()
  endif()
  set(objects ${target}_${isa})
  add_library(${objects} OBJECT ${ARGN})
  hlbm_configure_target(${objects})
  set_target_properties(${objects} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  if(NOT isa STREQUAL "baseline")
    # Tools that read compile_commands.json see each kernel once.
    set_target_properties(${objects} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
    # Ordering the instructions before registers are allocated starts the long chains first.
    target_compile_options(${objects} PRIVATE
      "$<$<CXX_COMPILER_ID:GNU>:-fschedule-insns;-fsched-pressure>")
  endif()
  target_include_directories(${objects} PRIVATE
    ${PROJECT_SOURCE_DIR}/common/include ${CMAKE_CURRENT_SOURCE_DIR}/include)
  target_compile_definitions(${objects} PRIVATE HLBM_ISA=${isa})
  # Kernels are optimised in every build type: they count on inlining, so that no function shared
  # with the baseline is emitted with wider instructions.
  target_compile_options(${objects} PRIVATE
    ${flags} $<IF:$<BOOL:${hlbm_checked}>,-O1,-O3> -ffp-contract=fast -fno-math-errno
    -fno-trapping-math)
  if(HLBM_SANITIZE)
    # These checks keep every inlined temporary in memory, and make a kernel compile for over ten
    # times as long. Each access to the grid is still checked.
    target_compile_options(${objects} PRIVATE -fno-sanitize-address-use-after-scope
      -fno-sanitize=null,alignment,object-size,pointer-overflow,vptr)
  endif()
  target_sources(${target} PRIVATE $<TARGET_OBJECTS:${objects}>)
endfunction()
