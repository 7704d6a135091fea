#include "service/redis/server.h"

#include <optional>

namespace modgroup {
namespace {

constexpr size_t kMostIdleConnections = 64;

absl::StatusOr<Reply> Say(RedisConnection& connection, const Command& command) {
  ASSIGN_OR_RETURN(std::vector<Reply> replies, connection.Exchange({&command, 1}));
  return std::move(replies.front());
}

// What the server says of itself, once it has let us in.
absl::StatusOr<Reply> Hello(RedisConnection& connection, const RedisAddress& address) {
  if (address.user.empty() && address.password.empty()) return Say(connection, {"HELLO", "2"});
  const std::string user = address.user.empty() ? "default" : address.user;
  ASSIGN_OR_RETURN(Reply facts, Say(connection, {"HELLO", "2", "AUTH", user, address.password}));
  if (!facts.Failed("WRONGPASS")) return facts;
  // A Sentinel need not have the users of its primary.
  absl::StatusOr<Reply> open = Say(connection, {"HELLO", "2"});
  return open.ok() && (*open)["mode"].text == "sentinel" ? *std::move(open) : std::move(facts);
}

}  // namespace

absl::StatusOr<RedisConnection> RedisServer::Connect() {
  ASSIGN_OR_RETURN(RedisConnection connection, RedisConnection::Open(address_, tls_, timeout_));
  ASSIGN_OR_RETURN(const Reply facts, Hello(connection, address_));
  const bool is_too_old =
      facts.Failed() ? facts.Failed("ERR unknown command") : facts["version"].number < 7;
  if (is_too_old) return RedisUnavailable("version 7 or later is needed");  // It quotes passwords.
  if (facts.Failed()) return RedisUnavailable(facts.text);
  is_sentinel_ = facts["mode"].text == "sentinel";
  if (is_sentinel_) return connection;
  if (facts["role"].text != "master") return RedisUnavailable("a replica, not the primary");
  if (address_.database == 0) return connection;
  ASSIGN_OR_RETURN(const Reply chosen,
                   Say(connection, {"SELECT", std::to_string(address_.database)}));
  if (chosen.Failed()) return RedisUnavailable(chosen.text);
  return connection;
}

absl::Status RedisServer::Greet() {
  absl::StatusOr<RedisConnection> connection = Connect();
  if (!connection.ok()) return Failure(connection.status());
  Keep(*std::move(connection));
  return absl::OkStatus();
}

absl::StatusOr<std::vector<Reply>> RedisServer::Send(const std::vector<Command>& commands) {
  std::optional<RedisConnection> idle;
  if (const std::lock_guard lock(mutex_); !idle_.empty()) {
    idle = std::move(idle_.back());
    idle_.pop_back();
  }
  absl::StatusOr<RedisConnection> connection = idle ? *std::move(idle) : Connect();
  if (!connection.ok()) return Failure(connection.status());
  absl::StatusOr<std::vector<Reply>> replies = connection->Exchange(commands);
  if (!replies.ok()) return Failure(replies.status());
  Keep(*std::move(connection));
  return replies;
}

void RedisServer::Keep(RedisConnection connection) {
  const std::lock_guard lock(mutex_);
  if (idle_.size() < kMostIdleConnections) idle_.push_back(std::move(connection));
}

absl::Status RedisServer::Failure(const absl::Status& cause) {
  const std::lock_guard lock(mutex_);
  idle_.clear();
  return RedisUnavailable(absl::StrCat("Redis: ", cause.message(), " (", address_.Name(), ")"));
}

}  // namespace modgroup
