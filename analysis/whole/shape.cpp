#include "analysis/whole/shape.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <numbers>

namespace hlbm::whole {
namespace {

/// Lagrange's interpolation through the four nearest nodes, along one axis.
template <class T>
std::vector<T> stretched(const std::vector<T>& field, Node& cells, int axis, bool bounded,
                         int nodes) {
  const int given = cells[axis];
  if (given == nodes) return field;
  const Node stride{1, cells[0]};
  cells[axis] = nodes;
  const int points = std::min(given, 4);
  const double half = bounded ? 0.5 : 0;
  std::vector<T> result;
  for (Node to{}; to[1] < cells[1]; ++to[1]) {
    for (to[0] = 0; to[0] < cells[0]; ++to[0]) {
      const double place = (to[axis] + half) * given / nodes - half;
      int first = static_cast<int>(std::floor(place)) - (points - 1) / 2;
      if (bounded) first = std::clamp(first, 0, given - points);
      const T* line = &field[static_cast<std::size_t>(to[1 - axis]) * stride[1 - axis]];
      T sum{};
      for (int n = first; n < first + points; ++n) {
        double weight = 1;
        for (int m = first; m < first + points; ++m) weight *= m == n ? 1 : (place - m) / (n - m);
        sum += weight * line[static_cast<std::size_t>((n + given) % given) * stride[axis]];
      }
      result.push_back(sum);
    }
  }
  return result;
}

template <class T>
std::vector<T> resampled(std::vector<T> field, Node from, Bounded bounded, Node to) {
  for (const int axis : {0, 1}) field = stretched(field, from, axis, bounded[axis], to[axis]);
  return field;
}

Eigen::VectorXcd stacked(const Shape& shape, Node cells) {
  Vector all;
  for (const Vector& field : shape.fields) {
    const Vector values = resampled(field, shape.cells, shape.bounded, cells);
    all.insert(all.end(), values.begin(), values.end());
  }
  return Eigen::Map<const Eigen::VectorXcd>(all.data(), std::ssize(all));
}

double energy_at(const Shape& shape, std::size_t n) {
  double sum = 0;
  for (const Vector& field : shape.fields) sum += std::norm(field[n]);
  return sum;
}

}  // namespace

Complex Shape::at(std::size_t field, int i, int j) const {
  const std::size_t n = i % cells[0] + static_cast<std::size_t>(j % cells[1]) * cells[0];
  return fields[field][n] * std::polar(1.0, k[0] * i + k[1] * j);
}

Shape shape_of(std::span<const Variable> variables, Node cells, Bounded bounded, const Vector& x) {
  Shape shape{cells, bounded};
  shape.fields.fill(Vector(static_cast<std::size_t>(cells[0]) * cells[1]));
  double all = 0;
  for (std::size_t v = 0; v < x.size(); ++v) {
    const auto& [node, flow, layer] = variables[v];
    if (layer != 0) continue;
    const std::size_t n = node[0] + static_cast<std::size_t>(node[1]) * cells[0];
    for (std::size_t f = 0; f < flow.size(); ++f) shape.fields[f][n] += flow[f] * x[v];
    all += std::norm(x[v]);
  }
  double seen = 0;
  for (std::size_t n = 0; n < shape.size(); ++n) seen += energy_at(shape, n);
  shape.visible = std::sqrt(seen / all);
  return shape;
}

Shape normalised(Shape shape) {
  Complex largest = 0;
  for (const Vector& field : shape.fields) {
    for (const Complex value : field) {
      // Round-off must not choose among equals.
      if (std::norm(value) > 1.0001 * std::norm(largest)) largest = value;
    }
  }
  for (Vector& field : shape.fields) {
    for (Complex& value : field) value = largest == 0.0 ? 0 : value / largest;
  }
  return shape;
}

Node peak_of(const Shape& shape) {
  std::size_t peak = 0;
  for (std::size_t n = 0; n < shape.size(); ++n) {
    if (energy_at(shape, n) > 1.0001 * energy_at(shape, peak)) peak = n;
  }
  return {static_cast<int>(peak % shape.cells[0]), static_cast<int>(peak / shape.cells[0])};
}

// A plane wave has |δf|² = 4 sin²(k/2) |f|².
std::array<double, 2> wavelengths_of(const Shape& shape) {
  std::array<double, 2> wavelengths{};
  for (const int axis : {0, 1}) {
    const std::size_t stride = axis == 0 ? 1 : shape.cells[0];
    const std::size_t nodes = shape.cells[axis];
    double differences = 0;
    double values = 0;
    for (std::size_t n = 0; n < shape.size(); ++n) {
      const bool last = n / stride % nodes == nodes - 1;
      if (last && shape.bounded[axis]) continue;
      const std::size_t next = last ? n - (nodes - 1) * stride : n + stride;
      for (const Vector& field : shape.fields) differences += std::norm(field[next] - field[n]);
      values += 2 * (energy_at(shape, n) + energy_at(shape, next));
    }
    const double rough = values > 0 ? std::min(differences / values, 1.0) : 0;
    const double k = nodes == 1 ? std::abs(shape.k[axis]) : 2 * std::asin(std::sqrt(rough));
    wavelengths[axis] = 2 * std::numbers::pi / k;
  }
  return wavelengths;
}

double likeness(const Shape& shape, const std::vector<Shape>& others) {
  const Eigen::VectorXcd own = stacked(shape, shape.cells).normalized();
  std::vector<Eigen::VectorXcd> basis;
  double share = 0;
  for (const Shape& other : others) {
    Eigen::VectorXcd next = stacked(other, shape.cells).normalized();
    for (const Eigen::VectorXcd& earlier : basis) next -= earlier.dot(next) * earlier;
    if (!(next.norm() > 1e-3)) continue;
    share += std::norm(basis.emplace_back(next.normalized()).dot(own));
  }
  return std::sqrt(share);
}

Primitives regridded(const Primitives& flow, Bounded bounded, Node cells) {
  const auto on_grid = [&](const std::vector<double>& field, bool positive) {
    std::vector<double> values = resampled(field, {flow.nx, flow.ny}, bounded, cells);
    const double least = positive ? std::ranges::min(field) / 2 : -HUGE_VAL;
    for (double& value : values) value = std::max(value, least);
    return values;
  };
  return {cells[0],
          cells[1],
          on_grid(flow.rho, true),
          on_grid(flow.ux, false),
          on_grid(flow.uy, false),
          on_grid(flow.theta, true)};
}

// The energy of a disturbance grows no faster than the shear |∇u| and the buoyancy frequency
// √(|∇p| |∇s|/(ρ c_p)) allow. A flow that is not steady adds the rates at which it changes.
double feedable_growth(const Model& model, const Primitives& flow, Bounded bounded) {
  const Node cells{flow.nx, flow.ny};
  const double diffusivity = model.viscosity + model.conductivity;
  std::vector<double> pressure(flow.cells());
  for (std::size_t n = 0; n < flow.cells(); ++n) pressure[n] = cs2 * flow.rho[n] * flow.theta[n];
  double most = 0;
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    const auto gradient = [&](const std::vector<double>& field, double scale) {
      Eigen::Vector2d slope;
      for (const int axis : {0, 1}) {
        const std::size_t stride = axis == 0 ? 1 : flow.nx;
        const std::size_t nodes = cells[axis];
        const std::size_t back = (bounded[axis] ? std::min<std::size_t>(1, nodes - 1) : nodes - 1);
        const bool last = n / stride % nodes == nodes - 1;
        const double step = field[last ? n - back * stride : n + stride] - field[n];
        slope[axis] = (last && bounded[axis] ? -step : step) / scale;
      }
      return slope;
    };
    const Eigen::Vector2d density = gradient(flow.rho, flow.rho[n]);
    const Eigen::Vector2d temperature = gradient(flow.theta, flow.theta[n]);
    const Eigen::Vector2d velocity(flow.ux[n], flow.uy[n]);
    const double acceleration = gradient(pressure, flow.rho[n]).norm();
    const double entropy = (temperature - (model.gamma - 1) * density).norm() / model.gamma;
    double shear = 0;
    for (int axis = 0; axis < flow.axes(); ++axis)
      shear = std::hypot(shear, gradient(flow.velocity(axis), 1).norm());
    const double change = std::abs(velocity.dot(density)) + std::abs(velocity.dot(temperature)) +
                          acceleration / std::sqrt(model.gamma * cs2 * flow.theta[n]) +
                          diffusivity / flow.rho[n] * temperature.squaredNorm();
    most = std::max(most, shear + std::sqrt(acceleration * entropy) + change);
  }
  return most;
}

}  // namespace hlbm::whole
