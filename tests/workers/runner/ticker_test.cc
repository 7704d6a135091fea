#include "workers/runner/ticker.h"

#include <gtest/gtest.h>

#include <csignal>
#include <future>
#include <new>

namespace modgroup {
namespace {

using std::chrono::milliseconds;

TEST(WatchedStage, CountsWholeSecondsFromTheChangeOfStage) {
  const WatchedStage::Time start;
  WatchedStage stage(start);
  EXPECT_EQ(stage.SecondsAt(start + milliseconds(2999)), 2U);
  stage.See({Stage::kSearch, 0, 0}, start + milliseconds(3000));
  EXPECT_EQ(stage.SecondsAt(start + milliseconds(3999)), 0U);
  stage.See({Stage::kSearch, 7, 0}, start + milliseconds(4500));
  EXPECT_EQ(stage.SecondsAt(start + milliseconds(5000)), 2U);
  EXPECT_EQ(stage.last().done, 7U);
}

bool BlocksCtrlC() {
  sigset_t blocked;
  pthread_sigmask(SIG_SETMASK, nullptr, &blocked);
  return sigismember(&blocked, SIGINT) == 1;
}

TEST(Ticker, OutlivesALackOfMemoryAndLeavesSignalsToOthers) {
  const bool blocked_before = BlocksCtrlC();
  std::promise<bool> blocked_in_tick;
  int ticks = 0;
  const std::jthread ticker = StartTicker([&] {
    if (++ticks == 1) throw std::bad_alloc();
    if (ticks == 2) blocked_in_tick.set_value(BlocksCtrlC());
  });
  EXPECT_TRUE(blocked_in_tick.get_future().get());
  EXPECT_EQ(BlocksCtrlC(), blocked_before);
}

}  // namespace
}  // namespace modgroup
