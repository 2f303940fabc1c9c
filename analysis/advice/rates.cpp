#include "analysis/advice/rates.hpp"

#include <cmath>

#include "common/case/file/keys.hpp"
#include "common/case/units.hpp"

namespace hlbm {
namespace {

const Key& key_of(const Rate& rate) { return *find_key("scheme." + rate.key); }

/// Empty for a key that is not searched as a rate.
std::vector<std::optional<double>> tried_values(const Case& c, std::string_view key) {
  if (key == "bulk_rate" && c.flow.bulk_viscosity == 0) return {std::nullopt, 0.7, 1, 1.5};
  if (key == "third_rate") return {0.6, 1, 1.5};
  if (key == "fourth_rate") return {1, 1.5};
  if (key != "magic") return {};
  // At a low viscosity the usual values are unstable in any mean flow. The Mach limit is highest
  // from about τ*², where the collision is BGK, to ten times that.
  std::vector<std::optional<double>> values{0.25, 0.1875, 0.08};
  const double tau = make_model(c).tau;
  for (int power = -20; power < -1; ++power) {
    for (const double digit : {1, 3}) {
      const double magic = digit / std::pow(10.0, -power);
      if (magic > 0.2 * tau * tau && magic < 20 * tau * tau) values.emplace_back(magic);
    }
  }
  return values;
}

}  // namespace

std::vector<Rate> rates_of(const Case& c) {
  std::vector<Rate> rates;
  for (const std::string_view key : traits_of(c.scheme.collision).keys) {
    if (tried_values(c, key).empty()) continue;
    Rate& rate = rates.emplace_back(Rate{std::string(key), {}});
    const Value value = key_of(rate).get(c);
    if (const auto* number = std::get_if<double>(&value)) rate.value = *number;
  }
  return rates;
}

std::vector<std::vector<Rate>> rate_candidates(const Case& c) {
  const std::vector<Rate> own = rates_of(c);
  std::vector<std::vector<Rate>> all{own};
  for (std::size_t n = 0; n < own.size(); ++n) {
    const std::size_t before = all.size();
    for (const std::optional<double>& value : tried_values(c, own[n].key)) {
      for (std::size_t i = 0; i < before && value != own[n].value; ++i) {
        std::vector<Rate> rates = all[i];
        rates[n].value = value;
        all.push_back(std::move(rates));
      }
    }
  }
  return all;
}

void set_rates(Case& c, const std::vector<Rate>& rates) {
  for (const Rate& rate : rates) {
    key_of(rate).set(c, rate.value ? Value(*rate.value) : Value(std::string("shear")));
  }
}

}  // namespace hlbm
