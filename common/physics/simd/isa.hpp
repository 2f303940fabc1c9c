// The instruction sets for which kernels are built, and the choice among them at run time.
//
// A source named *.simd.cpp is compiled once for each set, with HLBM_ISA defined as its name. It
// defines its entry points in namespace hlbm::HLBM_ISA, and callers pick one with HLBM_DISPATCH.
#pragma once

#include <string_view>
#include <vector>

namespace hlbm {

enum class Isa { baseline, avx2, avx512 };

std::string_view name_of(Isa isa);

/// The sets that this build has and this processor runs, narrowest first.
std::vector<Isa> supported_isas();

/// The widest supported set, or the one that the environment variable HLBM_ISA names.
Isa best_isa();

}  // namespace hlbm

/// Declares a function in the namespace of each instruction set.
#define HLBM_DECLARE_KERNEL(...) \
  namespace baseline {           \
  __VA_ARGS__;                   \
  }                              \
  namespace avx2 {               \
  __VA_ARGS__;                   \
  }                              \
  namespace avx512 {             \
  __VA_ARGS__;                   \
  }

/// The version of a declared function for `isa`.
#if defined(HLBM_ONLY_ISA)
#define HLBM_DISPATCH(isa, name) (static_cast<void>(isa), ::hlbm::HLBM_ONLY_ISA::name)
#elif defined(__x86_64__)
#define HLBM_DISPATCH(isa, name)                       \
  ((isa) == ::hlbm::Isa::avx512 ? ::hlbm::avx512::name \
   : (isa) == ::hlbm::Isa::avx2 ? ::hlbm::avx2::name   \
                                : ::hlbm::baseline::name)
#else
#define HLBM_DISPATCH(isa, name) (static_cast<void>(isa), ::hlbm::baseline::name)
#endif
