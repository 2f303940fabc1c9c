#include "solver/body/account.hpp"

namespace hlbm {
namespace {

constexpr std::size_t gain_size = 9;
static_assert(Ledger::values_of_a_body == 3 * gain_size);

std::array<double, gain_size> values_of(const BodyGain& g) {
  return {g.mass, g.momentum[0], g.momentum[1], g.momentum[2], g.energy,
          g.heat, g.torque[0],   g.torque[1],   g.torque[2]};
}

BodyGain gain_of(const double* v) {
  return {{v[0], {v[1], v[2], v[3]}, v[4], v[5]}, {v[6], v[7], v[8]}};
}

}  // namespace

std::vector<BodyAccount> body_accounts(const Ledger& ledger) {
  const std::span<const double> all = ledger.of_bodies();
  std::vector<BodyAccount> accounts;
  for (std::size_t n = 0; n < all.size(); n += Ledger::values_of_a_body) {
    accounts.push_back(
        {gain_of(&all[n]), gain_of(&all[n + gain_size]), gain_of(&all[n + 2 * gain_size])});
  }
  return accounts;
}

void enter_step(Ledger& ledger, std::size_t body, const BodyGain& gain, const BodyGain& at_rest) {
  double* entry = &ledger.of_bodies()[body * Ledger::values_of_a_body];
  const auto step = values_of(gain);
  const auto rest = values_of(at_rest);
  for (std::size_t v = 0; v < gain_size; ++v) {
    entry[v] = step[v];
    entry[gain_size + v] += step[v];
    entry[2 * gain_size + v] = rest[v];
  }
}

}  // namespace hlbm
