#include "report/paper/catalogue.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "common/io/text.hpp"
#include "report/paper/sheet.hpp"

namespace hlbm {

EmbeddedFiles paper_files();

namespace report::reproduce {
namespace {

constexpr int first_in_appendix = 22;
constexpr int diagram = 9;

/// The number in "7", "07", "fig7", "Figure-7" or "A.22"; 0 if there is none.
int number_in(const std::string& name) {
  const std::string text = lower_case(name);
  std::string_view rest = text;
  for (const std::string_view prefix : {"figure-", "figure", "fig.", "fig", " ", "a.", "a"}) {
    if (rest.starts_with(prefix)) rest.remove_prefix(prefix.size());
  }
  int number = 0;
  const char* const end = rest.data() + rest.size();
  return std::from_chars(rest.data(), end, number).ptr == end ? number : 0;
}

}  // namespace

std::string PaperFigure::label() const {
  return fmt::format("{}{}", number >= first_in_appendix ? "A." : "", number);
}

std::vector<EmbeddedFile> PaperFigure::files() const {
  std::vector<EmbeddedFile> found;
  const std::string start =
      study.empty() ? fmt::format("figure-{:02}", number) : std::string(study);
  for (const EmbeddedFile& file : paper_files()) {
    if (file.name.starts_with(start)) found.push_back(file);
  }
  return found;
}

const std::vector<PaperFigure>& paper_figures() {
  static const std::vector<PaperFigure> figures{
      {1,
       "The continuous D1Q3 system and its Mach correction",
       "Without E1 the downstream sound wave grows above Ma = √3 − 1. With E1 both waves follow "
       "Navier–Stokes.",
       draw_continuous_curves,
       {"stable", "unstable", "stable"}},
      {2, "The corrected continuous D2Q9 system",
       "Shear and both sound waves follow Navier–Stokes at Ma 0.8; the six other modes are ghosts.",
       draw_continuous_curves},
      {3, "The relaxation time against the cell size",
       "Practical grids and viscosities put τ* as low as about 1e-8.", draw_relaxation_times},
      {4,
       "D1Q3 BGK: the effect of θ",
       "At Ma 0.732 a sound wave collides with a spurious mode and grows. A lower θ parts them.",
       draw_curves,
       {"unstable", "unstable", "stable"}},
      {5,
       "D1Q3 HRR: the effect of σ",
       "A lower σ also avoids the collision, and σ = 0 removes the spurious mode, at the price of "
       "damping short waves.",
       draw_curves,
       {"unstable", "unstable", "stable"}},
      {6,
       "D2Q9 BGK along x",
       "Nothing grows along x at θ = 0.75, but two shear modes veer, and the scheme is unstable in "
       "other directions.",
       draw_curves,
       {"unstable"}},
      {7,
       "D2Q9: three collision models",
       "BGK has unstable bubbles where modes collide. HRR at σ = 1 has wide regions of weak "
       "growth, which σ = 0.7 removes.",
       draw_stability_along_diagonal,
       {"unstable", "unstable", "stable"}},
      {8,
       "The Mach limit of the athermal scheme",
       "On D1Q3 the limit follows CFL = 1 and hardly depends on σ. D2Q9 needs θ ≤ 1 and a low "
       "enough σ. Both stop near Ma 1.",
       draw_limit_maps,
       {},
       "study-athermal"},
      {10, "The continuous hybrid D1Q3 system",
       "Pressure work gives sound its isentropic speed, and E2 its right damping.",
       draw_continuous_curves},
      {11, "The corrected continuous hybrid D2Q9 system",
       "All four waves follow Navier–Stokes–Fourier at Ma 0.8.", draw_continuous_curves},
      {12,
       "D1Q3 BGK with three energy equations",
       "In conservative form, internal and total energy are unstable at Ma 0.3, and entropy is "
       "stable.",
       draw_curves,
       {"unstable", "unstable", "stable"}},
      {13,
       "D2Q9 HRR with conservative and primitive entropy",
       "With the same parameters the conservative form is stable and the primitive one is not. "
       "Only the primitive form leaves the entropy wave its physical damping.",
       draw_stability_along_x,
       {"stable", "unstable"}},
      {14,
       "The Mach limit of the twenty classes",
       "A class is usable if its best limit over θ and σ exceeds Ma 0.3 at every τ*. On D2Q9, with "
       "pressure work, only entropy classes are.",
       draw_limit_curves,
       {},
       "study-classes"},
      {15,
       "The Mach limit of the entropy classes",
       "The primitive form is stable only at σ = 0, up to Ma 0.85 with RK4CO2 and 0.95 with "
       "RK1UPO1. The conservative form reaches Ma 0.5 with RK4CO2, and is unusable with RK1UPO1.",
       draw_limit_maps,
       {},
       "study-entropy"},
      {16, "Conservative entropy: the shear wave is lost",
       "At θ = 1 every wave is found. At θ = 0.5 there is no shear wave away from the lattice's "
       "directions, but two entropy modes.",
       draw_conservative_errors},
      {17, "A vortex turns shear into entropy",
       "After one pass the pressure and velocity are intact, but the temperature has wells and "
       "sources. The entropy grows as θ falls below 1, whatever σ.",
       draw_vortex},
      {18, "Primitive entropy: the entropy wave is lost",
       "At σ = 0.5 every wave is found over most of the plane. At σ = 0.25 a pure entropy wave "
       "exists only along the lattice's directions.",
       draw_primitive_errors},
      {19,
       "Primitive entropy: the composition of the entropy mode",
       "The entropy mode carries up to 4% of shear, most near |k| = π/16. Long sound waves grow, "
       "at Im ω Δt / τ* of about 8.",
       draw_entropy_composition,
       {"unstable"}},
      {20, "A hot spot turns entropy into shear",
       "Pairs of counter-rotating vortices form around the spot, none on the lattice's axes, and "
       "make it square within ten passes.",
       draw_spot},
      {21, "The enstrophy that the spot makes",
       "It is greatest at σ = 0, least at σ = 0.5, and does not depend on θ.", draw_enstrophy},
      {22,
       "The supersonic limit of the athermal scheme",
       "At Ma 1.1 the two sound waves collide. σ = 0 parts them, and an upwind E1 then makes the "
       "scheme stable.",
       draw_curves,
       {"unstable", "unstable", "stable"}},
      {23,
       "The supersonic limit of the hybrid scheme",
       "With primitive entropy too, Ma 1.1 takes both σ = 0 and an upwind E1.",
       draw_curves,
       {"unstable", "unstable", "stable"}},
  };
  return figures;
}

std::vector<PaperFigure> select_figures(const std::vector<std::string>& names) {
  std::vector<PaperFigure> figures = paper_figures();
  std::set<int> wanted;
  for (const std::string& name : names) {
    const int number = number_in(name);
    if (number == diagram) {
      throw InputError("figure 9 of the paper is a diagram, with nothing to compute");
    }
    if (number < 1 || number > figures.back().number) {
      throw InputError(fmt::format(
          "the paper has no figure \"{}\"; choose from 1 to 21, A.22 and A.23, or see --list",
          excerpt(name)));
    }
    wanted.insert(number);
  }
  if (!names.empty()) {
    std::erase_if(figures, [&](const PaperFigure& f) { return !wanted.contains(f.number); });
  }
  return figures;
}

}  // namespace report::reproduce
}  // namespace hlbm
