// The flux form, its fallback and the filter.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "analysis/linearisation.hpp"
#include "analysis/prediction/prediction.hpp"
#include "analysis/stability/verdict.hpp"
#include "common/case/units.hpp"
#include "experiment/run/start.hpp"
#include "hlbm/check.hpp"
#include "hlbm/run.hpp"
#include "solver/stepper.hpp"
#include "tests/plain/plain_steps.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/random_case.hpp"
#include "tests/validation/shock_tube.hpp"
#include "tests/validation/smooth_flows.hpp"

namespace hlbm::test {
namespace {

Case example(const std::string& name, const std::vector<std::string>& overrides = {}) {
  return resolved(load_case(source_path("cases") / (name + ".toml"), overrides));
}

/// tr Mⁿ for n from 1 to the order of M. They fix the eigenvalues, and lose no digits where two
/// meet.
std::vector<std::complex<double>> power_sums(const ComplexMatrix& m) {
  std::vector<std::complex<double>> sums;
  ComplexMatrix power = m;
  while (std::ssize(sums) < m.rows) {
    std::complex<double>& trace = sums.emplace_back();
    ComplexMatrix next{m.rows, m.rows};
    for (int r = 0; r < m.rows; ++r) {
      trace += power(r, r);
      for (int c = 0; c < m.rows; ++c) {
        for (int n = 0; n < m.rows; ++n) next(r, c) += power(r, n) * m(n, c);
      }
    }
    power = next;
  }
  return sums;
}

}  // namespace

TEST_CASE("The flux form has the eigenvalues of primitive entropy", "[shocks]") {
  std::mt19937 random(21);
  std::uniform_real_distribution<double> wavenumber(-3.14, 3.14);
  for (int round = 0; round < 60; ++round) {
    Case c = random_case(random);
    if (round % 2 == 0) {
      c.scheme = preset_scheme(Preset::clean);
      c.flow.mach = round / 40.0;
    }
    c.scheme.long_sigma = Scheme{}.long_sigma;  // The flux form has none.
    c.scheme.energy = Energy::entropy;
    c.scheme.form = Form::primitive;
    c.scheme.integrator = Integrator::muscl;
    const Stencil entropy = linear_step(make_model(c));
    c.scheme.energy = Energy::total;
    c.scheme.form = Form::flux;
    const Model model = make_model(c);
    const Wavenumber k{wavenumber(random), model.dimensions == 2 ? wavenumber(random) : 0};
    const auto found = power_sums(linear_step(model).at(k));
    const auto expected = power_sums(entropy.at(k));
    INFO(describe(model));
    for (std::size_t n = 0; n < found.size(); ++n) {
      CHECK(std::abs(found[n] - expected[n]) < 1e-12 * std::max(1.0, std::abs(expected[n])));
    }
  }
}

TEST_CASE("The filter multiplies M(k) by its own symbol", "[shocks]") {
  std::mt19937 random(22);
  for (int round = 0; round < 40; ++round) {
    Model model = make_model(random_case(random));
    const Wavenumber k{2.1, model.dimensions == 2 ? -1.3 : 0};
    const auto symbol = [](double kx) { return 1 - 0.8 * std::pow(std::sin(kx / 2), 4); };
    model.filter = 0;
    model.adaptive_filter = false;
    const ComplexMatrix bare = linear_step(model).at(k);
    model.filter = 0.8;
    const ComplexMatrix filtered = linear_step(model).at(k);
    double error = 0;
    for (int r = 0; r < bare.rows; ++r) {
      for (int c = 0; c < bare.rows; ++c) {
        error += std::abs(filtered(r, c) - symbol(k[0]) * symbol(k[1]) * bare(r, c));
      }
    }
    INFO(describe(model));
    CHECK(error < 1e-13);
  }
}

TEST_CASE("A blast conserves, with every source on, and stays round and symmetric", "[shocks]") {
  const std::vector<std::string> coarse{"grid.cells=[80,80]"};
  const Primitives end = final_flow(example("blast", coarse));
  CHECK(std::abs(blast_ovality(end)) < 0.02);
  CHECK(diagonal_asymmetry(end) < 1e-9);
  CHECK(mirror_asymmetry(end) < 1e-9);

  Case c = example("blast", coarse);
  c.boundary = {};
  c.flow.viscosity = c.flow.bulk_viscosity = 2e-3;
  c.scheme.shock_sensor = true;
  c.initial.velocity_x = "3 + sin(2 * pi * y)";
  const State start = initial_state(c);
  Stepper stepper(make_model(c), start);
  REQUIRE_FALSE(stepper.advance(total_steps(c)));
  const State last = stepper.state();
  for (const std::size_t p : {0, 1, 2, 6}) {
    long double change = 0;
    long double size = 0;
    for (std::size_t n = 0; n < start.cells(); ++n) {
      change += static_cast<long double>(last.plane(p)[n] - start.plane(p)[n]);
      size += static_cast<long double>(std::abs(last.plane(p)[n]));
    }
    CHECK(std::abs(change) < 1e-14L * size);
  }
}

TEST_CASE("Every tube is closer to its exact solution than Athena++", "[shocks]") {
  const RiemannProblem sod({1, 0, 1}, {0.125, 0, 0.1});
  CHECK(sod.at(0.5).pressure == Approx(0.303130).margin(1e-6));
  CHECK(sod.contact_speed() == Approx(0.927453).margin(1e-6));
  CHECK(sod.at(0.5).density == Approx(0.426319).margin(1e-6));
  CHECK(sod.at(1).density == Approx(0.265574).margin(1e-6));
  CHECK(0.5 + 0.2 * sod.right_edge() == Approx(0.85043).margin(1e-5));
  for (const Tube& tube : reference_tubes()) {
    INFO(tube.name);
    CHECK(run_tube(tube, 200).density_error() < tube.athena_error);
  }
}

TEST_CASE("Shocks keep their jump conditions", "[shocks]") {
  const TubeRun run = run_tube(pressure_tube(255), 1600);
  CHECK(run.shock_mach() > 10);
  CHECK(run.plateau_error() < 0.005);
  CHECK(std::abs(run.shock_speed_error()) < 0.005);
  CHECK(run.overshoot() < 0.02);
  const Case c = example("shu-osher");
  CHECK(shu_osher_shock(c, final_flow(c)) == Approx(2.40).margin(0.01));
}

TEST_CASE("The shock sensor brings the entropy equation within 1% of Sod's tube", "[shocks]") {
  const auto error = [](const char* sensor) {
    return run_tube(reference_tubes()[0], 800,
                    {"scheme.preset=clean", "scheme.theta=0.25", "scheme.limiter=koren", sensor})
        .plateau_error();
  };
  CHECK(error("scheme.shock_sensor=true") < 0.01);
  // Without the sensor's heating the shock makes too little entropy.
  CHECK(error("scheme.shock_sensor=false") > 0.02);
}

TEST_CASE("Gases that fly apart into a vacuum stay positive", "[shocks]") {
  const TubeRun run = run_tube({"", {1, -5, 0.4}, {1, 5, 0.4}, 0.07}, 200);
  CHECK(run.found[100].density < 0.01);
  CHECK(std::ranges::min(run.found, {}, &GasState::pressure).pressure > 0);
}

TEST_CASE("In slow, smooth flow the shock preset is the bare flux form", "[shocks]") {
  for (const char* name : {"vortex", "spot"}) {
    Case c = example(name, {"scheme.preset=shock", "scheme.theta=0.3", "grid.cells=[64,64]"});
    // The fast path has a kernel of its own for the preset, which rounds differently.
    const State start = initial_state(c);
    const State guarded = plain_steps(make_model(c), start, 100);
    c.scheme.shock_fallback = false;
    c.scheme.filter = 0;
    CHECK((plain_steps(make_model(c), start, 100) == guarded));
  }
}

TEST_CASE("The flux form's transfers are 20 times under the paper's", "[shocks]") {
  // On half the paper's cells; `./dev bench schemes` has its own grid.
  const auto made = [](const char* name, const char* preset) {
    return hlbm::run(
               example(name, {preset, "scheme.theta=0.5", "grid.cells=[100,100]", "time.passes=0.5",
                              "output.prediction=false", "output.diagnostics=false"}))
        .summary.measured;
  };
  const char* papers = "scheme.preset=none";
  const char* shock = "scheme.preset=shock";
  CHECK(made("vortex", shock).entropy_rms < made("vortex", papers).entropy_rms / 20);
  CHECK(made("spot", shock).vorticity_rms < made("spot", papers).vorticity_rms / 20);
}

TEST_CASE("The prediction of the flux form does not take kinetic energy for entropy", "[shocks]") {
  const auto predicted = [](const char* preset) {
    const Case c = example("vortex", {preset, "scheme.theta=0.5", "grid.cells=[64,64]"});
    return Prediction(make_model(c), initial_state(c)).measures(100).entropy_rms;
  };
  CHECK(predicted("scheme.preset=shock") == Approx(predicted("scheme.preset=clean")).margin(1e-9));
}

TEST_CASE("The shock preset is linearly stable to Mach 3", "[shocks]") {
  for (const auto& [mach, cfl] :
       {std::pair{0.3, 0.003}, {0.55, 0.05}, {1.2, 0.45}, {3.0, 0.45}, {3.0, 0.05}}) {
    for (const double angle : {0, 20, 45}) {
      Case c;
      c.scheme = preset_scheme(Preset::shock);
      c.scheme.theta = 3 / 1.4 * std::pow(cfl / (1 + mach), 2);
      c.flow.mach = mach;
      c.flow.angle = angle;
      INFO("Ma " << mach << " at " << angle << ", CFL " << cfl);
      CHECK(stability_verdict(make_model(c)).stable);
      c.scheme.filter = 0;
      if (mach == 3) CHECK_FALSE(stability_verdict(make_model(c)).stable);
    }
  }
}

TEST_CASE("A long time step is a risk wherever the fallback acts, even without a jump",
          "[shocks]") {
  const auto spot = [](const std::string& amplitude, const std::string& theta) {
    return local_stability(parse_case(
        "grid.cells = [64, 64]\nscheme.preset = 'shock'\ninitial = {type = 'spot', radius = 0.04}",
        {"flow.mach=0.5", "initial.amplitude=" + amplitude, "scheme.theta=" + theta}));
  };
  CHECK(spot("1", "0.5").outruns_fallback);
  CHECK(spot("1", "auto").stable);
  CHECK(spot("1e-4", "0.5").max_cfl > 0.7);
  CHECK(spot("1e-4", "0.5").stable);
}

TEST_CASE("A long time step is blamed if the fallback begins to act during the run", "[shocks]") {
  const auto spot = [](const std::string& theta) {
    return run(parse_case(
        "grid.cells = [64, 64]\nscheme.preset = 'shock'\ninitial = {type = 'spot', radius = 0.1}",
        {"flow.mach=0.5", "initial.amplitude=1", "time.steps=3000", "scheme.theta=" + theta}));
  };
  CHECK(findings_of(spot("0.5")).blame == Findings::Blame::time_step);
  CHECK(spot("auto").summary.status == Status::finished);
}

TEST_CASE("The flux form of another variable is refused", "[shocks]") {
  CHECK_THROWS_WITH(parse_case("scheme.form = 'flux'"), Contains("scheme.energy = total"));
}

}  // namespace hlbm::test
