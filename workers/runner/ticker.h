// Keeps a computation from falling silent. One call to FLINT or GMP can take many seconds and
// reports nothing, so whoever watches repeats the last progress from another thread.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <thread>

#include "core/base/work.h"

namespace modgroup {

// Four to a second leave room for a tick that is skipped, and for a busy machine.
inline constexpr std::chrono::milliseconds kTick(250);

// A thread that calls `tick` after each kTick, until it is destroyed. It takes no signals.
std::jthread StartTicker(std::function<void()> tick);

// The last progress that a watcher has seen, and how long its stage has lasted.
class WatchedStage {
 public:
  using Time = std::chrono::steady_clock::time_point;

  explicit WatchedStage(Time start) : began_(start) {}

  void See(const Progress& progress, Time now) {
    if (progress.stage != last_.stage) began_ = now;
    last_ = progress;
  }

  const Progress& last() const { return last_; }
  uint32_t SecondsAt(Time now) const { return (now - began_) / std::chrono::seconds(1); }

 private:
  Progress last_ = {.stage = Stage::kPreprocessing};
  Time began_;
};

}  // namespace modgroup
