#include "analysis/whole/band_search.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <functional>

namespace hlbm::whole {
namespace {

constexpr int krylov_size = 28;
/// A Ritz value counts as an eigenvalue once its error is this share of its distance from the
/// shift.
constexpr double ritz_tolerance = 1e-7;

Eigen::Map<Eigen::VectorXcd> view(Vector& x) { return {x.data(), std::ssize(x)}; }

Vector complex_noise(int size, std::uint64_t seed) {
  const std::vector<double> parts = noise(2 * static_cast<std::size_t>(size), seed);
  Vector x(size);
  for (std::size_t n = 0; n < x.size(); ++n) x[n] = {parts[2 * n], parts[2 * n + 1]};
  return x;
}

/// The Ritz values of one pass of Arnoldi's method, each with its residual.
std::vector<Eigenpair> ritz_values(const std::function<Vector(const Vector&)>& times, Vector x) {
  int size = std::min(krylov_size, static_cast<int>(x.size()));
  Eigen::MatrixXcd basis(x.size(), size);
  Eigen::MatrixXcd hessenberg = Eigen::MatrixXcd::Zero(size, size);
  double rest = view(x).norm();
  for (int n = 0; n < size; ++n) {
    basis.col(n) = view(x) /= rest;
    if (n > 0) hessenberg(n, n - 1) = rest;
    x = times(x);
    const double before = view(x).norm();
    for (int again = 0; again < 2; ++again) {
      const Eigen::VectorXcd parts = basis.leftCols(n + 1).adjoint() * view(x);
      view(x).noalias() -= basis.leftCols(n + 1) * parts;
      hessenberg.col(n).head(n + 1) += parts;
    }
    rest = view(x).norm();
    if (rest <= 1e-14 * before) size = n + 1;
  }
  const Eigen::MatrixXcd used = hessenberg.topLeftCorner(size, size);
  auto pairs = dense_eigenpairs({used.data(), used.data() + used.size()}, size, true);
  for (Eigenpair& pair : pairs) pair = {pair.value, {}, rest * std::abs(pair.vector.back())};
  return pairs;
}

/// Estimates of the eigenvalues about a shift, with their errors in place of the residuals.
std::vector<Eigenpair> estimates_about(const Band& matrix, Complex shift) {
  const Resolvent resolvent(matrix, shift);
  const auto times = [&](const Vector& x) { return resolvent.times(x); };
  std::vector<Eigenpair> pairs = ritz_values(times, times(complex_noise(matrix.size(), 1)));
  for (Eigenpair& pair : pairs)
    pair = {shift + 1.0 / pair.value, {}, pair.residual / std::norm(pair.value)};
  return pairs;
}

bool is_converged(const Eigenpair& estimate, Complex shift) {
  return estimate.residual <= ritz_tolerance * std::abs(estimate.value - shift);
}

/// By inverse iteration. Other seeds give other vectors of a repeated eigenvalue.
Eigenpair with_vector(const Band& matrix, Complex value, std::uint64_t seed) {
  const Resolvent resolvent(matrix, value * (1 + 1e-13));
  Vector x = complex_noise(matrix.size(), seed);
  for (int n = 0; n < 3; ++n) {
    x = resolvent.times(std::move(x));
    view(x).stableNormalize();
  }
  Vector image = matrix.times(x);
  value = view(x).dot(view(image));
  const double residual = (view(image) - value * view(x)).norm();
  return {value, std::move(x), residual};
}

void sort_by_growth(std::vector<Eigenpair>& pairs) {
  std::ranges::stable_sort(pairs, std::greater{}, [](const auto& p) { return std::norm(p.value); });
}

/// Shifts to the estimate that grows most, until none is left that could be among those wanted.
class Climb {
 public:
  Climb(const Band& matrix, const BandSearch& search) : matrix_(matrix), search_(search) {
    const double offset = 0.1 / matrix.size();
    for (const double frequency : search.frequencies) visit(std::polar(1 + offset, -frequency));
    add_survivors();
    for (std::size_t left = 16 + 2 * search.count; left > 0 && !leads_.empty(); --left) {
      sort_by_growth(leads_);
      visit(leads_.front().value * (1 + 0.5 * leads_.front().residual));
    }
  }

