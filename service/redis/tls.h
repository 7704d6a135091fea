// TLS to Redis. Debian 12's hiredis has none, so OpenSSL carries the bytes.
#pragma once

#include <memory>
#include <string>

#include "absl/status/statusor.h"

struct ssl_ctx_st;
struct ssl_st;

namespace modgroup {

// The files are in PEM form.
struct TlsFiles {
  std::string authorities;  // Without it, the system's.
  std::string certificate;  // With `key`, for a Redis that demands one.
  std::string key;
};

using TlsSession = std::shared_ptr<ssl_st>;

// Cheap to copy, and safe to use from several threads.
class Tls {
 public:
  static absl::StatusOr<Tls> Load(const TlsFiles& files);

  // Shakes hands on a connected socket. The server's certificate must be trusted, and name `host`.
  absl::StatusOr<TlsSession> Secure(int socket, const std::string& host) const;

  // Why this thread's last call of OpenSSL failed; empty if it was the socket that failed.
  static std::string LastError();

 private:
  std::shared_ptr<ssl_ctx_st> context_;
};

}  // namespace modgroup
