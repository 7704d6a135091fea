// The Sentinels of a Redis, which alone know its primary: after a failover, the old primary goes on
// calling itself one, and taking writes that will be lost, for some ten seconds.
//
// Only the Sentinel that leads a failover knows of it at first, so every one is asked.
#pragma once

#include <chrono>
#include <list>
#include <mutex>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "service/redis/server.h"

namespace modgroup {

// Safe to use from several threads.
class Sentinels {
 public:
  struct Primary {
    std::string host;
    int port = 0;
    bool is_being_replaced = false;
  };

  // `name` is that of the primary. It may be empty if the Sentinels watch only one.
  Sentinels(const std::vector<RedisAddress>& addresses, std::string name, const Tls& tls);

  // The answer of the latest epoch. Unless `thorough`, a Sentinel that was silent the last time is
  // not waited for. If `thorough`, those that the others name are asked from then on too.
  absl::StatusOr<Primary> Ask(bool thorough);

 private:
  struct Member {
    Member(const RedisAddress& address, const Tls& tls);

    RedisServer server;
    std::atomic<bool> answers = true;
    std::atomic<std::chrono::steady_clock::time_point> retry_at{};
  };
  struct Opinion {
    Primary primary;
    int64_t epoch = 0;
  };

  absl::StatusOr<Opinion> OpinionOf(RedisServer& server, bool meet_others);
  absl::StatusOr<std::string> NameAt(RedisServer& server);
  void Meet(RedisAddress address, const Reply& other);

  const Tls tls_;
  std::mutex mutex_;
  std::string name_;
  std::list<Member> members_;  // It only grows.
};

}  // namespace modgroup
