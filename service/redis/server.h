// One Redis server, a primary or a Sentinel, and our idle connections to it.
#pragma once

#include <atomic>
#include <chrono>
#include <mutex>
#include <vector>

#include "absl/status/statusor.h"
#include "service/redis/connection.h"

namespace modgroup {

// Safe to use from several threads: each call borrows a connection, or makes one. A replica counts
// as unavailable. Errors name the server.
class RedisServer {
 public:
  RedisServer(RedisAddress address, Tls tls, std::chrono::milliseconds timeout)
      : address_(std::move(address)), tls_(std::move(tls)), timeout_(timeout) {}

  const RedisAddress& address() const { return address_; }
  // As it said when it last greeted us.
  bool is_sentinel() const { return is_sentinel_; }

  // Makes a new connection for the next call.
  absl::Status Greet();
  // A failure closes the idle connections too, as they have most likely died with this one.
  absl::StatusOr<std::vector<Reply>> Send(const std::vector<Command>& commands);

 private:
  absl::StatusOr<RedisConnection> Connect();
  void Keep(RedisConnection connection);
  absl::Status Failure(const absl::Status& cause);

  const RedisAddress address_;
  const Tls tls_;
  const std::chrono::milliseconds timeout_;
  std::atomic<bool> is_sentinel_ = false;
  std::mutex mutex_;
  std::vector<RedisConnection> idle_;
};

}  // namespace modgroup
