// modgroup-gateway: gRPC in front of the job store.
#include <grpc/grpc.h>
#include <grpcpp/ext/proto_server_reflection_plugin.h>
#include <grpcpp/health_check_service_interface.h>
#include <grpcpp/server.h>
#include <grpcpp/server_builder.h>
#include <malloc.h>
#include <sys/resource.h>

#include <cstdio>

#include "absl/synchronization/mutex.h"
#include "core/base/errors.h"
#include "service/daemon/daemon.h"
#include "service/daemon/log.h"
#include "service/gateway/job_service.h"

namespace modgroup {
namespace {

struct GatewaySettings {
  AccessSettings access;
  GatewayPolicy calls;
  JobPolicy jobs;
  uint64_t request_bytes = 128 << 20;
};

void AddSettings(Settings& settings, GatewaySettings& to) {
  const std::chrono::seconds second(1);
  settings.Text("listen", to.access.listen, "HOST:PORT for gRPC");
  settings.Text("server-cert", to.access.certificate_file, "The certificate chain for TLS, in PEM");
  settings.Text("server-key", to.access.key_file, "Its private key, in PEM");
  settings.Text("client-ca", to.access.client_ca_file, "Require certificates from this authority");
  settings.Text("tokens-file", to.access.tokens_file,
                "Bearer tokens, each line TOKEN or NAME TOKEN; or set MODGROUP_TOKENS");
  settings.Switch("allow-unauthenticated", to.access.allow_unauthenticated,
                  "Listen beyond loopback without tokens or client certificates");
  settings.Bytes("max-request", to.request_bytes, "The largest request", 400 << 20);
  settings.Count("max-jobs", to.jobs.most_jobs, "The most jobs that are queued or running");
  settings.Count("max-streams", to.calls.most_streams, "The most streaming calls at once");
  settings.Duration("max-job-time", to.calls.longest_job, "The latest deadline of a job", second);
  settings.Duration("abandon-after", to.calls.abandon_after,
                    "How long a job waits for the caller of Run to return");
  settings.Duration("retention", to.jobs.retention, "How long a job is kept after it ends", second);
  settings.Bytes("result-buffer", to.jobs.buffer_bytes, "How much of one result Redis holds");
  settings.Count("replicas", to.jobs.replicas, "Replicas of Redis that must confirm a new job", 0);
}

void Configure(grpc::ServerBuilder& builder, const GatewaySettings& settings) {
  builder.SetMaxReceiveMessageSize(settings.request_bytes);
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  // Find callers that have vanished, and let callers do the same for us.
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, 60'000);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, 120'000);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_PERMIT_WITHOUT_CALLS, 1);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS, 1'000);
  builder.SetSyncServerOption(grpc::ServerBuilder::MAX_POLLERS, 16);  // Threads kept for reuse.
}

void TuneProcess() {
  // A stream can hold two sockets, and the usual soft limit is 1024.
  rlimit limit{};
  getrlimit(RLIMIT_NOFILE, &limit);
  limit.rlim_cur = limit.rlim_max;
  setrlimit(RLIMIT_NOFILE, &limit);
  // Use the memory of one chunk for the next, instead of faulting it in anew.
  mallopt(M_MMAP_THRESHOLD, 8 << 20);
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
  // Never shut gRPC down: after a write that had to wait, that takes up to ten seconds.
  grpc_init();
  // Debian builds Abseil with this debugging aid on, and gRPC takes many locks.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
}

absl::Status RunGateway(Daemon& daemon, GatewaySettings& settings) {
  RETURN_IF_ERROR(daemon.Start());
  LogLibraryMessagesAs("gRPC");
  TuneProcess();
  ASSIGN_OR_RETURN(const Access access, Access::Load(settings.access));
  settings.calls.limits = daemon.limits();
  settings.jobs.has_quotas = settings.calls.has_quotas = access.has_several_callers();
  settings.jobs.replica_wait = daemon.redis_timeout() * 4 / 5;
  JobStore store(daemon.redis(), settings.jobs);
  JobService service(store, access, settings.calls, daemon.monitor());

  grpc::EnableDefaultHealthCheckService(true);
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();
  grpc::ServerBuilder builder;
  Configure(builder, settings);
  std::string address = settings.access.listen;
  int port = 0;
  builder.AddListeningPort(address, access.credentials(), &port).RegisterService(&service);
  const std::unique_ptr<grpc::Server> server = builder.BuildAndStart();
  if (!server) return absl::UnavailableError("cannot listen on " + address);
  if (address.ends_with(":0")) address.replace(address.size() - 1, 1, std::to_string(port));

  bool announced = false;
  const auto set_ready = [&](bool ready) {
    server->GetHealthCheckService()->SetServingStatus(v1::JobService::service_full_name(), ready);
    server->GetHealthCheckService()->SetServingStatus(ready);
    if (!ready || std::exchange(announced, true)) return;
    std::printf("listening on %s\n", address.c_str());
    std::fflush(stdout);
  };
  set_ready(false);
  daemon.RunUntilStopped(
      {.check = [&store] { return store.CheckReplicas(); }, .on_readiness = set_ready});
  service.Drain();
  server->Shutdown(std::chrono::system_clock::now() + std::chrono::seconds(2));
  return absl::OkStatus();
}

}  // namespace
}  // namespace modgroup

int main(int argc, char** argv) {
  modgroup::Settings settings("modgroup-gateway", "Serves the modgroup API from a job store.");
  modgroup::GatewaySettings gateway;
  modgroup::AddSettings(settings, gateway);
  modgroup::Daemon daemon(settings);
  if (const std::optional<int> status = settings.Parse(argc, argv)) return *status;
  return modgroup::ExitStatusOf(modgroup::RunGateway(daemon, gateway));
}
