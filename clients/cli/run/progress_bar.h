// One line on a terminal that shows how far a computation has come.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

namespace modgroup::cli {

// It is drawn on standard error, if that is a terminal. Any thread may use it. Once it has been
// given a stage, a thread of its own keeps its clock running.
class ProgressBar {
 public:
  explicit ProgressBar(bool wanted);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  bool is_enabled() const { return is_enabled_; }

  // Says what the next drawing will show. `total` is 0 if it is not known.
  void Set(std::string_view stage, uint64_t done, uint64_t total);
  void Draw();
  // Erases the line, and keeps it so while the lock is held.
  std::unique_lock<std::mutex> Hide();

  // Nothing is drawn while other text has left the terminal's line unfinished.
  void SetLineTaken(bool is_taken) { is_line_taken_ = is_taken; }
  // The bar's own thread draws nothing while it is paused.
  void SetPaused(bool is_paused) { is_paused_ = is_paused; }

 private:
  const bool is_enabled_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::atomic<bool> is_line_taken_ = false, is_paused_ = false;
  std::mutex mutex_;
  std::string stage_;
  uint64_t done_ = 0, total_ = 0;
  bool is_drawn_ = false;
  std::jthread ticker_;
};

}  // namespace modgroup::cli
