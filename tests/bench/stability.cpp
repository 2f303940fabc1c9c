// The spectral radius against Eigen, and the paper's study against doing it plainly.
#include <fmt/format.h>
#include <omp.h>

#include "analysis/modes/eigensystem.hpp"
#include "analysis/stability/amplification.hpp"
#include "analysis/stability/growth.hpp"
#include "analysis/stability/verdict.hpp"
#include "analysis/study/study.hpp"
#include "app/commands/commands.hpp"
#include "common/case/units.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::bench {
namespace {

constexpr const char* study_file = "cases/paper/study-classes-d2q9.toml";

Case default_scheme() { return parse_case("", {"scheme.sigma=0.5"}); }

std::vector<Wavenumber> study_wavenumbers() {
  const StudyGrid grid(default_scheme());
  std::vector<Wavenumber> all;
  for (int j = 0; j < grid.rows(); ++j) {
    for (int i = 0; i < grid.columns(); ++i) all.push_back(grid.wavenumber({i, j}));
  }
  return all;
}

/// Eigenvalues only, of the full M(k), which is assembled beforehand.
double eigen_seconds() {
  const Stencil step = full_linear_step(make_model(default_scheme()));
  const std::vector<Wavenumber> all = study_wavenumbers();
  std::vector<ComplexMatrix> matrices;
  for (std::size_t n = 0; n < all.size(); n += 7) matrices.push_back(step.at(all[n]));
  const auto solve = [&] {
    for (const ComplexMatrix& matrix : matrices) spectral_radius(matrix);
  };
  return best_seconds(3, solve) / static_cast<double>(matrices.size());
}

void spectral_radii() {
  const double eigen = eigen_seconds();
  const Model model = make_model(default_scheme());
  std::vector<Phase> phases;
  for (const Wavenumber& k : study_wavenumbers()) phases.push_back(phase_of(k));
  std::vector<double> rates(phases.size());
  const auto each = [&](const std::function<void()>& work) {
    return best_seconds(9, work) / static_cast<double>(phases.size());
  };

  fmt::print("Eigen takes {:.1f} µs for the full 10 × 10 M(k). Ours include assembling M(k).\n\n",
             1e6 * eigen);
  fmt::print(
      "| set | radius, µs | × Eigen | stable or not, µs | × Eigen |\n|---|---|---|---|---|\n");
  double ratio = 0;
  for (const Isa isa : supported_isas()) {
    const Amplification amplification(linear_step(model), isa);
    const double radius = each([&] { amplification.growth_rates(phases, rates); });
    const double verdict = each([&] { amplification.find_growing(phases); });
    fmt::print("| {} | {:.3f} | {:.0f} | {:.3f} | {:.0f} |\n", name_of(isa), 1e6 * radius,
               eigen / radius, 1e6 * verdict, eigen / verdict);
    ratio = eigen / radius;
  }
  fmt::print(
      "\nOne linearisation takes {:.0f} µs, and a refined verdict {:.1f} ms.\n\n",
      1e6 * best_seconds(9, [&] { linear_step(model); }),
      1e3 * best_seconds(3, [&] { stability_verdict(linear_step(model), model.dimensions); }));
  at_least("spectral radius, times Eigen", ratio, 20);
  at_least("spectral radius, times Eigen (goal)", ratio, 100);
}

double distinct_points(const CaseFile& file) {
  const std::vector<std::size_t> firsts = first_equivalents(file);
  double count = 0;
  for (std::size_t point = 0; point < firsts.size(); ++point) count += firsts[point] == point;
  return count;
}

/// The plain study is five steps of bisection at each point, each on the whole grid at every angle.
void compare_with_plain(const std::string& what, double taken) {
  const CaseFile file = CaseFile::read(test::source_path(study_file));
  const Study& study = file.base().study;
  const double problems =
      distinct_points(file) * 5 * study.angles * study.wavenumbers[0] * study.wavenumbers[1];
  const double plain = problems * eigen_seconds() / omp_get_max_threads();
  fmt::print(
      "On {} threads, {:.2g} eigenproblems would take Eigen {:.0f} h; {} takes {:.0f} s.\n\n",
      omp_get_max_threads(), problems, plain / 3600, what, taken);
  at_least(what + ", times the plain estimate", plain / taken, 120);
  at_most(what + ", minutes (goal)", taken / 60, 10);
}

void sampled_study() {
  const auto path = test::source_path(study_file);
  const CaseFile full = CaseFile::read(path);
  const std::vector<std::size_t> firsts = first_equivalents(full);
  constexpr std::size_t stride = 97;  // Prime, so that the sample covers every axis evenly.
  const double taken = seconds([&] {
#pragma omp parallel for schedule(dynamic)
    for (std::size_t point = 0; point < firsts.size(); point += stride) {
      if (firsts[point] == point) limit_of_point(full, point);
    }
  });
  compare_with_plain("the study, scaled from every 97th point", taken * stride);
}

void full_study() {
  app::CommonOptions options;
  options.out = "results/bench-study";
  options.force = true;
  const double taken = seconds([&] { app::study_command(test::source_path(study_file), options); });
  fmt::print("\n");
  compare_with_plain("the full study", taken);
}

const Section radius_section{"radius", "The spectral radius against Eigen", spectral_radii};
const Section sample_section{"study", "The two-dimensional study, from a sample", sampled_study};
const Section full_section{"full-study", "The two-dimensional study in full", full_study, true};

}  // namespace
}  // namespace hlbm::bench
