// hlbm under launchers, batch systems and their limits.
#include <chrono>
#include <csignal>
#include <nlohmann/json.hpp>
#include <thread>

#include "experiment/folder/folder.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/command.hpp"

namespace hlbm::test::cluster {
namespace {

namespace fs = std::filesystem;

/// A folder with a short run, a.toml, and a short study, s.toml. The run is stable, so that with
/// more steps it lasts until it is stopped. The folder's shell finds hlbm as $H.
class Node : public ScratchFolder {
 public:
  Node() {
    write_file(*this / "a.toml",
               "grid.cells = 32\ninitial.type = 'spot'\ninitial.radius = 0.15\ntime.steps = 10\n"
               "scheme.preset = 'clean'\n");
    write_file(*this / "s.toml",
               "study = { angles = 2, wavenumbers = 16 }\nflow.tau = 0.01\n[sweep]\n'scheme.sigma' "
               "= [0, 0.5]\n");
  }

  Launch launch(std::vector<std::string> environment = {}) const {
    environment.push_back("H=" + hlbm_path());
    for (const std::string& setting : mpi_environment()) environment.push_back(setting);
    return {path(), environment};
  }
  Outcome shell(const std::string& line, const std::vector<std::string>& environment = {}) const {
    return run_program({"bash", "-c", line}, launch(environment));
  }
  bool has(const fs::path& file) const { return fs::exists(*this / file); }
  void wait_for(const fs::path& file, Process& process) const {
    while (!has(file) && process.running())
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
};

TEST_CASE("one rank of any launcher needs no MPI", "[cluster]") {
  const Node node;
  const std::vector<std::string> pmi{"PMI_RANK=0", "PMI_SIZE=1", "SLURM_STEP_NUM_TASKS=1",
                                     "SLURM_JOBID=1", "SLURM_STEP_ID=0"};
  CHECK(node.shell("$H run a.toml && $H study s.toml", pmi).status == 0);
  CHECK_FALSE(node.has("results/a/.hlbm.ranks"));
}

TEST_CASE("ranks with nothing to share take turns, under any launcher", "[cluster]") {
  const Node node;
  const auto on_two_ranks = [&](const std::string& command) {
    return node.shell(
        "PMI_RANK=0 " + command + " & first=$!; PMI_RANK=1 " + command + " && wait $first",
        {"PMI_SIZE=2"});
  };
  for (const char* command : {"$H run a.toml", "$H run a.toml --force", "$H run a.toml --force",
                              "$H spectrum a.toml --points 5"}) {
    const Outcome outcome = on_two_ranks(command);
    CAPTURE(command, outcome.err);
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.err, Contains("is idle") && (Contains("Rank 0") || Contains("Rank 1")) &&
                                !(Contains("Rank 0") && Contains("Rank 1")));
  }
  // A rank that arrives after the end of a short run does not take it for an earlier one.
  CHECK(node.shell("for r in 1 0; do PMI_SIZE=2 PMI_RANK=$r $H run a.toml --out late || exit; done")
            .status == 0);
  CHECK(on_two_ranks("sh -c '$H run a.toml --out own-$PMI_RANK'").status == 0);
  CHECK((node.has("own-0/report.html") && node.has("own-1/report.html")));

  Process first({"bash", "-c", "exec $H run a.toml --out one --set time.steps=1e9"},
                node.launch({"PMI_RANK=0", "PMI_SIZE=2"}));
  node.wait_for("one/fields.pvd", first);
  const Outcome stale = node.shell("$H run a.toml --out one", {"PMI_RANK=1", "PMI_SIZE=2"});
  CHECK(stale.status == 2);
  CHECK_THAT(stale.err, Contains("ranks 0 and 1 were given different cases"));
}

TEST_CASE("a sweep under the launcher of another MPI is refused by name", "[cluster]") {
  const Node node;
  const Outcome outcome = node.shell("$H study s.toml", {"PMI_RANK=0", "PMI_SIZE=2"});
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Contains("cannot share the sweep"));
  CHECK_FALSE(node.has("results"));
}

TEST_CASE("a rank of a sweep under srun without PMI says why it is idle", "[cluster]") {
  const Outcome outcome = Node().shell(
      "for r in 0 1; do SLURM_PROCID=$r $H study s.toml || exit; done", {"SLURM_STEP_NUM_TASKS=2"});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err,
             Contains("Rank 1 is idle") && Contains("--mpi=pmix") && !Contains("only a [sweep]"));
}

#ifdef HLBM_MPIEXEC
TEST_CASE("SIGUSR1 to mpirun stops each rank with a checkpoint", "[cluster][mpi]") {
  const Node node;
  Process job(
      {"bash", "-c",
       "exec " HLBM_MPIEXEC
       " -n 2 $H run a.toml --out job --set time.steps=1e9 --set 'sweep.scheme.sigma=[0, 1]'"},
      node.launch());
  for (const char* run : {"job/sigma=0/fields.pvd", "job/sigma=1/fields.pvd"})
    node.wait_for(run, job);
  job.signal(SIGUSR1);
  CHECK(job.wait().status == 128 + SIGUSR1);
  for (const char* run : {"job/sigma=0", "job/sigma=1"})
    CHECK(layout::checkpoints.steps_in(node / run).size() == 1);
}

