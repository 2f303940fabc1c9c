// What the drawing of one figure works with, and the functions that draw.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "common/case/file/case_file.hpp"
#include "hlbm/run.hpp"
#include "report/page/page.hpp"
#include "report/paper/catalogue.hpp"

namespace hlbm::report::reproduce {

/// One case of a figure.
struct Panel {
  std::string name;  ///< what sets it apart from the others: "σ = 0.5, θ = 1"
  Case c;
};

struct Sheet {
  const PaperFigure& figure;
  page::Page& page;
  std::vector<std::string> overrides;
  bool quick = false;
  Monitor monitor{};
  /// What the computation gave, a sentence each.
  std::vector<std::string> sentences{};

  /// The figure's files, with `more` and then the overrides.
  std::vector<CaseFile> files(const std::vector<std::string>& more = {}) const;
  /// Throws InputError for overrides that are faulty, or that take away what the figure shows.
  void validate() const;
  /// Every point of every file.
  std::vector<Panel> panels() const;
};

// spectra.cpp
void draw_continuous_curves(Sheet& sheet);
void draw_relaxation_times(Sheet& sheet);
void draw_curves(Sheet& sheet);
void draw_stability_along_diagonal(Sheet& sheet);
void draw_stability_along_x(Sheet& sheet);
void draw_conservative_errors(Sheet& sheet);
void draw_primitive_errors(Sheet& sheet);
void draw_entropy_composition(Sheet& sheet);

// studies.cpp
void draw_limit_maps(Sheet& sheet);
void draw_limit_curves(Sheet& sheet);

// runs.cpp
void draw_vortex(Sheet& sheet);
void draw_spot(Sheet& sheet);
void draw_enstrophy(Sheet& sheet);

}  // namespace hlbm::report::reproduce
