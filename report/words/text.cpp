#include "report/words/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "common/case/places.hpp"
#include "common/case/units.hpp"

namespace hlbm::report {
namespace {

std::string capitals(std::string_view name) {
  std::string text(name);
  for (char& c : text) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return text;
}

/// The characters in UTF-8 text.
std::size_t width_of(const std::string& text) {
  return std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xc0) != 0x80; });
}

}  // namespace

std::string describe_scheme(const Case& c) {
  const Scheme& s = c.scheme;
  std::string text =
      fmt::format("{} {}", capitals(name_of(s.lattice)), capitals(name_of(s.collision)));
  const auto number = [](double value) {
    return value == automatic ? "auto" : fmt::format("{:.4g}", value);
  };
  if (s.collision == Collision::hrr) text += ", σ = " + number(s.sigma);
  text += ", θ = " + number(s.theta) + ", ";
  text += s.energy == Energy::none ? "athermal"
          : s.form == Form::flux   ? "total energy in flux form"
                                 : fmt::format("{} {}{} by {}", name_of(s.form), name_of(s.energy),
                                               s.energy == Energy::entropy ? "" : " energy",
                                               capitals(name_of(s.integrator)));

  // What is left differs from a scheme that has only the choices named so far.
  Case named = c;
  named.scheme = {.lattice = s.lattice,
                  .collision = s.collision,
                  .sigma = s.sigma,
                  .theta = s.theta,
                  .energy = s.energy,
                  .form = s.form,
                  .integrator = s.integrator};
  for (const Difference& other : differences(c, named)) {
    if (other.first == not_used) continue;
    text += fmt::format(", {} = {}", other.key.substr(other.key.find('.') + 1), other.first);
  }
  return text;
}

std::string describe_flow(const Case& c) {
  const bool oriented = c.scheme.lattice != Lattice::d1q3 && c.flow.mach > 0;
  return fmt::format("Ma {:.4g}{}{}, τ* = {:.3g}", c.flow.mach,
                     oriented ? fmt::format(" at {:.4g}°", c.flow.angle) : "",
                     oriented && has_three_axes(c) && c.flow.elevation != 0
                         ? fmt::format(" and an elevation of {:.4g}°", c.flow.elevation)
                         : "",
                     make_model(provisional(c)).tau);
}

std::string describe_cells(const Case& c) {
  return c.scheme.lattice == Lattice::d1q3 ? fmt::format("{} cells", c.grid.nx)
                                           : cells_text(c, " × ") + " cells";
}

std::string percent(double ratio) {
  if (ratio < 1e-6) return "under 0.0001%";
  if (!(ratio < 100)) return "over 10000%";
  return ratio < 0.995 ? fmt::format("{:.2g}%", 100 * ratio) : fmt::format("{:.0f}%", 100 * ratio);
}

std::string json_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string text_table(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t n = 0; n < row.size(); ++n) widths[n] = std::max(widths[n], width_of(row[n]));
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t n = 0; n < row.size(); ++n) {
      line.append("  ").append(row[n]).append(widths[n] - width_of(row[n]), ' ');
    }
    text.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
  }
  return text;
}

std::string text_paragraph(const std::string& text) {
  constexpr std::size_t columns = 96;
  std::string lines;
  std::string line = " ";
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (line.size() > 1 && width_of(line) + width_of(word) >= columns) {
      lines.append(line).append("\n");
      line = " ";
    }
    line.append(" ").append(word);
  }
  return lines + line + "\n";
}

}  // namespace hlbm::report