TEST_CASE("MPI starts only for points to share, and only on the same case", "[cluster][mpi]") {
  const Node node;
  const auto mpirun = [&](const std::string& line) { return node.shell(HLBM_MPIEXEC " " + line); };
  CHECK(mpirun("-n 1 sh -c '$H study s.toml && $H run a.toml'").status == 0);
  CHECK(mpirun("-n 2 sh -c '$H spectrum a.toml --points 5 && $H run a.toml --out twice'").status ==
        0);
  // The launcher's own syntax for this, with a colon, crashes the mpirun of Open MPI 5.0.7.
  const auto on_each_rank = [&](const std::string& first, const std::string& second) {
    return mpirun("-n 2 sh -c 'if [ ${OMPI_COMM_WORLD_RANK:-$PMI_RANK} = 0 ]; then exec $H " +
                  first + "; else exec $H " + second + "; fi'");
  };
  CHECK(on_each_rank("run a.toml --out x", "run a.toml --set flow.mach=0.2 --out y").status == 0);
  CHECK((node.has("x/report.html") && node.has("y/report.html")));

  const Outcome stale =
      on_each_rank("study s.toml --out z", "study s.toml --out z --set flow.tau=0.1");
  CHECK(stale.status == 2);
  CHECK_THAT(stale.err, Contains("rank 0 has `flow.tau = 0.01` where rank 1 has `flow.tau = 0.1`"));
  CHECK_FALSE(node.has("z"));
}

TEST_CASE("ranks on one machine divide its cores and its memory", "[cluster][mpi]") {
  const Node node;
  const std::string two = "unset OMP_NUM_THREADS; taskset -c 0,1 " HLBM_MPIEXEC
                          " -n 2 --bind-to none taskset -c 0,1 $H ";
  CHECK_THAT(node.shell(two + "study s.toml").err, Contains("2 rank(s) of 1 thread(s)"));
  // OpenMP pins the first thread as the program loads, and the rank still has both cores.
  CHECK_THAT(node.shell(two + "study s.toml --force", {"OMP_PROC_BIND=true"}).err,
             Contains("2 ranks have the same 2 cores"));
  CHECK_THAT(node.shell(two + "run a.toml --set 'sweep.grid.cells=[32, 300000]'").err,
             Contains("divided among 2 ranks"));
}
#endif

TEST_CASE("a hang-up, or Ctrl-C on a pipe, leaves a checkpoint", "[cluster]") {
  const Node node;
  const std::string run = "$H run a.toml --set time.steps=1e9 --out ";
  Process hung({"bash", "-c", "trap - HUP; exec env --default-signal=HUP " + run + "hung"},
               node.launch());
  node.wait_for("hung/fields.pvd", hung);
  hung.signal(SIGHUP);
  CHECK(hung.wait().status == 128 + SIGHUP);
  CHECK(layout::checkpoints.steps_in(node / "hung").size() == 1);

  // The reader of the pipe is gone before the run has anything more to say.
  Process piped({"bash", "-c", "exec " + run + "piped > >(head -c 1; touch gone) 2>&1"},
                node.launch());
  node.wait_for("gone", piped);
  node.wait_for("piped/fields.pvd", piped);
  piped.signal(SIGINT);
  CHECK(piped.wait().status == 128 + SIGINT);
  CHECK(node.has("piped/report.html"));
}

TEST_CASE("the threads that are reported are those that run", "[cluster]") {
  const Outcome outcome =
      Node().shell("$H run a.toml --set grid.cells=128 --threads 2 --json", {"OMP_THREAD_LIMIT=1"});
  CHECK(nlohmann::json::parse(outcome.out)["threads"] == 1);
}

#ifndef __SANITIZE_ADDRESS__
TEST_CASE("a run that passes the memory check under ulimit -v finishes", "[cluster]") {
  const Node node;
  int refused = 0;
  // From too little to enough: the first limit that is accepted is the tightest.
  for (int megabytes = 200;; megabytes += 25, ++refused) {
    REQUIRE(megabytes < 4000);
    const Outcome outcome = node.shell("ulimit -v " + std::to_string(1024 * megabytes) +
                                       "; $H run a.toml --set grid.cells=700 --set "
                                       "output.samples=1 --set output.frames=1 --threads 2");
    if (outcome.status == 127 || outcome.err.find("(ulimit -v)") != std::string::npos) continue;
    CAPTURE(megabytes, outcome.err);
    CHECK(outcome.status == 0);
    break;
  }
  CHECK(refused > 0);
}
#endif

TEST_CASE("the option --out does not take the next option for a folder", "[cluster]") {
  const Node node;
  const Outcome outcome = node.shell("$H run a.toml --out --force");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Contains("--out"));
  CHECK_FALSE(node.has("--force"));
}

}  // namespace
}  // namespace hlbm::test::cluster
