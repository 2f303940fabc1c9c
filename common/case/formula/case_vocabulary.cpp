#include "common/case/formula/case_vocabulary.hpp"

#include <cmath>

#include "common/case/units.hpp"

namespace hlbm {

Vocabulary vocabulary_of(const Case& c, std::vector<std::string> variables) {
  Case unit = c;
  unit.scheme.theta = 1;
  const Model model = make_model(unit);
  const Units units = make_units(unit);
  const double sound = std::sqrt(model.gamma * c.gas.gas_constant * c.flow.temperature);
  return {std::move(variables),
          {{"lx", c.grid.length},
           {"ly", units.length * c.grid.ny},
           {"lz", units.length * c.grid.nz},
           {"dx", units.length},
           {"gamma", model.gamma},
           {"rho0", units.density},
           {"p0", c.flow.pressure},
           {"t0", c.flow.temperature},
           {"c0", sound},
           {"u0", model.ux / model.sound_speed * sound},
           {"v0", model.uy / model.sound_speed * sound},
           {"w0", model.uz / model.sound_speed * sound}},
          c.define};
}

}  // namespace hlbm
