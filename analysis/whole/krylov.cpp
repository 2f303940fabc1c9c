#include "analysis/whole/krylov.hpp"

#include <Eigen/Core>
#include <Eigen/Jacobi>
#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>
#include <numbers>
#include <stdexcept>
#include <string>

#include "analysis/whole/matrices.hpp"

// ARPACK's own header for these takes the complex numbers of C, which are no part of C++.
extern "C" {
void dnaupd_c(int* ido, const char* bmat, int n, const char* which, int nev, double tol,
              double* resid, int ncv, double* v, int ldv, int* iparam, int* ipntr, double* workd,
              double* workl, int lworkl, int* info);
void dneupd_c(int rvec, const char* howmny, const int* select, double* dr, double* di, double* z,
              int ldz, double sigmar, double sigmai, double* workev, const char* bmat, int n,
              const char* which, int nev, double tol, double* resid, int ncv, double* v, int ldv,
              int* iparam, int* ipntr, double* workd, double* workl, int lworkl, int* info);
}

namespace hlbm::whole {
namespace {

/// A mode that oscillates has two. Any further one may lie in a cluster, and would take long to
/// find.
int wanted_values(std::size_t count) { return 2 * static_cast<int>(count); }
int basis_size(std::size_t count) { return 2 * wanted_values(count) + 24; }

/// An orthonormal basis of the eigenvectors with the largest eigenvalues.
Eigen::MatrixXd dominant_subspace(int size, const Advance& advance, const ArnoldiSearch& search) {
  // ARPACK keeps its progress in static variables.
  static std::mutex in_use;
  const std::scoped_lock lock(in_use);
  const int wanted = std::min(wanted_values(search.count), size - 2);
  const int kept = std::min(basis_size(search.count), size);
  const int room = 3 * kept * (kept + 2);
  std::vector<double> start = noise(size);
  advance(start, search.steps);
  Eigen::MatrixXd basis(size, kept);
  std::vector<double> exchange(3 * start.size()), work(room);
  std::array<int, 11> settings{1, 0, std::max(search.most_products / (kept - wanted), 1), 1, 0,
                               0, 1};
  std::array<int, 14> places{};
  int request = 0;
  int info = 1;  // The start is given.
  for (;;) {
    dnaupd_c(&request, "I", size, "LM", wanted, search.tolerance, start.data(), kept, basis.data(),
             size, settings.data(), places.data(), exchange.data(), work.data(), room, &info);
    if (request != 1 && request != -1) break;
    const std::span<double> product(&exchange[places[1] - 1], size);
    std::copy_n(&exchange[places[0] - 1], size, product.begin());
    advance(product, search.steps);
    if (!std::isfinite(norm_of(product))) throw std::runtime_error("a mode has overflowed");
  }
  if (info < 0) throw std::runtime_error("ARPACK's dnaupd failed with " + std::to_string(info));
  if (settings[4] == 0) return {};
  const std::vector<int> chosen(kept);
  std::vector<double> real(kept), imaginary(kept), more_work(3 * real.size());
  dneupd_c(1, "P", chosen.data(), real.data(), imaginary.data(), basis.data(), size, 0, 0,
           more_work.data(), "I", size, "LM", wanted, search.tolerance, start.data(), kept,
           basis.data(), size, settings.data(), places.data(), exchange.data(), work.data(), room,
           &info);
  if (info != 0) throw std::runtime_error("ARPACK's dneupd failed with " + std::to_string(info));
  return basis.leftCols(settings[4]);
}

Eigen::MatrixXd advanced(Eigen::MatrixXd columns, const Advance& advance, std::int64_t steps) {
  for (Eigen::Index n = 0; n < columns.cols(); ++n)
    advance({&columns(0, n), static_cast<std::size_t>(columns.rows())}, steps);
  return columns;
}

Eigen::VectorXcd combination(const Eigen::MatrixXd& columns, const Vector& weights) {
  Eigen::VectorXcd sum = Eigen::VectorXcd::Zero(columns.rows());
  for (Eigen::Index n = 0; n < columns.cols(); ++n) sum += weights[n] * columns.col(n);
  return sum;
}

}  // namespace

std::size_t arnoldi_vectors(std::size_t count) {
  return basis_size(count) + 5 * wanted_values(count) + 8;
}

std::vector<Eigenpair> least_damped(const LinearMap& step, const Advance& quick,
                                    const ArnoldiSearch& search) {
  const Eigen::MatrixXd basis =
      dominant_subspace(static_cast<int>(step.variables.size()), quick, search);
  const Eigen::MatrixXd after_one = advanced(basis, step.advance, 1);
  const Eigen::MatrixXd after_many = advanced(basis, quick, search.steps);
  // Many steps tell slow modes apart, and one step tells those that alias.
  const int size = static_cast<int>(basis.cols());
  Vector projected;
  for (int column = 0; column < size; ++column) {
    const Eigen::VectorXd mixed = after_many.col(column) + 0.1 * after_one.col(column);
    for (int row = 0; row < size; ++row) projected.emplace_back(basis.col(row).dot(mixed));
  }
  const auto steps = static_cast<double>(search.steps);
  std::vector<Eigenpair> modes;
  for (const Eigenpair& ritz : dense_eigenpairs(std::move(projected), size, true)) {
    const Eigen::VectorXcd x = combination(basis, ritz.vector);
    const Eigen::VectorXcd next = combination(after_one, ritz.vector);
    const Complex logarithm = std::log(x.dot(combination(after_many, ritz.vector)));
    constexpr double turn = 2 * std::numbers::pi;
    const double turns = std::round((steps * std::arg(x.dot(next)) - logarithm.imag()) / turn);
    Complex value = std::exp((logarithm + Complex(0, turn * turns)) / steps);
    if (std::abs(value.imag()) * steps <= search.tolerance) value.imag(-0.0);
    if (value.imag() <= 0)
      modes.push_back({value, {x.begin(), x.end()}, (next - value * x).norm()});
  }
  std::ranges::stable_sort(modes, std::greater{}, &Eigenpair::growth);
  modes.resize(std::min(modes.size(), search.count));
  return modes;
}

std::vector<double> solved(const std::function<void(std::span<double>)>& times,
                           std::span<const double> b, double tolerance, int most_products) {
  const double size = norm_of(b);
  std::vector<Eigen::VectorXd> basis{Eigen::Map<const Eigen::VectorXd>(b.data(), std::ssize(b)) /
                                     size};
  Eigen::MatrixXd upper = Eigen::MatrixXd::Zero(most_products + 1, most_products);
  Eigen::VectorXd target = size * Eigen::VectorXd::Unit(most_products + 1, 0);
  std::vector<Eigen::JacobiRotation<double>> rotations;
  int n = 0;
  for (; n < most_products && std::abs(target[n]) > tolerance * size; ++n) {
    Eigen::VectorXd next = basis[n];
    times({next.data(), b.size()});
    for (int m = 0; m <= n; ++m) next -= (upper(m, n) = basis[m].dot(next)) * basis[m];
    upper(n + 1, n) = next.norm();
    basis.emplace_back(next.normalized());
    for (int m = 0; m < n; ++m) upper.col(n).applyOnTheLeft(m, m + 1, rotations[m].adjoint());
    rotations.emplace_back().makeGivens(upper(n, n), upper(n + 1, n));
    upper.col(n).applyOnTheLeft(n, n + 1, rotations[n].adjoint());
    target.applyOnTheLeft(n, n + 1, rotations[n].adjoint());
  }
  Eigen::VectorXd x = Eigen::VectorXd::Zero(std::ssize(b));
  while (n-- > 0) {
    const double weight = target[n] / upper(n, n);
    target.head(n) -= weight * upper.col(n).head(n);
    x += weight * basis[n];
  }
  return {x.begin(), x.end()};
}

}  // namespace hlbm::whole
