#include "clients/cli/run/progress_bar.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <utility>

#include "absl/strings/str_format.h"
#include "clients/cli/run/interrupt.h"
#include "workers/runner/ticker.h"

namespace modgroup::cli {
namespace {

bool TerminalCanErase() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string(terminal) != "dumb");
}

size_t TerminalColumns() {
  winsize size = {};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

ProgressBar::ProgressBar(bool wanted) : is_enabled_(wanted && TerminalCanErase()) {}

ProgressBar::~ProgressBar() {
  ticker_ = {};
  Hide();
}

void ProgressBar::Set(std::string_view stage, uint64_t done, uint64_t total) {
  if (!is_enabled_) return;
  const std::lock_guard lock(mutex_);
  stage_ = stage;
  done_ = done;
  total_ = total;
  if (ticker_.joinable()) return;
  ticker_ = StartTicker([this] {
    if (!is_paused_) Draw();
  });
}

void ProgressBar::Draw() {
  constexpr size_t kCells = 24;
  if (!is_enabled_) return;
  const std::lock_guard lock(mutex_);
  if (is_line_taken_) return;
  std::string line = absl::StrFormat("%-13s ", stage_);
  if (total_ > 0) {
    const double share = static_cast<double>(std::min(done_, total_)) / static_cast<double>(total_);
    absl::StrAppendFormat(&line, "[%-*s] %3d%%  %d/%d  ", kCells,
                          std::string(static_cast<size_t>(share * kCells), '#'),
                          static_cast<int>(100 * share), done_, total_);
  } else if (done_ > 0) {
    absl::StrAppendFormat(&line, "%d  ", done_);
  }
  const auto seconds = (std::chrono::steady_clock::now() - start_) / std::chrono::seconds(1);
  absl::StrAppendFormat(&line, "%d:%02d", seconds / 60, seconds % 60);
  is_drawn_ = true;
  EraseLineOnInterrupt(true);
  std::fputs(("\r" + line.substr(0, TerminalColumns() - 1) + "\x1B[K").c_str(), stderr);
}

std::unique_lock<std::mutex> ProgressBar::Hide() {
  std::unique_lock lock(mutex_);
  if (std::exchange(is_drawn_, false)) std::fputs("\r\x1B[K", stderr);
  EraseLineOnInterrupt(false);
  return lock;
}

}  // namespace modgroup::cli
