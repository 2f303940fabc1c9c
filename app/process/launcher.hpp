// What a launcher such as mpirun or srun says of this process, and how its ranks keep out of each
// other's way without MPI.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace hlbm::app {

struct Launch {
  /// How the launcher lets an MPI library find the other ranks.
  enum class Protocol { none, open_mpi, pmix, pmi };

  Protocol protocol = Protocol::none;
  int rank = 0;
  int size = 1;  ///< 0 if the launcher does not say
};

Launch this_launch();

/// For work that is not shared. Of the ranks that are given the same `request` for the
/// same folder, one takes the turn, and the others wait here until it has finished. Ranks with
/// folders of their own all take theirs.
class Turn {
 public:
  static constexpr std::string_view nothing_to_share =
      "only a [sweep] of several points is shared through MPI";

  /// Throws InputError if another rank is at work in the folder on another request. `why`
  /// tells an idle rank why the work is not shared.
  Turn(const std::filesystem::path& folder, const std::string& request,
       std::string_view why = nothing_to_share);
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn();

  bool mine() const { return mine_; }

 private:
  int descriptor_ = -1;
  bool mine_ = true;
};

}  // namespace hlbm::app
