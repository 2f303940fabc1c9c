#include "tests/bench/contenders.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <cstring>
#include <sstream>
#include <stdexcept>

#include "common/case/units.hpp"
#include "common/io/files.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/command.hpp"

namespace hlbm::bench {
namespace {

Answer solve_here(const std::vector<std::string>& keys, const Task& task) {
  Case c = parse_case(
      "gas.gas_constant = 1\nflow = { density = 1, pressure = 1, mach = 0, viscosity = 0 }", keys);
  c.grid.nx = c.grid.ny = task.cells;
  c.grid.length = task.length;
  // The time step goes as √θ.
  const double exact_steps = task.duration / make_units(c).time;
  const double steps = std::ceil(exact_steps);
  c.scheme.theta *= std::pow(exact_steps / steps, 2);
  c.time.steps = std::llround(steps);
  Simulation simulation = Simulation::from_fields(c, task.start, 1);
  const double time = seconds([&] { simulation.run(); });
  return {simulation.fields().density, time, steps};
}

std::string output_of(const std::vector<std::string>& command) {
  const test::Outcome outcome = test::run_program(command);
  if (outcome.status != 0) {
    throw std::runtime_error(
        fmt::format("{} ended with status {}: {}", command[0], outcome.status, outcome.err));
  }
  return outcome.out;
}

Answer solve_outside(const std::string& program, const std::string& method, const Task& task) {
  const test::ScratchFolder folder;
  const std::filesystem::path file = folder / "fields";
  const InitialFields& f = task.start;
  const std::size_t size = f.density.size() * sizeof(double);
  std::string bytes;
  for (const auto* field : {&f.density, &f.velocity_x, &f.velocity_y, &f.pressure}) {
    bytes.append(reinterpret_cast<const char*>(field->data()), size);
  }
  write_atomically(file, bytes);

  std::istringstream printed(
      output_of({program, method, std::to_string(task.cells), fmt::to_string(task.length),
                 fmt::to_string(task.duration), file.string()}));
  Answer answer{f.density};
  bytes = read_whole_file(file);
  if (!(printed >> answer.seconds >> answer.steps) || bytes.size() != size) {
    throw std::runtime_error(
        program + " must print its seconds and steps, and leave the density alone in its file");
  }
  std::memcpy(answer.density.data(), bytes.data(), size);
  return answer;
}

}  // namespace

Contender own_contender(const std::vector<std::string>& keys) {
  std::string name = "hlbm,";
  for (const std::string& key : keys) name += " " + key.substr(key.find('.') + 1);
  return {name, [keys](const Task& task) { return solve_here(keys, task); }};
}

std::vector<Contender> outside_contenders() {
  const char* named = std::getenv("HLBM_EULER_PEER");
  if (named == nullptr || *named == 0) return {};
  const std::string program = named;
  std::vector<Contender> contenders;
  std::istringstream methods(output_of({program}));
  for (std::string method; methods >> method;) {
    contenders.push_back({method,
                          [=](const Task& task) { return solve_outside(program, method, task); },
                          [=](int cells) {
                            return std::stod(output_of({program, method, std::to_string(cells)}));
                          }});
  }
  return contenders;
}

}  // namespace hlbm::bench
