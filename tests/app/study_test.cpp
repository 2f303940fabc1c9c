#include "analysis/study/study.hpp"

#include <algorithm>
#include <chrono>
#include <csignal>
#include <nlohmann/json.hpp>
#include <thread>

#include "common/io/csv.hpp"
#include "common/io/text.hpp"
#include "experiment/sweeps/study_tables.hpp"
#include "report/study/figures.hpp"
#include "tests/support/browser.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/command.hpp"

namespace hlbm::report {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;
using test::read_file;

constexpr const char* small_study = R"(
title = "=A <small> study"
[study]
tolerance = 0.1
angles = 3
wavenumbers = [32, 16]
mach_ceiling = 1.2
[sweep]
"scheme.energy" = ["entropy", "internal"]
"scheme.pressure_work" = [true, false]
"flow.tau" = [1e-5, 0.1]
"scheme.theta" = [0.9, 0.3, 0.6]
"scheme.sigma" = [0, 0.5, 1]
)";

/// Long enough to be stopped halfway.
const std::vector<std::string> slower{"--set", "study.wavenumbers=[160,80]", "--set",
                                      "study.angles=13"};

class Workplace {
 public:
  Workplace() { test::write_file(scratch_ / "small.toml", small_study); }

  fs::path operator/(const std::string& name) const { return scratch_ / name; }

  std::vector<std::string> command(const std::string& out, std::vector<std::string> more) const {
    more.insert(more.begin(), {"study", scratch_ / "small.toml", "--out", scratch_ / out});
    return test::hlbm_command(more);
  }
  test::Outcome study(const std::string& out, const std::vector<std::string>& more = {}) const {
    return test::run_program(command(out, more));
  }
  long journal_lines(const std::string& out) const {
    const fs::path journal = scratch_ / out / "points.jsonl";
    return fs::exists(journal) ? std::ranges::count(read_file(journal), '\n') : 0;
  }

 private:
  test::ScratchFolder scratch_;
};

TEST_CASE("A study writes its rows, its CSV and a page that draws", "[study][browser]") {
  if (test::lacks_browser()) return;
  const Workplace place;
  const test::Outcome outcome = place.study("out", {"--json"});
  REQUIRE(outcome.status == 0);
  CHECK_THAT(outcome.err, Contains("72 point(s), 54 distinct"));
  const json result = json::parse(outcome.out);
  CHECK(result == json::parse(read_file(place / "out/study.json")));
  const auto csv = parse_csv(read_file(place / "out/study.csv"));
  REQUIRE(result["rows"].size() == 72);
  REQUIRE(csv.size() == 73);

  const CaseFile file = CaseFile::parse(small_study, "small");
  for (std::size_t point = 0; point < file.points(); ++point) {
    const json& row = result["rows"][point];
    const MachLimit limit = MachSearch().limit(file.point(point));
    CHECK(row["scheme.theta"] == file.point(point).scheme.theta);
    CHECK(row["max_mach"] == limit.max_mach);
    CHECK(row["monotonic"] == !limit.unstable_below);
    CHECK(csv_number(csv[point + 1][5]) == limit.max_mach);
  }
  const test::OpenedPage page = test::open_page(place / "out/study.html");
  CHECK(page.faults.empty());
  CHECK(page.figures == 1 + 3 * 2);
}

TEST_CASE("Maps and curves put each point in its place", "[study]") {
  StudyResults results{CaseFile::parse(small_study, "small"), {}};
  for (std::size_t point = 0; point < results.file.points(); ++point) {
    const Case c = results.file.point(point);
    results.limits.push_back({c.scheme.theta + 10 * c.scheme.sigma + 100 * c.flow.tau, false, {}});
  }
  const auto map = std::get<page::Map>(study_maps(results).at(1));
  CHECK(map.title == "entropy, τ* = 0.1");
  CHECK(map.xs == std::vector{0.3, 0.6, 0.9});
  CHECK(map.values[2 + 3 * 1] == Approx(0.9 + 5 + 10));
  const auto chart = std::get<page::Chart>(study_curves(results).at(0));
  REQUIRE(chart.series.size() == 3);
  CHECK(chart.series[2].name == "internal, no pressure_work");
  CHECK(chart.series[2].y[1] == Approx(20.9));
}

