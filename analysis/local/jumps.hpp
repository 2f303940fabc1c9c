// The states that the jumps of a flow break up into, by the exact solution of Riemann's problem.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "analysis/local/states.hpp"

namespace hlbm {

struct Jumps {
  std::vector<LocalState> states;  ///< on either side of each contact
  double shock_mach = 1;           ///< of the strongest shock, relative to the gas ahead of it
};

/// Adds what becomes of two states that meet at a face across this axis.
void add_jump(const Model& model, const LocalState& left, const LocalState& right, int axis,
              Jumps& jumps);

/// Gathers the faces whose two sides differ by over 10% of the pressure or the speed of sound. Of a
/// great many, it keeps the strongest of each kind.
class JumpSurvey {
 public:
  explicit JumpSurvey(const Model& model) : model_(model) {}

  void add_face(const LocalState& lower, const LocalState& upper, int axis);
  /// Adds the faces between all neighbouring nodes.
  void add_flow(const Primitives& flow, const Bounded& bounded);

  Jumps jumps() const;

 private:
  struct Face {
    double strength = 0;
    LocalState lower, upper;
    int axis = 0;
  };

  Model model_;
  /// Faces are of one kind if their strengths, and the signals beside them, are within a factor of
  /// √2.
  std::map<std::array<int, 3>, Face> kinds_;
};

}  // namespace hlbm
