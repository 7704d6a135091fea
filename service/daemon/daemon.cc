#include "service/daemon/daemon.h"

#include <algorithm>
#include <csignal>

#include "core/base/errors.h"
#include "service/daemon/log.h"
#include "service/local/process.h"
#include "service/store/upkeep.h"

namespace modgroup {
namespace {

constexpr std::chrono::milliseconds kSweepEvery{200};

// The store's sizes and events, as metrics and logs.
class SweepRecorder {
 public:
  explicit SweepRecorder(Monitor& monitor)
      : jobs_(monitor.Gauge("unfinished_jobs", "Jobs that are queued or running.")),
        leases_(monitor.Gauge("leases", "Pieces that workers are computing.")),
        tickets_(monitor.Gauge("queue_length", "Tickets that are waiting or leased.")),
        bytes_(monitor.Gauge("stored_result_bytes", "The size of all stored chunks.")),
        events_(monitor.Counters("store_events_total", "What this process's sweeps did.")) {}

  void Record(const Sweeping& sweeping) {
    jobs_.Set(sweeping.unfinished_jobs);
    leases_.Set(sweeping.leases);
    tickets_.Set(sweeping.tickets);
    bytes_.Set(sweeping.result_bytes);
    for (const auto& [what, job] : sweeping.events) {
      events_.Add({{"event", what}}).Increment();
      Log(what == "lease expired" ? Severity::kWarning : Severity::kInfo, what, {{"job", job}});
    }
  }

 private:
  prometheus::Gauge &jobs_, &leases_, &tickets_, &bytes_;
  prometheus::Family<prometheus::Counter>& events_;
};

}  // namespace

Daemon::Daemon(Settings& settings) {
  settings.Text("redis", redis_urls_, "Redis; or with commas its Sentinels, or its servers");
  settings.Text("redis-primary", redis_options_.primary_name,
                "The primary's name, if the Sentinels watch several");
  settings.Text("redis-ca", redis_tls_.authorities,
                "For rediss://, the authorities to trust instead of the system's");
  settings.Text("redis-cert", redis_tls_.certificate, "A certificate to show to Redis, in PEM");
  settings.Text("redis-key", redis_tls_.key, "Its private key, in PEM");
  settings.Text("redis-user", redis_options_.user, "The ACL user");
  settings.Text("redis-password-file", redis_password_file_,
                "A file with the password; or set MODGROUP_REDIS_PASSWORD");
  settings.Duration("redis-timeout", redis_options_.timeout, "How long Redis may be silent",
                    std::chrono::seconds(1));
  settings.Text("monitor", monitor_address_, "HOST:PORT for /healthz, /readyz and /metrics");
  settings.Text("log-level", log_level_, "debug, info, warning or error");
  settings.Bytes("max-memory", limits_.memory_bytes, "What a step of a job may plan to use");
  settings.Count("max-cosets", limits_.cosets, "The most cosets in a table");
  settings.Count("max-letters", limits_.letters, "The most letters in words that are spelled out");
  settings.Count("max-digits", limits_.digits, "The most digits in an integer of a request");
}

absl::Status Daemon::Start() {
  HoldStopSignals();
  std::signal(SIGPIPE, SIG_IGN);  // A write to a Redis that has gone would raise it.
  if (!SetLogLevel(log_level_)) {
    return BadInput("INVALID_SETTING", "--log-level takes debug, info, warning or error");
  }
  ASSIGN_OR_RETURN(std::vector<RedisAddress> addresses, ParseRedisAddresses(redis_urls_));
  ASSIGN_OR_RETURN(redis_options_.password,
                   ReadSecret(redis_password_file_, "MODGROUP_REDIS_PASSWORD"));
  if (std::ranges::any_of(addresses, &RedisAddress::tls)) {
    ASSIGN_OR_RETURN(redis_options_.tls, Tls::Load(redis_tls_));
  }
  redis_.emplace(std::move(addresses), redis_options_);
  return monitor_address_.empty() ? absl::OkStatus() : monitor_.Listen(monitor_address_);
}

void Daemon::RunUntilStopped(const Role& role) {
  SweepRecorder recorder(monitor_);
  prometheus::Gauge& up = monitor_.Gauge("ready", "1 while Redis answers and takes writes.");
  const auto set_ready = [&](bool ready) {
    up.Set(ready ? 1 : 0);
    monitor_.set_ready(ready);
    if (role.on_readiness) role.on_readiness(ready);
  };
  std::optional<absl::Status> health;
  for (std::chrono::milliseconds pause{0}; !AwaitStopSignal(pause);) {
    const absl::StatusOr<Sweeping> sweeping = Sweep(*redis_, role.build);
    pause = sweeping.ok() && sweeping->more_due ? std::chrono::milliseconds(0) : kSweepEvery;
    if (sweeping.ok()) recorder.Record(*sweeping);
    const absl::Status status = sweeping.ok() && role.check ? role.check() : sweeping.status();
    if (health == status) continue;
    health = status;
    if (health->ok()) {
      for (const std::string& risk : RiskySettings(*redis_)) {
        Log(Severity::kWarning, "risky Redis setting", {{"risk", risk}});
      }
      Log(Severity::kInfo, "ready");
    } else {
      Log(Severity::kError, "not ready", {{"error", std::string(health->message())}});
    }
    set_ready(health->ok());
  }
  Log(Severity::kInfo, "stopping");
  set_ready(false);
}

int ExitStatusOf(const absl::Status& status) {
  if (status.ok()) return 0;
  Log(Severity::kError, "cannot start", {{"error", std::string(status.message())}});
  return absl::IsInvalidArgument(status) ? 2 : 1;
}

}  // namespace modgroup
