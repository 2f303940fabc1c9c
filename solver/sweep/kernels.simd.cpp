// The physics branches on the model's options. A kernel "pins" some of them to constants, and the
// compiler then drops the other branches. Each pass has a kernel with nothing pinned, which serves
// any model, so pinning is a matter of tuning alone.
#include "solver/sweep/kernels.hpp"

#include "solver/sweep/vector_math.hpp"

namespace hlbm::HLBM_ISA {
namespace {

using physics::Field;
using physics::Pass;

/// `lanes` neighbouring cells of a row.
struct VectorCell {
  using Scalar = Vec;

  const FieldRow* fields;
  double* state;
  const PlaneOffsets* planes;
  std::ptrdiff_t x;

  Vec get(Component c) const { return load(plane(c) + x); }
  Vec get(Field f, int dx = 0, int dy = 0) const {
    return load(fields[dy][static_cast<int>(f)] + x + dx);
  }
  void set(Component c, Vec value) const { store(plane(c) + x, value); }
  void set(Field f, Vec value) const { store(fields[0][static_cast<int>(f)] + x, value); }
  double* plane(Component c) const { return state + (*planes)[static_cast<int>(c)]; }
};

/// Watches the flow of a row for values that no gas has.
class Health {
 public:
  void see(const physics::Point<Vec>& flow) {
    lowest_ = physics::minimum(physics::minimum(flow.rho, flow.theta), lowest_);
    // Zero while all is finite, and NaN for ever after.
    poison_ += 0.0 * ((flow.rho + flow.ux) + (flow.uy + flow.theta));
  }
  bool good() const { return !any(~(lowest_ + poison_ > 0.0)); }

 private:
  Vec lowest_ = broadcast(1);
  Vec poison_{};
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

template <Pass pass, class Pins>
[[gnu::flatten]] bool run_row(const Model& model, const Row& row) {
  Model m = model;
  Pins::apply(m);
  Health health;
  const double* prefetch = row.prefetch;
  const int prefetch_lines = row.prefetch_lines;
  const std::ptrdiff_t columns = row.columns;
  for (VectorCell cell{row.fields, row.state, row.planes, 0}; cell.x < columns; cell.x += lanes) {
    for (int n = 0; n < prefetch_lines; ++n, prefetch += lanes) __builtin_prefetch(prefetch, 1, 2);
    physics::apply(pass, m, cell);
    if constexpr (pass == Pass::flow) health.see(physics::flow_at(m, cell));
  }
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

}  // namespace

[[gnu::flatten]] RowKernel row_kernel(Pass pass, const Model& model) {
  switch (pass) {
    case Pass::flow:
      return first_fit<Pass::flow, All<PrimitiveEntropy, E1<MachCorrection::centered>>, Entropy,
                       Uncorrected>(model);
    case Pass::collide:
      return first_fit<Pass::collide, All<ThermalHrr, E1<MachCorrection::centered>, PaperTerms>,
                       All<ThermalHrr, NoAddedViscosity>,
                       All<Uncorrected, Colliding<Collision::bgk>, PaperTerms>,
                       All<Plane, NoAddedViscosity>>(model);
    case Pass::stream:
      return first_fit<Pass::stream, All<Plane, Colliding<Collision::hrr>>,
                       All<Plane, Colliding<Collision::bgk>>>(model);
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
