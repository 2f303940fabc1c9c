// Runs a case in memory. Nothing is written to disk.
//
//   hlbm::Simulation simulation(hlbm::load_case("vortex.toml"));
//   simulation.observe(100, [](const hlbm::Simulation& s) { use(s.time(), s.fields()); });
//   simulation.run();
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "hlbm/case.hpp"

namespace hlbm {

/// The flow at every node. Node (i, j, k) is at index i + nx (j + ny k), and at
/// origin + (i, j, k) × spacing.
struct Fields {
  int nx = 0;
  int ny = 0;
  double spacing = 0;                          ///< m
  std::vector<double> density;                 ///< kg/m³
  std::vector<double> velocity_x, velocity_y;  ///< m/s
  std::vector<double> pressure;                ///< Pa
  std::vector<double> temperature;             ///< K
  std::vector<double> vorticity;               ///< 1/s
  std::vector<double> mach;
  std::vector<double> entropy;     ///< (s − s̄)/c_v
  std::array<double, 2> origin{};  ///< m
  int nz = 1;
  double origin_z = 0;  ///< m
  /// These are empty below three dimensions. `vorticity` is the component along z.
  std::vector<double> velocity_z{}, vorticity_x{}, vorticity_y{};
  std::vector<double> q_criterion{};  ///< 1/s²
  /// Empty without bodies. It is 0 in the gas, and n + 1 inside the nth of Case::bodies.
  std::vector<double> body{};
};

/// A flow to start from, in SI units, with the nodes as in Fields. What is left empty
/// follows from the gas law and the case's [flow], as it does for formulas.
struct InitialFields {
  std::vector<double> density{}, velocity_x{}, velocity_y{}, pressure{}, temperature{};
  std::vector<double> velocity_z{};
};

/// The first state with a non-finite value, or a density or temperature at or below zero.
struct Divergence {
  std::int64_t step = 0;
  int i = 0;  ///< the first such node in row order
  int j = 0;
  double rho = 0;  ///< there, in lattice units like theta; either may be non-finite
  double theta = 0;
  int k = 0;
};

/// A step gave a non-finite value, or a density or temperature at or below zero. The message names
/// the step and the place, and the simulation stays at the last good step.
class DivergenceError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Simulation {
 public:
  using Observer = std::function<void(const Simulation&)>;

  /// Starts from the case's [initial] flow, on `threads` threads or 0 for all. Throws InputError,
  /// also for `initial.eigenmode`, which needs the analysis.
  explicit Simulation(const Case& c, int threads = 0);
  /// Starts from `fields` in place of [initial].
  static Simulation from_fields(const Case& c, const InitialFields& fields, int threads = 0);
  Simulation(Simulation&&) noexcept;
  Simulation& operator=(Simulation&&) noexcept;
  ~Simulation();

  /// The case and the exact state, as bytes. The observers are left out.
  std::string save() const;
  /// It goes on as the one that was saved would. Throws InputError if the bytes are damaged, or
  /// from a newer hlbm.
  static Simulation restore(std::string_view saved, int threads = 0);

  /// Calls `observer` once at each step that is a multiple of `every`, the start included.
  void observe(std::int64_t every, Observer observer);

  /// `stop` is asked between steps, from any thread. The calls below return early once it says so.
  void stop_when(std::function<bool()> stop);

  /// Takes `steps` more steps. Throws DivergenceError.
  void advance(std::int64_t steps);
  /// The same, but it stops and returns true once the flow is as steady as time.steady asks.
  bool advance_until_steady(std::int64_t steps);
  /// Advances to the end of the case's [time], or until the flow is steady.
  void run();

  std::int64_t step() const;
  double time() const;  ///< s
  Fields fields() const;

 private:
  struct Impl;
  explicit Simulation(std::unique_ptr<Impl> impl);
  std::unique_ptr<Impl> impl_;
};

}  // namespace hlbm
