#include "analysis/stability/mach_limit.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <span>

#include "analysis/stability/amplification.hpp"
#include "analysis/stability/growth.hpp"
#include "common/case/file/settings.hpp"
#include "common/case/units.hpp"
#include "common/io/parallel.hpp"

namespace hlbm {
namespace {

using Node = StudyGrid::Node;
using StabilityTest = std::function<bool(double mach)>;

/// The definition of the limit, which the fast and the plain search share.
MachLimit descend_ladder(const Study& study, const StabilityTest& is_stable,
                         const StabilityTest& seems_stable) {
  // Mach numbers are counted in tolerances, and rounded so that 3 × 0.05 reads 0.15.
  const auto mach = [&](long n) {
    const double multiple = std::round(static_cast<double>(n) * study.tolerance * 1e12) / 1e12;
    return std::min(multiple, study.mach_ceiling);
  };
  constexpr double widest_rung = 0.05 + 1e-9;
  long rung = 1;
  while (static_cast<double>(2 * rung) * study.tolerance <= widest_rung) rung *= 2;
  long top = rung;
  while (mach(top) < study.mach_ceiling) top += rung;

  long stable = top;
  while (stable > 0 && !is_stable(mach(stable))) stable -= rung;
  for (long half = rung / 2; half > 0 && stable < top; half /= 2) {
    if (is_stable(mach(stable + half))) stable += half;
  }

  MachLimit limit{mach(stable), stable == top, std::nullopt};
  for (long n = rung; n < stable && !limit.unstable_below; n += rung) {
    if (!seems_stable(mach(n))) limit.unstable_below = mach(n);
  }
  return limit;
}

/// The scheme at one Mach number and angle.
class Trial {
 public:
  Trial(const StudyGrid& grid, const StepInFlow& scheme, Isa isa)
      : grid_(grid), amplification_(scheme.step, isa), mirrored_(scheme.mirrored) {}

  std::optional<Node> find_growing(std::span<const Node> nodes) const {
    if (cancellation_flag()) throw Cancelled();
    std::vector<Phase> phases(nodes.size());
    std::ranges::transform(nodes, phases.begin(), [this](Node node) {
      // Mirrored in y and conjugated, (kx, ky) becomes (−kx, ky).
      if (mirrored_) node.i = std::max(node.i, grid_.columns() - 1 - node.i);
      return grid_.phase(node);
    });
    const auto found = amplification_.find_growing(phases);
    return found ? std::optional(nodes[*found]) : std::nullopt;
  }

  std::optional<Node> find_growing_anywhere() const {
    constexpr std::size_t block = 1024;
    std::vector<Node> nodes;
    const int rows = grid_.rows() * grid_.layers();
    for (int row = 0; row < rows; ++row) {
      for (int i = mirrored_ ? grid_.columns() / 2 : 0; i < grid_.columns(); ++i) {
        nodes.push_back({i, row % grid_.rows(), row / grid_.rows()});
      }
      if (nodes.size() < block && row + 1 < rows) continue;
      if (const auto found = find_growing(nodes)) return found;
      nodes.clear();
    }
    return std::nullopt;
  }

 private:
  const StudyGrid& grid_;
  Amplification amplification_;
  bool mirrored_;
};

StepFamily family_of(const Case& given) {
  return [c = given](double mach, Heading heading) mutable {
    set_flow(c, mach, heading);
    const Model model = make_model(c);
    return StepInFlow{linear_step(model),
                      model.dimensions == 2 && model.uy == 0 && !rests_on_upwind_at_zero(model)};
  };
}

template <class T>
void put_first(std::vector<T>& list, T item) {
  std::erase(list, item);
  list.insert(list.begin(), item);
}

}  // namespace

void MachSearch::prepare(const Case& c) {
  if (grid_ && grid_->serves(c)) return;
  grid_.emplace(c);
  angles_.resize(grid_->angles());
  std::iota(angles_.begin(), angles_.end(), 0);
  for (const int angle : grid_->coarse_angles()) put_first(angles_, angle);
  witnesses_.clear();
}

void MachSearch::remember(int angle, Node node) {
  constexpr std::size_t most_witnesses = 32;
  put_first(angles_, angle);
  put_first(witnesses_, node);
  if (witnesses_.size() > most_witnesses) witnesses_.pop_back();
}

bool MachSearch::passes_full_grid(const StepFamily& family, double mach) {
  std::vector<Trial> trials;
  for (const int angle : angles_) {
    const Trial& trial = trials.emplace_back(*grid_, family(mach, grid_->heading(angle)), isa_);
    auto found = trial.find_growing(witnesses_);
    if (!found) found = trial.find_growing(grid_->coarse_nodes());
    if (found) {
      remember(angle, *found);
      return false;
    }
  }
  for (std::size_t n = 0; n < trials.size(); ++n) {
    if (const auto found = trials[n].find_growing_anywhere()) {
      remember(angles_[n], *found);
      return false;
    }
  }
  return true;
}

bool MachSearch::passes_coarse_grid(const StepFamily& family, double mach) const {
  return std::ranges::none_of(grid_->coarse_angles(), [&](int angle) {
    const Trial trial(*grid_, family(mach, grid_->heading(angle)), isa_);
    return trial.find_growing(grid_->coarse_nodes()).has_value();
  });
}

bool MachSearch::is_stable(const Case& c, double mach) {
  prepare(c);
  return passes_full_grid(family_of(c), mach);
}

bool MachSearch::seems_stable(const Case& c, double mach) {
  prepare(c);
  return passes_coarse_grid(family_of(c), mach);
}

MachLimit MachSearch::limit(const Case& c) { return limit(c, {family_of(c)}); }

MachLimit MachSearch::limit(const Case& c, const std::vector<StepFamily>& sectors) {
  prepare(c);
  const auto in_every_sector = [&](auto passes) {
    return [this, &sectors, passes](double mach) {
      return std::ranges::all_of(
          sectors, [&](const StepFamily& family) { return (this->*passes)(family, mach); });
    };
  };
  return descend_ladder(c.study, in_every_sector(&MachSearch::passes_full_grid),
                        in_every_sector(&MachSearch::passes_coarse_grid));
}

MachLimit mach_limit(const Case& c) {
  validate(c);
  return MachSearch().limit(c);
}

MachLimit plain_mach_limit(const Case& c) {
  const StudyGrid grid(c);
  std::vector<int> angles(grid.angles());
  std::iota(angles.begin(), angles.end(), 0);
  std::vector<Node> nodes;
  for (int row = 0; row < grid.rows() * grid.layers(); ++row) {
    for (int i = 0; i < grid.columns(); ++i)
      nodes.push_back({i, row % grid.rows(), row / grid.rows()});
  }
  const auto stable_on = [&](const std::vector<int>& some_angles, const std::vector<Node>& some) {
    return [&](double mach) {
      return std::ranges::all_of(some_angles, [&](int angle) {
        const Stencil step = linear_step(grid.model(c, mach, angle));
        return std::ranges::all_of(some, [&](Node node) {
          return plain_growth_rate(step, grid.wavenumber(node)) <= step.threshold();
        });
      });
    };
  };
  return descend_ladder(c.study, stable_on(angles, nodes),
                        stable_on(grid.coarse_angles(), grid.coarse_nodes()));
}

}  // namespace hlbm
