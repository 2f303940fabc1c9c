// Lets a long job stop at a safe point when it is asked to.
#pragma once

#include <csignal>

namespace hlbm::app {

/// From now on SIGINT, SIGTERM, SIGHUP, SIGUSR1 and SIGUSR2 are only recorded. Pressing Ctrl-C
/// again after a second ends the process at once. A closed pipe or a limit on file size becomes a
/// write error.
void catch_signals();

/// The signal that asked the process to stop, or 0.
int stop_signal();

/// The exit status after a stop: 128 plus the signal, which may have reached another rank alone.
inline int exit_interrupted() { return 128 + (stop_signal() != 0 ? stop_signal() : SIGTERM); }

}  // namespace hlbm::app
