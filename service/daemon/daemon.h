// What a gateway and a worker have in common: some settings, Redis, a monitor, and a main thread
// that sweeps the store and tells the truth about readiness until it is told to stop.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include "absl/status/status.h"
#include "core/base/work.h"
#include "service/daemon/monitor.h"
#include "service/daemon/settings.h"
#include "service/redis/redis.h"

namespace modgroup {

class Daemon {
 public:
  // Adds the common settings.
  explicit Daemon(Settings& settings);

  // Call it once the settings are parsed, and before making any thread.
  absl::Status Start();

  // What sets one kind of program apart. Each may be empty.
  struct Role {
    std::string build = {};                             // Of a worker.
    std::function<absl::Status()> check = {};           // A further condition of readiness.
    std::function<void(bool ready)> on_readiness = {};  // Told of each change.
  };
  // Returns after SIGTERM or SIGINT, no longer ready.
  void RunUntilStopped(const Role& role);

  Redis& redis() { return *redis_; }
  std::chrono::milliseconds redis_timeout() const { return redis_options_.timeout; }
  Monitor& monitor() { return monitor_; }
  const Limits& limits() const { return limits_; }

 private:
  std::string redis_urls_ = "redis://127.0.0.1:6379";
  RedisOptions redis_options_;
  TlsFiles redis_tls_;
  std::string redis_password_file_;
  std::string monitor_address_;
  std::string log_level_ = "info";
  Limits limits_;

  std::optional<Redis> redis_;
  Monitor monitor_;
};

// Logs an error, and returns the exit status: 0, 2 for a wrong setting, or else 1.
int ExitStatusOf(const absl::Status& status);

}  // namespace modgroup
