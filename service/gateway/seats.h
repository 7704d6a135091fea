// A limit on the calls that hold a thread at once, and each caller's part of it.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "absl/status/statusor.h"
#include "core/base/errors.h"

namespace modgroup {

// Safe to use from several threads.
class Seats {
 public:
  using Seat = std::shared_ptr<void>;  // It is held for as long as this lives.

  // With quotas, a caller may hold as many as remain free, and no more. `what` they are is plural.
  Seats(uint64_t count, bool has_quotas, const char* what)
      : count_(count), has_quotas_(has_quotas), what_(what) {}

  absl::StatusOr<Seat> Take(const std::string& owner) {
    const std::lock_guard lock(mutex_);
    if (taken_ == count_) return Refusal("the gateway is at its limit of ", count_);
    uint64_t& held = held_[owner];
    if (has_quotas_ && held >= count_ - taken_) return Refusal("you are at your quota of ", held);
    ++held;
    ++taken_;
    return Seat(nullptr, [this, owner](void*) { Free(owner); });
  }

 private:
  void Free(const std::string& owner) {
    const std::lock_guard lock(mutex_);
    --taken_;
    if (--held_[owner] == 0) held_.erase(owner);
  }

  absl::Status Refusal(const char* words, uint64_t count) const {
    return MakeError(absl::StatusCode::kResourceExhausted, "TOO_MANY_STREAMS",
                     absl::StrCat(words, count, " ", what_));
  }

  const uint64_t count_;
  const bool has_quotas_;
  const char* const what_;
  std::mutex mutex_;
  uint64_t taken_ = 0;
  std::map<std::string, uint64_t> held_;
};

}  // namespace modgroup
