// What a run measures of its bodies: their loads, and how these are spread over their surfaces.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "common/case/formula/formula.hpp"
#include "common/physics/state.hpp"
#include "experiment/measure/body_scales.hpp"
#include "experiment/measure/surface_fit.hpp"

namespace hlbm {

class BodyGauges {
 public:
  /// `c` must outlive it.
  explicit BodyGauges(const Case& c);

  const BodyScales& scales() const { return scales_; }

  /// Appends numbers in SI units for each point of the surfaces, which may be averaged.
  void add_loads(const Primitives& flow, std::int64_t step, std::vector<double>& loads) const;
  /// How many.
  std::size_t size() const;

  /// The rows of surfaces.csv, from lists that end in those numbers. `mean` may be empty.
  std::vector<Profile> profiles(std::span<const double> last, std::span<const double> mean) const;

  /// `record` is that of probes.csv.
  std::vector<BodyLoads> summaries(const Ledger& ledger, const Primitives& flow,
                                   const Columns& record) const;

  /// Takes the values inside the bodies out of the lines and the mean fields.
  void blank(const Primitives& flow, Measurements& all) const;

 private:
  struct Gauged {
    Surface surface;
    bool slips = false;
    std::array<std::optional<Formula>, 3> velocity{};
    std::optional<Formula> temperature{};
    std::vector<std::vector<FitTerm>> fits{};  ///< of each point
    std::vector<std::vector<std::pair<std::size_t, double>>> pressure_weights{};
  };

  void measure(const Gauged& body, std::size_t point, const Primitives& flow, double time,
               std::span<double> loads) const;
  void add_columns(const Surface& surface, std::span<const double> loads, const std::string& prefix,
                   Columns& columns) const;

  const Case& case_;
  Model model_;
  Units units_;
  std::optional<geometry::Region> region_;
  BodyScales scales_;
  std::vector<Gauged> bodies_;
};

}  // namespace hlbm