  const std::vector<Eigenpair>& found() const { return found_; }

 private:
  /// All eigenvalues in it are known.
  struct Disc {
    Complex centre;
    double radius;
  };

  /// What is left of noise after sound has crossed the strip a few times.
  void add_survivors() {
    Vector x = complex_noise(matrix_.size(), 1);
    for (int n = 0; n < std::max(matrix_.size(), 500); ++n) {
      x = matrix_.times(x);
      view(x).normalize();
    }
    if (view(x).norm() == 0) return;
    for (Eigenpair& lead : ritz_values([&](const Vector& y) { return matrix_.times(y); }, x)) {
      lead.residual = std::clamp(0.1 * lead.residual, 1e-9, 0.01);
      leads_.push_back(lead);
    }
    drop_leads();
  }

  void visit(Complex shift) {
    const std::size_t earlier = found_.size();
    double radius = HUGE_VAL;
    for (Eigenpair& estimate : estimates_about(matrix_, shift)) {
      const double distance = std::abs(estimate.value - shift);
      const auto is_it = [&](const Eigenpair& known) {
        return std::abs(known.value - estimate.value) <=
               100 * (known.residual + ritz_tolerance * distance) + 1e-13;
      };
      if (!is_converged(estimate, shift)) {
        radius = std::min(radius, 0.9 * distance);
        leads_.push_back({estimate.value, {}, std::min(estimate.residual, 0.2 * distance)});
      } else if (std::none_of(found_.data(), found_.data() + earlier, is_it)) {
        found_.push_back(estimate);
      }
    }
    sort_by_growth(found_);
    discs_.push_back({shift, radius});
    std::erase_if(leads_, [&](const Eigenpair& lead) {
      return std::abs(lead.value - shift) <= lead.residual;
    });
    drop_leads();
  }

  void drop_leads() {
    double floor = search_.floor;
    if (found_.size() >= search_.count) floor = std::max(floor, found_[search_.count - 1].growth());
    std::erase_if(leads_, [&](const Eigenpair& lead) {
      const auto holds = [&](const Disc& d) { return std::abs(lead.value - d.centre) < d.radius; };
      return !(lead.growth() + lead.residual > floor) || std::ranges::any_of(discs_, holds);
    });
  }

  const Band& matrix_;
  const BandSearch& search_;
  std::vector<Eigenpair> found_, leads_;
  std::vector<Disc> discs_;
};

}  // namespace

std::vector<Eigenpair> least_damped(const Band& matrix, const BandSearch& search) {
  std::vector<Eigenpair> pairs = matrix.size() <= search.dense_up_to
                                     ? dense_eigenpairs(matrix.dense(), matrix.size(), false)
                                     : Climb(matrix, search).found();
  sort_by_growth(pairs);
  // What a step wipes out is no mode.
  constexpr double wiped_out = -5;
  std::erase_if(pairs,
                [&](const auto& p) { return p.growth() < std::max(search.floor, wiped_out); });
  pairs.resize(std::min(pairs.size(), search.count));
  for (std::size_t n = 0; n < pairs.size(); ++n) pairs[n] = with_vector(matrix, pairs[n].value, n);
  return pairs;
}

std::vector<Eigenpair> nearest_to(const Band& matrix, Complex value) {
  constexpr std::size_t few = 8;
  const Complex shift = value * (1 + 1e-8);
  std::vector<Eigenpair> estimates = estimates_about(matrix, shift);
  std::ranges::sort(estimates, {}, [&](const Eigenpair& p) { return std::abs(p.value - shift); });
  std::vector<Eigenpair> pairs;
  for (std::size_t n = 0; n < std::min(few, estimates.size()); ++n) {
    Eigenpair pair = with_vector(matrix, estimates[n].value, n);
    if (pair.residual < 1e-8) pairs.push_back(std::move(pair));
  }
  return pairs;
}

}  // namespace hlbm::whole
