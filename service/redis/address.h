// Where a Redis server is, and who we are to it.
#pragma once

#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace modgroup {

struct RedisAddress {
  std::string host;  // Or the path of a Unix socket, if `port` is 0.
  int port = 0;
  int database = 0;
  bool tls = false;
  std::string user;
  std::string password;

  // Without the credentials, for logs.
  std::string Name() const;
};

// Reads redis[s]://[USER[:PASSWORD]@]HOST[:PORT][/DATABASE] or unix:PATH, or several with commas
// between. An error never quotes the text, which may hold a password.
absl::StatusOr<std::vector<RedisAddress>> ParseRedisAddresses(const std::string& urls);

}  // namespace modgroup
