#include "solver/body/bodies.hpp"

#include <algorithm>
#include <optional>
#include <type_traits>

#include "common/physics/dual.hpp"
#include "common/physics/passes/step.hpp"
#include "solver/body/exchange.hpp"
#include "solver/body/ghosts.hpp"

namespace hlbm {

template <class T>
struct Bodies<T>::Impl {
  std::shared_ptr<const BodySurfaces> surfaces;
  bool unsteady = false;
  std::unique_ptr<AnyGhosts<T>> ghosts{};
  std::optional<Exchange> exchange{};
  int filter_slot = 0;
  std::vector<std::vector<int>> ghost_columns{};  ///< of each row of the grid

  void turn_to(std::int64_t step, const Surroundings& surroundings) {
    ghosts->turn_to(step, surroundings);
    if (exchange) exchange->turn_to(step);
  }

  /// A face has the smaller ε of its nodes, so the filter then passes nothing through a surface.
  void stop_filter(const FieldRow<T>& row) const {
    const auto first = surfaces->node_at({0, row.start[1], row.start[2]});
    if (!first) return;
    const int nx = surfaces->extent().nx;
    T* strength = row.first + row.slots[filter_slot];
    for (const int i : ghost_columns[*first / nx]) {
      for (int n = nearest(i - row.start[0], nx, true); n < row.length; n += nx) {
        if (!surfaces->bounded()[0] || row.start[0] + n == i) strength[n] = T{};
      }
    }
  }
};

template <class T>
Bodies<T>::Bodies(const Model& model, const Surroundings& surroundings, int reach) {
  using namespace physics;
  if (!surroundings.bodies()) return;
  const BodySurfaces& surfaces = *surroundings.bodies();
  const Extent& extent = surfaces.extent();
  impl_ = std::make_unique<Impl>(Impl{surroundings.bodies(), surfaces.unsteady()});
  for (int a = 0; a < model.dimensions; ++a)
    impl_->unsteady |= surroundings.volume_terms()[a]->unsteady();
  Lattices::choose(model.lattice, [&]<class L>(L) {
    impl_->ghosts = std::make_unique<Ghosts<L, T>>(model, surfaces, reach);
  });
  impl_->filter_slot = slot_in(model, Field::filter);
  if (std::is_same_v<T, double>) {
    impl_->exchange.emplace(model, surfaces);
    exchanging_pass_ = model.in_flux_form() ? pass<FinishFluxes> : pass<Collide>;
  }
  filtering_pass_ = pass<PublishFilterStrength>;
  impl_->ghost_columns.resize(extent.rows());
  for (const Solids::Ghost& ghost : surfaces.solids().ghosts)
    impl_->ghost_columns[ghost.node / extent.nx].push_back(extent.node(ghost.node)[0]);

  StateLayout planar;
  for (std::size_t p = 0; p < components_of(model).size(); ++p)
    planar.planes.push_back(static_cast<std::ptrdiff_t>(p * extent.cells()));
  planar.places_of = [](std::size_t node) {
    return std::vector{static_cast<std::ptrdiff_t>(node)};
  };
  lay_out(planar);
  impl_->turn_to(0, surroundings);
}

template <class T>
Bodies<T>::Bodies(Bodies&&) noexcept = default;
template <class T>
Bodies<T>::~Bodies() = default;

template <class T>
void Bodies<T>::lay_out(const StateLayout& layout) {
  if (impl_) impl_->ghosts->lay_out(layout);
}

template <class T>
void Bodies<T>::turn_to(std::int64_t step, const Surroundings& surroundings) {
  if (impl_ && impl_->unsteady) impl_->turn_to(step + 1, surroundings);
}

template <class T>
void Bodies<T>::follow(int pass, const FieldRow<T>& row) {
  if (pass == filtering_pass_) return impl_->stop_filter(row);
  if constexpr (std::is_same_v<T, double>) impl_->exchange->note(row);
}

template <class T>
void Bodies<T>::enter_step(Ledger& ledger) {
  if (impl_ && impl_->exchange) impl_->exchange->enter_step(ledger);
}

template <class T>
void Bodies<T>::set(T* state, const Worker& worker) {
  if (impl_) impl_->ghosts->set(state, worker);
}

template class Bodies<double>;
template class Bodies<Dual<1>>;

}  // namespace hlbm
