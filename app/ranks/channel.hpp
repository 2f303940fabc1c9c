// Messages between ranks: all that this project needs of MPI.
#pragma once

#include <string>

namespace hlbm::app::channel {

/// MPI is initialised on first use under a launcher. One thread at a time may call the others.
int rank();
int size();

/// Replaces `text` on every rank by that of rank 0.
void broadcast(std::string& text);

void send(int to, const std::string& text);

struct Message {
  int from = 0;
  std::string text;
};

/// Waits for a message from any rank, without keeping a core busy.
Message receive();

}  // namespace hlbm::app::channel
