// A LinearScheme as bytes. A built-in one is saved as its case, and a program's own as the stencils
// that were measured.
#include <array>
#include <utility>

#include "analysis/linearised.hpp"
#include "common/case/file/settings.hpp"
#include "common/case/units.hpp"
#include "common/io/packet.hpp"
#include "hlbm/linear_scheme.hpp"

namespace hlbm {
namespace {

/// Version 2 adds a step of three dimensions. Every other scheme is still written as version 1,
/// which older releases read.
constexpr std::int64_t saved_scheme_version = 2;
enum SavedKind { built_in, own_step, own_volume };

/// The numbers that a fluid sets in its case.
template <class AnyCase>
auto fluid_numbers(AnyCase& c) {
  return std::array{&c.gas.gamma,  &c.gas.prandtl, &c.scheme.theta,       &c.flow.mach,
                    &c.flow.angle, &c.flow.tau,    &c.flow.bulk_viscosity};
}

void put_matrix(PacketWriter& out, const RealMatrix& matrix) {
  out.integer(matrix.rows).integer(matrix.columns).numbers(matrix.values);
}

RealMatrix take_matrix(PacketReader& in) {
  RealMatrix matrix{static_cast<int>(in.integer()), static_cast<int>(in.integer()), in.numbers()};
  in.require(std::int64_t{matrix.rows} * matrix.columns == std::ssize(matrix.values));
  return matrix;
}

void put_stencil(PacketWriter& out, const Stencil& stencil, SavedKind kind) {
  out.number(stencil.error).number(stencil.growth_error).integer(std::ssize(stencil.taps));
  for (const Stencil::Tap& tap : stencil.taps) {
    put_matrix(out.integer(tap.dx).integer(tap.dy), tap.weights);
    if (kind == own_volume) out.integer(tap.dz);
  }
}

Stencil take_stencil(PacketReader& in, std::int64_t kind) {
  Stencil stencil;
  stencil.error = in.number();
  stencil.growth_error = in.number();
  for (std::int64_t left = in.integer(); left > 0; --left) {
    stencil.taps.push_back(
        {static_cast<int>(in.integer()), static_cast<int>(in.integer()), take_matrix(in)});
    if (kind == own_volume) stencil.taps.back().dz = static_cast<int>(in.integer());
  }
  in.require(!stencil.taps.empty());
  return stencil;
}

}  // namespace

std::string LinearScheme::save() const {
  const Case& c = data_->description;
  const SavedKind kind = !data_->own ? built_in : dimensions() == 3 ? own_volume : own_step;
  PacketWriter out("scheme", kind == own_volume ? saved_scheme_version : 1);
  out.integer(kind).text(data_->own ? c.title : to_toml(c));
  if (!data_->own) return std::move(out).finish();
  put_stencil(out, data_->step, kind);
  out.integer(dimensions()).numbers(data_->scale).integer(data_->fluid ? 1 : 0);
  if (const auto& fluid = data_->fluid) {
    out.number(data_->density).integer(fluid->model.thermal() ? 1 : 0);
    for (const double* number : fluid_numbers(c)) out.number(*number);
    if (kind == own_volume) out.number(c.flow.elevation);
    put_stencil(out, fluid->start, kind);
    put_matrix(out, fluid->macroscopic);
  }
  return std::move(out).finish();
}

LinearScheme LinearScheme::restore(std::string_view saved) {
  PacketReader in(saved, "scheme", saved_scheme_version);
  const std::int64_t kind = in.integer();
  if (kind == built_in) return LinearScheme(parse_case(in.text()));
  const auto data = std::make_shared<Linearised>();
  Case& c = data->description;
  data->own = true;
  c.title = in.text();
  data->step = take_stencil(in, kind);
  c.scheme.lattice = lattice_in(static_cast<int>(in.integer()));
  data->scale = in.numbers();
  if (in.integer() != 0) {
    data->density = in.number();
    c.scheme.energy = in.integer() != 0 ? Energy::entropy : Energy::none;
    for (double* number : fluid_numbers(c)) *number = in.number();
    if (kind == own_volume) c.flow.elevation = in.number();
    Stencil start = take_stencil(in, kind);
    data->fluid.emplace(make_model(c), data->step, std::move(start), take_matrix(in));
  }
  return LinearScheme(data);
}

}  // namespace hlbm
