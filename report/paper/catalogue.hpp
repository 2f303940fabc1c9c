// The figures of Renard et al. (2021), doi 10.1016/j.jcp.2021.110649, that show results.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/io/embedded.hpp"

namespace hlbm::report::reproduce {

struct Sheet;

struct PaperFigure {
  int number = 0;
  std::string_view title;
  std::string_view claim;  ///< what the paper reads from it
  void (*draw)(Sheet& sheet) = nullptr;
  /// The paper's word on the stability of each panel, where it has one.
  std::vector<std::string_view> verdicts{};
  /// How the names of its study files start, if it shows a study.
  std::string_view study{};

  /// "7", or "A.22" in the appendix.
  std::string label() const;
  /// Its files in cases/paper/: those of its study, or else figure-NN*.toml.
  std::vector<EmbeddedFile> files() const;
};

/// In the paper's order.
const std::vector<PaperFigure>& paper_figures();

/// The figures with these names, such as "7", "fig7" or "A.22", in the paper's order and each once;
/// all for no name. Throws InputError for an unknown one.
std::vector<PaperFigure> select_figures(const std::vector<std::string>& names);

}  // namespace hlbm::report::reproduce