TEST_CASE("A stopped or killed study goes on without losing a point", "[study]") {
  const Workplace place;
  REQUIRE(place.study("whole", slower).status == 0);
  long kept = 1;
  for (const int signal : {SIGKILL, SIGINT, SIGTERM}) {
    std::vector<std::string> arguments = slower;
    arguments.insert(arguments.end(), {"--threads", "1"});
    test::Process process(place.command("parts", arguments));
    while (process.running() && place.journal_lines("parts") < kept + 3) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    process.signal(signal);
    const test::Outcome outcome = process.wait();
    CHECK(outcome.status == (signal == SIGKILL ? -signal : 128 + signal));
    CHECK_THAT(outcome.err, Contains(", " + std::to_string(kept - 1) + " done before"));
    kept = place.journal_lines("parts");
  }
  const fs::path journal = place / "parts/points.jsonl";
  test::write_file(journal, read_file(journal) + R"({"max_mach":0.)");
  const test::Outcome last = place.study("parts", slower);
  CHECK_THAT(last.err, Contains("computed " + std::to_string(55 - kept) + " point(s)"));
  CHECK(place.journal_lines("parts") == 55);
  CHECK(read_file(place / "parts/study.csv") == read_file(place / "whole/study.csv"));
}

TEST_CASE("A folder is kept from another study, unless forced", "[study]") {
  const Workplace place;
  REQUIRE(place.study("out").status == 0);
  const std::string journal = read_file(place / "out/points.jsonl");
  for (const std::string key : {"gas.gamma=1.3", "study.angles=4", "scheme.sigma=0"}) {
    const test::Outcome outcome = place.study("out", {"--set", key});
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains(key.substr(0, key.find('=')) + " was"));
  }
  CHECK(read_file(place / "out/points.jsonl") == journal);
  CHECK(place.study("out", {"--set", "title=Renamed"}).status == 0);

  test::write_file(place / "out/points.jsonl", replaced(journal, "\"version\":1", "\"version\":2"));
  CHECK_THAT(place.study("out").err, Contains("format version 2"));
  fs::remove(place / "out/points.jsonl");
  CHECK_THAT(place.study("out").err, Contains("exists already"));
  test::write_file(place / "out/notes.txt", "mine");
  CHECK(place.study("out", {"--set", "scheme.sigma=0", "--force"}).status == 0);
  CHECK(read_file(place / "out/notes.txt") == "mine");
}

TEST_CASE("A study goes on from a journal of format 1", "[study]") {
  const test::ScratchFolder scratch;
  const fs::path sample = test::source_path("tests/samples/study-1");
  fs::copy(sample / "points.jsonl", scratch.path());
  const test::Outcome outcome =
      test::run_hlbm({"study", sample / "study.toml", "--out", scratch.path(), "--json"});
  REQUIRE(outcome.status == 0);
  CHECK_THAT(outcome.err, Contains("3 done before"));
  CHECK(json::parse(outcome.out) == json::parse(read_file(sample / "study.json")));
}

TEST_CASE("The table that the documentation keeps is still what a study gives", "[study]") {
  const auto table = parse_csv(
      test::run_program({"gzip", "-dc", test::source_path("docs/data/study-classes-d2q9.csv.gz")})
          .out);
  const CaseFile file = CaseFile::read(test::source_path("cases/paper/study-classes-d2q9.toml"));
  REQUIRE(table.size() == file.points() + 1);
  REQUIRE(table[0][7] == "max_mach");
  for (std::size_t point = 0; point < file.points(); point += 499) {
    CHECK(csv_number(table[point + 1][7]) == limit_of_point(file, point).max_mach);
  }
}

#ifdef HLBM_MPIEXEC
TEST_CASE("Two ranks give the results of one", "[study][mpi]") {
  const Workplace place;
  const auto on_two_ranks = [&](const std::vector<std::string>& more) {
    std::vector<std::string> command = place.command("two", more);
    command.insert(command.begin(), {HLBM_MPIEXEC, "-n", "2"});
    return test::run_program(command, {{}, test::mpi_environment()});
  };
  const test::Outcome two = on_two_ranks({"--json"});
  INFO(two.err);
  REQUIRE(two.status == 0);
  CHECK_THAT(two.err, Contains("2 rank(s)"));
  CHECK(place.journal_lines("two") == 55);
  CHECK(two.out == study_json(run_study(CaseFile::parse(small_study, "small"))));
  // An error that only the first rank can see must end both.
  CHECK(on_two_ranks({"--set", "gas.gamma=1.3"}).status == 2);
}
#endif

}  // namespace
}  // namespace hlbm::report
