// Whichever Redis server is the primary: one of some that are named, or the one that they, being
// Sentinels, name.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "service/redis/address.h"
#include "service/redis/reply.h"
#include "service/redis/tls.h"

namespace modgroup {

class RedisServer;
class Sentinels;

struct RedisOptions {
  // It bounds each silence, and must exceed the time for which any command blocks.
  std::chrono::milliseconds timeout = std::chrono::seconds(5);
  // For an address that has none, and for a primary that Sentinels name.
  std::string user = {};
  std::string password = {};
  std::string primary_name = {};  // Among those that Sentinels watch.
  Tls tls = {};                   // Loaded, if any address is rediss://.
};

// Safe to use from several threads.
class Redis {
 public:
  Redis(std::vector<RedisAddress> addresses, RedisOptions options);
  ~Redis();

  // Sends commands in one round trip. If no primary answers, the status is UNAVAILABLE and any of
  // them may have run; they may also run twice. Other errors are among the replies.
  absl::StatusOr<std::vector<Reply>> Send(const std::vector<Command>& commands);

  // It changes whenever Sentinels have named another primary.
  uint64_t era() const { return era_; }
  // Whether what was sent since `era` went to a primary that is still one, with no failover begun.
  // Without Sentinels there is nobody to ask, and the answer is yes.
  absl::Status Confirm(uint64_t era);
  // Moves to the primary that the Sentinels name now. Call it a few times a second.
  absl::Status FollowSentinels();
  bool has_sentinels() const;

 private:
  using Server = std::shared_ptr<RedisServer>;

  absl::StatusOr<Server> FindPrimary();
  // Sets the primary, and returns whether it is being replaced.
  absl::StatusOr<bool> AskSentinels(bool thorough);
  Server primary() const;

  std::vector<RedisAddress> addresses_;
  const RedisOptions options_;
  std::vector<Server> servers_;  // At the addresses.
  std::atomic<size_t> last_found_ = 0;
  std::atomic<uint64_t> era_ = 0;
  mutable std::mutex mutex_;
  Server primary_;
  std::unique_ptr<Sentinels> sentinels_;  // Set once, if an address turns out to be one.
};

}  // namespace modgroup
