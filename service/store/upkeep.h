// Keeping the job store in order, and checking that its Redis can keep the service's promises.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "service/redis/redis.h"

namespace modgroup {

struct Sweeping {
  struct Event {
    std::string what;
    std::string job;
  };

  std::vector<Event> events;
  bool more_due = false;
  int64_t unfinished_jobs = 0;
  int64_t leases = 0;
  int64_t tickets = 0;  // Waiting or leased.
  int64_t result_bytes = 0;
};

// Takes back leases, ends late jobs, and deletes what has expired. It succeeds only on a primary
// that takes writes, so it also tells whether the store is fit for use. A worker names its
// `build`, and a gateway none.
absl::StatusOr<Sweeping> Sweep(Redis& redis, const std::string& build);

// A sentence for each setting of Redis that puts a promise at risk.
std::vector<std::string> RiskySettings(Redis& redis);

}  // namespace modgroup
