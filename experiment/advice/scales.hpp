// The sizes that a flow has: from its initial field, its walls and its frequencies.
#pragma once

#include <vector>

#include "analysis/prediction/transfer.hpp"
#include "experiment/advice/prospect.hpp"

namespace hlbm {

struct FlowScales {
  /// A few wavenumbers that stand for the waves of one Accuracy::Scale.
  struct Waves {
    Accuracy::Scale::Source source;
    Wave wave;
    WaveContent content;
  };
  std::vector<Waves> waves{};
  std::vector<Accuracy::Layer> layers{};
};

/// They hold for any scheme on the case's grid.
FlowScales scales_of(const Case& c, const Prospect& prospect);

}  // namespace hlbm
