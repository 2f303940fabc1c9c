#include "common/physics/simd/isa.hpp"

#include <cstdlib>
#include <string>

#include "hlbm/case.hpp"

namespace hlbm {

std::string_view name_of(Isa isa) {
  switch (isa) {
    case Isa::avx512: return "avx512";
    case Isa::avx2: return "avx2";
    case Isa::baseline: break;
  }
  return "baseline";
}

std::vector<Isa> supported_isas() {
  std::vector<Isa> sets{Isa::baseline};
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    sets.push_back(Isa::avx2);
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl")) {
      sets.push_back(Isa::avx512);
    }
  }
#endif
#if defined(HLBM_ONLY_ISA)
  std::erase_if(sets, [](Isa isa) { return isa != Isa::HLBM_ONLY_ISA; });
  if (sets.empty()) {
    throw InputError("this hlbm was built for " + std::string(name_of(Isa::HLBM_ONLY_ISA)) +
                     " alone, which this processor lacks; build it without HLBM_ONLY_ISA");
  }
#endif
  return sets;
}

Isa best_isa() {
  const auto sets = supported_isas();
  const char* wanted = std::getenv("HLBM_ISA");
  if (wanted == nullptr || *wanted == '\0') return sets.back();
  std::string names;
  for (const Isa isa : sets) {
    if (name_of(isa) == wanted) return isa;
    names += (names.empty() ? "" : ", ") + std::string(name_of(isa));
  }
  throw InputError("HLBM_ISA is \"" + std::string(wanted) + "\", but this processor runs only " +
                   names);
}

}  // namespace hlbm
