#include "workers/runner/ticker.h"

#include <condition_variable>
#include <csignal>
#include <mutex>
#include <new>
#include <utility>

#include "absl/cleanup/cleanup.h"

namespace modgroup {

std::jthread StartTicker(std::function<void()> tick) {
  // A new thread inherits the mask. Ctrl-C must wake the thread that waits, and not this one.
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const absl::Cleanup restore = [&before] { pthread_sigmask(SIG_SETMASK, &before, nullptr); };
  return std::jthread([tick = std::move(tick)](const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any timer;
    while (!timer.wait_for(lock, stop, kTick, [&stop] { return stop.stop_requested(); })) {
      try {
        tick();
      } catch (const std::bad_alloc&) {
        continue;  // It is for the computation to say that memory has run out.
      }
    }
  });
}

}  // namespace modgroup
