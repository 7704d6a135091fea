#include "service/redis/redis.h"

#include "absl/strings/str_join.h"
#include "service/redis/sentinels.h"
#include "service/redis/server.h"

namespace modgroup {

Redis::Redis(std::vector<RedisAddress> addresses, RedisOptions options)
    : addresses_(std::move(addresses)), options_(std::move(options)) {
  for (RedisAddress& address : addresses_) {
    if (address.user.empty()) address.user = options_.user;
    if (address.password.empty()) address.password = options_.password;
    servers_.push_back(std::make_shared<RedisServer>(address, options_.tls, options_.timeout));
  }
}

Redis::~Redis() = default;

bool Redis::has_sentinels() const {
  const std::lock_guard lock(mutex_);
  return sentinels_ != nullptr;
}

Redis::Server Redis::primary() const {
  const std::lock_guard lock(mutex_);
  return primary_;
}

absl::StatusOr<std::vector<Reply>> Redis::Send(const std::vector<Command>& commands) {
  // A connection may have died while idle, or the primary moved, so a failure earns one more try.
  if (const Server known = primary()) {
    if (auto replies = known->Send(commands); replies.ok()) return replies;
  }
  absl::StatusOr<Server> found = FindPrimary();
  if (found.ok()) return (*found)->Send(commands);
  const std::lock_guard lock(mutex_);
  if (!sentinels_) primary_.reset();  // So that the next call does not wait for it twice.
  return found.status();
}

absl::StatusOr<Redis::Server> Redis::FindPrimary() {
  std::vector<std::string> failures;
  for (size_t i = 0, first = last_found_; i < servers_.size() && !has_sentinels(); ++i) {
    const size_t candidate = (first + i) % servers_.size();
    const Server& server = servers_[candidate];
    if (const absl::Status status = server->Greet(); !status.ok()) {
      failures.emplace_back(status.message());
      continue;
    }
    const std::lock_guard lock(mutex_);
    last_found_ = candidate;
    if (!server->is_sentinel()) return primary_ = server;
    if (!sentinels_) {
      sentinels_ = std::make_unique<Sentinels>(addresses_, options_.primary_name, options_.tls);
    }
  }
  if (!has_sentinels()) return RedisUnavailable(absl::StrJoin(failures, "; "));
  RETURN_IF_ERROR(AskSentinels(/*thorough=*/primary() == nullptr).status());
  return primary();
}

absl::StatusOr<bool> Redis::AskSentinels(bool thorough) {
  const uint64_t era = era_;
  ASSIGN_OR_RETURN(const Sentinels::Primary named, sentinels_->Ask(thorough));
  RedisAddress address = addresses_[last_found_];
  address.host = named.host;
  address.port = named.port;
  if (!options_.password.empty()) {
    address.user = options_.user;
    address.password = options_.password;
  }
  const std::lock_guard lock(mutex_);
  // If another thread has moved meanwhile, its news may be later than this.
  if (era == era_ && (!primary_ || primary_->address().Name() != address.Name())) {
    primary_ = std::make_shared<RedisServer>(address, options_.tls, options_.timeout);
    ++era_;
  }
  return named.is_being_replaced;
}

absl::Status Redis::Confirm(uint64_t era) {
  if (!has_sentinels()) return absl::OkStatus();
  ASSIGN_OR_RETURN(const bool is_being_replaced, AskSentinels(/*thorough=*/false));
  if (is_being_replaced || era != era_) return RedisUnavailable("Redis is failing over");
  return absl::OkStatus();
}

absl::Status Redis::FollowSentinels() {
  return has_sentinels() ? AskSentinels(/*thorough=*/true).status() : absl::OkStatus();
}

}  // namespace modgroup
