// From what the solver has entered for each body to its loads in SI units, and their coefficients.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "common/case/body/surface.hpp"
#include "common/case/units.hpp"
#include "hlbm/run.hpp"
#include "solver/body/account.hpp"

namespace hlbm {

inline bool is_heated(const Case& c, const Body& body) {
  return c.scheme.energy != Energy::none && body.surface.type == BoundaryType::wall &&
         !body.surface.temperature.empty();
}

/// m/s; that of the coefficients. At 0 there are none.
double reference_speed_of(const Case& c);
/// The unit vector along the mean flow.
std::array<double, 3> stream_direction(const Case& c);

/// "body_wing_force_x"
inline std::string body_column(const std::string& body, std::string_view quantity) {
  return "body_" + body + '_' + std::string(quantity);
}

/// Those that the bodies add to history.csv and to probes.csv.
std::vector<std::string> body_columns(const Case& c);

class BodyScales {
 public:
  BodyScales() = default;
  BodyScales(const Case& c, const geometry::Region& region, const std::vector<Surface>& surfaces);

  /// All but what needs the whole run.
  BodyLoads loads(std::size_t body, const BodyAccount& account) const;

  /// For the body_columns. Nothing is known before the first step.
  std::vector<double> values(std::span<const BodyAccount> accounts, bool stepped) const;
  std::vector<Reading> readings(std::span<const BodyAccount> accounts, bool stepped) const;

 private:
  Case case_;
  Units units_;
  std::vector<BodyLoads> blanks_;  ///< with their names and scales
};

}  // namespace hlbm
