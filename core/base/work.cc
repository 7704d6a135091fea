#include "core/base/work.h"

#include <algorithm>
#include <string>
#include <utility>

#include "core/base/errors.h"

namespace modgroup {
namespace {

// A coset and its sign share 32 bits, and a few values are kept as markers.
constexpr uint64_t kMostCosets = 2'000'000'000;

// Some two million operations, which take a fraction of a second even if each misses the cache.
constexpr uint64_t kMostEffortInStep = 512;

std::string Size(const Integer& bytes) {
  constexpr int kMiB = 1 << 20;
  if (bytes < kMiB) return bytes.ToString() + " bytes";
  return FloorDiv(bytes + (kMiB - 1), kMiB).Abbreviated() + " MiB";
}

}  // namespace

void Work::Begin(Stage stage, uint64_t total) {
  progress_ = {.stage = stage, .done = 0, .total = total};
  effort_ = {};
  Report();
}

void Work::Report() {
  const uint64_t effort = std::max<uint64_t>(1, std::exchange(unreported_, 0) / kReportEvery);
  if (!monitor_) return;
  if (progress_.total != 0) progress_.done = std::min(progress_.done, progress_.total);
  if (std::exchange(effort_.done_before, progress_.done) == progress_.done) {
    effort_.in_step += effort;
    effort_.in_stage += effort;
  } else {
    effort_.in_step = 0;
  }
  Progress shown = progress_;
  if (shown.total == 0) {
    shown.done += effort_.in_stage;
  } else if (effort_.in_step > kMostEffortInStep) {
    shown = {shown.stage, effort_.in_step, 0};
  }
  if (absl::Status status = monitor_(shown); !status.ok()) Stop(std::move(status));
}

void Work::RequireMemory(const Integer& bytes, std::string_view what) const {
  if (bytes > limits_.memory_bytes) {
    Stop(OverLimit(std::string(what), " needs ", Size(bytes), ", over the memory limit of ",
                   Size(limits_.memory_bytes)));
  }
  if (make_room_) make_room_(bytes.ToUint64().value_or(0));
}

void Work::RequireCosets(const Integer& count, uint64_t bytes_each, std::string_view what) const {
  if (const uint64_t limit = std::min(limits_.cosets, kMostCosets); count > limit) {
    Stop(OverLimit(std::string(what), " needs at least ", count.Abbreviated(),
                   " cosets, over the limit of ", limit, " cosets"));
  }
  RequireMemory(count * bytes_each, what);
}

void Work::RequireLetters(const Integer& count, std::string_view what) const {
  if (count <= limits_.letters) return;
  Stop(OverLimit(std::string(what), " needs at least ", count.Abbreviated(),
                 " letters, over the limit of ", limits_.letters, " letters"));
}

}  // namespace modgroup
