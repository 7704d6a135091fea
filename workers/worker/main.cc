// modgroup-worker: takes jobs from the store and computes them.
#include <algorithm>
#include <string_view>
#include <thread>

#include "core/base/errors.h"
#include "service/daemon/daemon.h"
#include "workers/worker/build.h"
#include "workers/worker/crew.h"
#include "workers/worker/engine_main.h"

namespace modgroup {
namespace {

void AddSettings(Settings& settings, CrewPolicy& crew, LeasePolicy& leases) {
  crew.threads = std::max(1U, std::thread::hardware_concurrency());
  settings.Count("threads", crew.threads, "How many large jobs or pieces to work on at once", 1,
                 1024);
  settings.Duration("lease", leases.duration, "How long a silent worker keeps its work",
                    std::chrono::milliseconds(500));
  settings.Count("max-attempts", leases.most_attempts, "Tries at work that kills its worker");
  settings.Duration("drain", crew.drain, "How long to go on with work after SIGTERM");
  settings.Bytes("memory-cap", crew.memory_cap,
                 "The most address space for a job; by default twice --max-memory and 512MiB");
}

absl::Status RunWorker(Daemon& daemon, CrewPolicy& policy, LeasePolicy& leases) {
  RETURN_IF_ERROR(daemon.Start());
  ASSIGN_OR_RETURN(leases.build, NameOfBuild());
  policy.limits = daemon.limits();
  if (policy.memory_cap == 0) {
    policy.memory_cap = 2 * std::min(policy.limits.memory_bytes, uint64_t{1} << 60) + (512 << 20);
  }
  LeaseStore store(daemon.redis(), leases);
  const Crew crew(store, policy, daemon.monitor());
  daemon.RunUntilStopped({.build = leases.build});
  return absl::OkStatus();
}

}  // namespace
}  // namespace modgroup

int main(int argc, char** argv) {
  if (argc == 2 && std::string_view(argv[1]) == modgroup::kEngineArgument) {
    return modgroup::EngineMain();
  }
  modgroup::Settings settings("modgroup-worker", "Computes the jobs in a job store.");
  modgroup::CrewPolicy crew;
  modgroup::LeasePolicy leases;
  modgroup::AddSettings(settings, crew, leases);
  modgroup::Daemon daemon(settings);
  if (const std::optional<int> status = settings.Parse(argc, argv)) return *status;
  return modgroup::ExitStatusOf(modgroup::RunWorker(daemon, crew, leases));
}
