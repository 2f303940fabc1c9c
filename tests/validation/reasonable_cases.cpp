#include "tests/validation/reasonable_cases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace hlbm::test {
namespace {

/// A case as it is drawn. Its speeds are Mach numbers.
class Draft {
 public:
  explicit Draft(std::uint32_t seed) : random_(seed) {}

  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(random_()) / 0x1p32;
  }
  double spanning(double low, double high) { return low * std::pow(high / low, between(0, 1)); }
  bool chance(double share) { return between(0, 1) < share; }
  template <class T>
  T one_of(std::initializer_list<T> values) {
    return values.begin()[random_() % values.size()];
  }

  /// Each {} takes one value. Pass at most one that is drawn in place, since the order of
  /// arguments differs among compilers.
  template <class... Values>
  void set(fmt::format_string<Values...> setting, Values&&... values) {
    result.flow.push_back(fmt::format(setting, std::forward<Values>(values)...));
  }
  void call(const char* word) {
    result.name += (result.name.empty() ? "" : ", ") + std::string(word);
  }
  void reach(double mach) { speed = std::max(speed, mach); }

  ReasonableCase result;
  bool shocked = false;
  double stream = 0, speed = 0.02;

 private:
  std::mt19937 random_;
};

void draw_stream(Draft& d) {
  d.stream = d.shocked && d.chance(0.5) ? d.between(1.2, 3) : d.spanning(0.03, 0.7);
  d.reach(d.stream);
}

void draw_closed_side(Draft& d, const char* side, bool may_slide) {
  const bool wall = d.chance(0.7);
  d.set("boundary.{}.type={}", side, wall ? "wall" : "slip");
  if (wall && d.chance(0.4)) {
    d.set("boundary.{}.temperature={:.3f}*t0", side, d.spanning(0.75, 1.6));
    d.call("heated");
  }
  if (wall && may_slide && d.chance(0.5)) {
    const double mach = d.spanning(0.03, 0.5);
    d.set("boundary.{}.velocity_x={:.3f}*c0", side, mach);
    d.reach(mach);
    d.call("lid");
  }
}

void draw_open_ends(Draft& d) {
  draw_stream(d);
  const std::string entry =
      d.stream < 1 ? d.one_of({"inflow", "inflow", "farfield", "inlet"}) : "inflow";
  d.set("boundary.left.type={}", entry);
  d.set("boundary.right.type={}", d.one_of({"outflow", "outflow", "farfield"}));
  if (entry == "inflow" && d.stream < 1 && d.chance(0.3)) {
    d.set("boundary.left.velocity_x=u0*(1 + 0.2*sin({:.2f}*c0*t/lx))", d.between(1, 6));
    d.call("pulsing");
  }
}

void draw_sides(Draft& d) {
  const int kind = d.one_of({0, 1, 2, 3, 4, 5});
  d.call(std::array{"periodic", "box", "slit", "channel", "plate", "open"}[kind]);
  if (kind == 0 && d.chance(0.7)) {
    draw_stream(d);
    d.set("flow.angle={:.0f}", d.between(0, 90));
  }
  if (kind == 1) {
    for (const char* side : {"left", "right"}) draw_closed_side(d, side, false);
  }
  if (kind >= 3) draw_open_ends(d);
  if (kind >= 1 && kind <= 4) draw_closed_side(d, "bottom", false);
  if (kind >= 1 && kind <= 3) draw_closed_side(d, "top", kind < 3);
  if (kind == 4 && d.stream > 1) {
    d.set("flow.angle={:.0f}", -d.between(0, 12));
    d.set("boundary.top.type=inflow");
  } else if (kind >= 4) {
    d.set("boundary.top.type={}", d.one_of({"farfield", "outflow"}));
  }
  if (kind == 5) d.set("boundary.bottom.type={}", d.one_of({"farfield", "outflow"}));
}

void draw_smooth_field(Draft& d) {
  const int kind = d.one_of({0, 1, 2, 3, 4});
  d.call(std::array{"uniform", "vortex", "spot", "pulse", "eddies"}[kind]);
  const double size = d.spanning(0.01, 0.4);
  const char* bump = "exp(-((x - lx/2)^2 + (y - ly/2)^2)/(ly/6)^2)";
  d.set("initial.type={}", kind == 1 ? "vortex" : "formula");
  if (kind == 0) d.set("initial.pressure=p0*(1 + 1e-4*{})", bump);
  if (kind == 1) {
    d.set("initial.radius=0.1");
    d.set("initial.mach={:.3f}", size);
  }
  if (kind == 2) d.set("initial.temperature=t0*(1 + {:.3f}*{})", 2 * size, bump);
  if (kind == 3) d.set("initial.pressure=p0*(1 + {:.3f}*{})", size, bump);
  if (kind == 4) {
    d.set("initial.velocity_x=u0 + {:.3f}*c0*sin(2*pi*x/lx)*cos(2*pi*y/ly)", size);
    d.set("initial.velocity_y=v0 - {:.3f}*c0*ly/lx*cos(2*pi*x/lx)*sin(2*pi*y/ly)", size);
  }
  if (kind != 0 && kind != 2) d.reach(size);
}

