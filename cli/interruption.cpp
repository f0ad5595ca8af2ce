#include "cli/interruption.h"

#include <atomic>
#include <csignal>

namespace fixity::cli {

std::function<bool()> catch_interruptions() {
  static std::atomic<bool> interrupted = false;
  for (const int stop : {SIGINT, SIGTERM}) {
    static_cast<void>(std::signal(stop, [](int) { interrupted = true; }));
  }
  return [] { return interrupted.load(); };
}

}  // namespace fixity::cli
