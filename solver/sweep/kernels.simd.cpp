// The physics branches on the model's options. A kernel "pins" some of them to constants, and the
// compiler then drops the other branches. Each pass has a kernel with nothing pinned, which serves
// any model, so pinning is a matter of tuning alone.
#include "solver/sweep/kernels.hpp"

#include "solver/sweep/skew.hpp"
#include "solver/sweep/streamer.hpp"
#include "solver/sweep/vector_math.hpp"

namespace hlbm::HLBM_ISA {
namespace {

using physics::Field;
using physics::Pass;

constexpr bool fused = fuses_streaming(Isa::HLBM_ISA);

/// Watches the flow of a row for values that no gas has.
class Health {
 public:
  template <int count>
  void see(const physics::Point<Pack<count>>& flow) {
    for (int n = 0; n < count; ++n) {
      const Vec rho = flow.rho.parts[n];
      const Vec theta = flow.theta.parts[n];
      const Vec lower = rho < theta ? rho : theta;
      lowest_ = lower < lowest_ ? lower : lowest_;
      sum_ += rho * theta + flow.ux.parts[n] * flow.uy.parts[n];
    }
  }
  bool good() const { return !any(~(lowest_ + 0.0 * sum_ > 0.0)); }

 private:
  Vec lowest_ = broadcast(1);
  Vec sum_{};  ///< finite for as long as every value is
};

/// Neighbouring cells of a row, as many as the scalar has lanes.
template <class T, bool streams>
struct VectorCell {
  using Scalar = T;

  const Model& model;
  const std::array<double*, physics::field_count>& fields;
  Health& health;
  Streamer& streamer;
  std::ptrdiff_t x;
  std::ptrdiff_t place;  ///< of its first line in a row of the state
  double* first_line;

  T get(Component c) const { return T::load(line(c), group_doubles(model)); }
  T get(Field f, int dx = 0, int dy = 0) const {
    return T::load(row(f) + (dx + dy * field_stride));
  }
  void set(Component c, T value) const { value.store(line(c), group_doubles(model)); }
  void set(Field f, T value) const { value.store(row(f)); }
  void inspect(const physics::Point<T>& flow) const { health.see(flow); }
  void stream(const physics::Moments<Pack<1>>& collided) const requires streams {
    streamer.push(place, collided);
  }