void draw_jump(Draft& d) {
  const int kind = d.one_of({0, 1, 2, 3});
  d.call(std::array{"tube", "blast", "bubble", "collision"}[kind]);
  const char* inside = kind == 0 ? "abs(x - lx/2) < lx/5" : "hypot(x - lx/2, y - ly/2) < ly/4";
  d.set("initial.type=formula");
  if (kind <= 1) d.set("initial.pressure=p0*({} ? {:.2f} : 1)", inside, d.spanning(1.5, 50));
  if (kind <= 2)
    d.set("initial.density=rho0*({} ? {:.2f} : 1)", inside, d.spanning(kind == 2 ? 0.15 : 1, 10));
  if (kind == 3)
    d.set("initial.velocity_x=u0 + (abs(x - lx/2) < lx/4 ? {:.2f}*c0 : 0)", d.between(0.4, 2));
  d.reach(kind == 2 ? 0.3 : 1);
}

/// It changes the pressure over the box, or the speed within the run, by up to some tenths.
void draw_force(Draft& d) {
  const double size = d.spanning(0.003, 0.2);
  const int kind = d.one_of({0, 1, 2});
  d.call(std::array{"gravity", "push", "stirring"}[kind]);
  if (kind == 0) d.set("force.y=-{:.4f}*c0^2/lx", size);
  if (kind == 1) d.set("force.x={:.4f}*c0^2/lx", size);
  if (kind == 2) d.set("force.x={:.4f}*c0^2/lx*sin(2*pi*y/ly)*cos(c0*t/lx)", size);
  d.reach(size);
}

/// A cylinder or a square, with four cells or more between it and each side.
void draw_body(Draft& d) {
  const bool round = d.chance(0.6);
  d.call(round ? "cylinder" : "square");
  const double x = d.between(0.25, 0.5);
  const double y = d.between(0.42, 0.58);
  d.set("body.a.shape={}(abs(x - {:.3f}*lx), abs(y - {:.3f}*ly)) - {:.2f}*dx",
        round ? "hypot" : "max", x, y, d.between(3, 5));
  const bool wall = d.chance(0.7);
  d.set("body.a.type={}", wall ? "wall" : "slip");
  if (wall && d.chance(0.3)) d.set("body.a.temperature={:.3f}*t0", d.spanning(0.75, 1.6));
}

/// A preset with its own θ or with "auto", as a rule one that the manual names for such a flow.
std::vector<std::string> draw_scheme(Draft& d) {
  const std::string preset = d.shocked && d.chance(0.7)
                                 ? "shock"
                                 : d.one_of({"none", "clean", "subsonic", "low-mach", "shock"});
  std::vector<std::string> scheme{"scheme.preset=" + preset};
  if (d.chance(preset == "shock" ? 0.75 : 0.4)) scheme.emplace_back("scheme.theta=auto");
  if (preset == "none" && d.chance(0.4))
    scheme.push_back(fmt::format("scheme.collision={}", d.one_of({"bgk", "rr", "cumulant"})));
  return scheme;
}

}  // namespace

Case ReasonableCase::with(const std::vector<std::string>& settings) const {
  std::vector<std::string> all = flow;
  all.insert(all.end(), settings.begin(), settings.end());
  return parse_case("", all);
}

ReasonableCase reasonable_case(std::uint32_t seed) {
  constexpr int nx = 40, ny = 24;
  Draft d(seed);
  d.shocked = d.chance(0.4);
  d.set("grid.cells=[{}, {}]", nx, ny);
  d.set("gas.gamma={}", d.one_of({1.4, 1.4, 1.667, 1.2}));
  if (d.chance(0.3)) d.set("gas.viscosity_law=sutherland");
  draw_sides(d);
  d.set("flow.mach={:.3f}", d.stream);
  d.shocked ? draw_jump(d) : draw_smooth_field(d);
  if (d.chance(0.3)) draw_force(d);
  const double cell_reynolds = d.spanning(1, 1000);
  d.set("flow.viscosity=rho0*{:.3f}*c0*dx/{:.1f}", d.speed, cell_reynolds);
  // Sound crosses the box a few times, and a smooth flow about once if that takes not much longer.
  const double crossings = d.shocked ? d.between(0.5, 2) : std::clamp(1.5 / d.speed, 3.0, 12.0);
  d.set("time.duration={:.2f}*lx/c0", crossings);
  d.result.scheme = draw_scheme(d);
  if (d.chance(0.25)) draw_body(d);
  return d.result;
}

}  // namespace hlbm::test
