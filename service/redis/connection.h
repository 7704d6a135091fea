// One connection to one Redis server, plain or under TLS.
#pragma once

#include <chrono>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "service/redis/address.h"
#include "service/redis/reply.h"
#include "service/redis/tls.h"

struct redisContext;

namespace modgroup {

// hiredis opens the socket and parses the replies. After an error, never use it again.
class RedisConnection {
 public:
  // `timeout` bounds each silence.
  static absl::StatusOr<RedisConnection> Open(const RedisAddress& address, const Tls& tls,
                                              std::chrono::milliseconds timeout);

  // One round trip.
  absl::StatusOr<std::vector<Reply>> Exchange(std::span<const Command> commands);

 private:
  struct Close {
    void operator()(redisContext* context) const;
  };

  absl::Status Write(std::string_view bytes);
  absl::StatusOr<Reply> Read();
  absl::Status Broken(int64_t outcome) const;

  std::unique_ptr<redisContext, Close> context_;
  TlsSession session_;  // Null without TLS.
};

}  // namespace modgroup