  double* line(Component c) const { return first_line + line_of(model, c) * line_doubles; }
  double* row(Field f) const { return fields[static_cast<int>(f)] + x; }
};

/// Pins one option of the model.
template <auto option, auto value>
struct Pin {
  static void apply(Model& m) { m.*option = value; }
};

template <class... Pins>
struct All {
  static void apply([[maybe_unused]] Model& m) { (Pins::apply(m), ...); }
};

/// The vectors that a pass takes at once. Only exp and log, with their long chains, gain from two.
constexpr int vectors_of(Pass pass) { return pass == Pass::flow ? 2 : 1; }

template <Pass pass, class Pins>
[[gnu::flatten]] bool run_row(const Model& model, const Row& row) {
  Model m = model;
  Pins::apply(m);
  std::array<double*, physics::field_count> fields;
#pragma GCC unroll 64
  for (int f = 0; f < physics::field_count; ++f) fields[f] = row.window + (*row.field_offsets)[f];

  Health health;
  Row r = row;
  constexpr bool streams = fused && (pass == Pass::collide || pass == Pass::collide_alone);
  Streamer streamer(m, r.streaming);
  constexpr int groups = vectors_of(pass) * lanes > line_doubles ? 2 : 1;
  for (std::ptrdiff_t x = 0, place = 0; x < r.columns;
       x += groups * line_doubles, place += groups * group_doubles(m)) {
    // A last group on its own is done with the one before it again, which changes nothing.
    if (groups > 1 && x + line_doubles == r.columns) {
      x -= line_doubles;
      place -= group_doubles(m);
    }
    for (const double* end = r.prefetch + groups * r.prefetch_lines * line_doubles;
         r.prefetch < end; r.prefetch += line_doubles) {
      __builtin_prefetch(r.prefetch, 1, 2);
    }
#pragma GCC unroll 1
    for (int n = 0; n < line_doubles; n += vectors_of(pass) * lanes) {
      VectorCell<Pack<vectors_of(pass)>, streams> cell{
          m, fields, health, streamer, x + n, place + n, r.state + place + n};
      physics::apply(pass, m, cell);
    }
  }
  if constexpr (streams) streamer.flush();
  return health.good();
}

/// The kernel of the first variant whose pins leave the model as it is.
template <Pass pass, class... Variants>
RowKernel first_fit(const Model& model) {
  RowKernel kernel = nullptr;
  const auto consider = [&](auto variant) {
    Model pinned = model;
    variant.apply(pinned);
    if (kernel == nullptr && pinned == model) kernel = run_row<pass, decltype(variant)>;
  };
  (consider(Variants{}), ..., consider(All<>{}));
  return kernel;
}

using Plane = Pin<&Model::dimensions, 2>;
template <Energy energy>
using Solving = Pin<&Model::energy, energy>;
using Primitive = Pin<&Model::form, Form::primitive>;
template <MachCorrection e1>
using E1 = Pin<&Model::mach_correction, e1>;
template <Collision collision>
using Colliding = Pin<&Model::collision, collision>;
using NoAddedViscosity =
    All<Pin<&Model::has_bulk_viscosity, false>, Pin<&Model::shock_sensor, false>>;
using PaperTerms =
    All<NoAddedViscosity, Pin<&Model::bulk_correction_in_stress, true>,
        Pin<&Model::fourth_order_equilibrium, false>, Pin<&Model::traceless_stress, false>>;

using CleanTerms =
    All<NoAddedViscosity, E1<MachCorrection::blended>, Pin<&Model::bulk_correction_in_stress, true>,
        Pin<&Model::fourth_order_equilibrium, true>, Pin<&Model::traceless_stress, true>>;

using Entropy = All<Plane, Solving<Energy::entropy>>;
using PrimitiveEntropy = All<Entropy, Primitive>;
using ThermalHrr = All<Entropy, Colliding<Collision::hrr>, Pin<&Model::bulk_correction, true>>;
using Uncorrected = All<Plane, Solving<Energy::none>, E1<MachCorrection::none>,
                        Pin<&Model::bulk_correction, false>>;

template <Pass pass>
RowKernel energy_kernel(const Model& model) {
  return first_fit<pass, All<PrimitiveEntropy, NoAddedViscosity>,
                   All<Entropy, Pin<&Model::form, Form::conservative>, NoAddedViscosity>, Plane>(
      model);
}

template <bool needless>
RowKernel stream_kernel([[maybe_unused]] const Model& model) {
  if constexpr (needless) {
    return nullptr;
  } else {
    return first_fit<Pass::stream, All<Entropy, Colliding<Collision::hrr>>,
                     All<Uncorrected, Colliding<Collision::bgk>>, Plane>(model);
  }
}

}  // namespace

[[gnu::flatten]] RowKernel row_kernel(Pass pass, const Model& model) {
  switch (pass) {
    case Pass::flow:
      return first_fit<Pass::flow, All<PrimitiveEntropy, E1<MachCorrection::centered>>, Entropy,
                       Uncorrected>(model);
    case Pass::collide:
      return first_fit<Pass::collide, All<ThermalHrr, E1<MachCorrection::centered>, PaperTerms>,
                       All<ThermalHrr, CleanTerms>, All<Plane, NoAddedViscosity>>(model);
    case Pass::collide_alone:
      return first_fit<Pass::collide_alone,
                       All<Uncorrected, Colliding<Collision::bgk>, PaperTerms>>(model);
    case Pass::stream: return stream_kernel<fused>(model);
    case Pass::rk1: return energy_kernel<Pass::rk1>(model);
    case Pass::rk2: return energy_kernel<Pass::rk2>(model);
    case Pass::rk3: return energy_kernel<Pass::rk3>(model);
    case Pass::rk4: return energy_kernel<Pass::rk4>(model);
    case Pass::upwind:
      return first_fit<Pass::upwind, All<PrimitiveEntropy, NoAddedViscosity>>(model);
    case Pass::faces: return first_fit<Pass::faces, All<Plane, Primitive>>(model);
    case Pass::muscl: break;
  }
  return first_fit<Pass::muscl, All<PrimitiveEntropy, NoAddedViscosity>>(model);
}

}  // namespace hlbm::HLBM_ISA
