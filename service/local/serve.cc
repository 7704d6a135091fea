#include "service/local/serve.h"

#include <fcntl.h>
#include <sys/file.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <thread>

#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "core/base/errors.h"
#include "service/local/process.h"
#include "service/local/redis_log.h"
#include "service/local/supervisor.h"

namespace modgroup {
namespace {

namespace fs = std::filesystem;

// The path of a socket has at most 107 bytes, so the programs reach it through an open folder.
constexpr int kFolderDescriptor = 3;
constexpr char kRedisUrl[] = "unix:/proc/self/fd/3/redis.sock";
constexpr char kRedisSocket[] = "redis.sock";
// Results stream through the log, so it is rewritten seldom, and without compression.
constexpr char kRedisCommand[] =
    "redis-server --port 0 --unixsocketperm 600 --loglevel warning "
    "--appendonly yes --appendfsync always --maxmemory 1gb --maxmemory-policy noeviction "
    "--auto-aof-rewrite-min-size 512mb --rdbcompression no";

std::string Variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

absl::Status RequireProgram(const std::string& name, const char* remedy) {
  absl::Status status = FindProgram(name).status();
  if (status.ok()) return status;
  return absl::NotFoundError(absl::StrCat("cannot start the service: ", status.message(), ". ",
                                          remedy, ". Commands without --server need no service."));
}

absl::Status RequirePrograms() {
  for (const char* name : {"modgroup-gateway", "modgroup-worker"}) {
    RETURN_IF_ERROR(RequireProgram(name, "It is in modgroup's wheel, archive and Debian package"));
  }
  return RequireProgram("redis-server",
                        "Install Redis, with `sudo apt install redis-server` or, without root, "
                        "`conda install -c conda-forge redis-server`");
}

absl::StatusOr<fs::path> MakeDataFolder(fs::path folder) {
  if (folder.empty()) {
    const fs::path state = Variable("XDG_STATE_HOME"), home = Variable("HOME");
    if (state.empty() && home.empty())
      return BadInput("INVALID_SETTING", "HOME is unset: give --data");
    folder = (state.empty() ? home / ".local/state" : state) / "modgroup";
  }
  std::error_code error;
  if (fs::create_directories(folder, error)) fs::permissions(folder, fs::perms::owner_all, error);
  if (!error) folder = fs::absolute(folder, error);
  if (!error) return folder;
  return BadInput("INVALID_SETTING", "cannot use the folder ", folder.string(), ": ",
                  error.message());
}

absl::Status StartRedis(Supervisor& supervisor, const fs::path& folder, const RedisLog& log) {
  std::error_code ignored;
  fs::remove(folder / kRedisSocket, ignored);
  std::vector<std::string> command = absl::StrSplit(kRedisCommand, ' ');
  command.insert(command.end(), {"--save", "", "--unixsocket", kRedisSocket, "--dir", folder});
  RETURN_IF_ERROR(supervisor.Add(std::move(command), log.descriptor(), /*keeps_output=*/true));
  return supervisor.Await([&] { return fs::exists(folder / kRedisSocket, ignored); });
}

// Returns the line in which the gateway says where it listens, which it prints once it is ready.
absl::StatusOr<std::string> StartGateway(Supervisor& supervisor, const std::string& listen) {
  ASSIGN_OR_RETURN(const Pipe pipe, Pipe::Make());
  RETURN_IF_ERROR(supervisor.Add({"modgroup-gateway", "--redis", kRedisUrl, "--listen", listen},
                                 pipe.writer.number()));
  std::string line;
  RETURN_IF_ERROR(supervisor.Await([&] { return (line += pipe.Read()).ends_with('\n'); }));
  line.pop_back();
  supervisor.Amend("--listen=" + line.substr(std::string_view("listening on ").size()));
  return line;
}

absl::Status Supervise(const ServeOptions& options, const fs::path& folder, int descriptor,
                       RedisLog& log) {
  Supervisor supervisor({descriptor, kFolderDescriptor});
  RETURN_IF_ERROR(
      StartRedis(supervisor, folder, log));  // It ends last: workers hand work back to it.
  ASSIGN_OR_RETURN(const std::string listening, StartGateway(supervisor, options.listen));
  const int cores = std::max(1U, std::thread::hardware_concurrency());
  for (int i = 0; i < (options.workers > 0 ? options.workers : cores); ++i) {
    RETURN_IF_ERROR(supervisor.Add({"modgroup-worker", "--redis", kRedisUrl, "--threads", "1",
                                    "--drain", "0s", "--monitor", ""}));
  }
  std::puts(listening.c_str());
  std::fflush(stdout);
  return supervisor.KeepAliveUntilStopped([&log] { return log.Tend(); });
}

}  // namespace

absl::Status Serve(const ServeOptions& options) {
  RETURN_IF_ERROR(RequirePrograms());
  HoldStopSignals();
  ASSIGN_OR_RETURN(const fs::path folder, MakeDataFolder(options.data_directory));
  const Descriptor opened(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (opened.number() < 0) return SystemError("cannot open " + folder.string());
  if (flock(opened.number(), LOCK_EX | LOCK_NB) != 0) {
    return absl::FailedPreconditionError("another service is using " + folder.string());
  }
  setenv("MODGROUP_LOG_LEVEL", "warning", /*replace=*/0);
  unsetenv("MODGROUP_REDIS_USER");  // These are meant for some other Redis.
  unsetenv("MODGROUP_REDIS_PASSWORD");
  unsetenv("MODGROUP_REDIS_PASSWORD_FILE");
  ASSIGN_OR_RETURN(RedisLog log, RedisLog::Open(folder));
  const absl::Status status = Supervise(options, folder, opened.number(), log);
  log.Tend().IgnoreError();
  if (absl::StartsWith(status.message(), "redis-server")) {
    return log.WithLastWords(std::string(status.message()));
  }
  return absl::IsCancelled(status) ? absl::OkStatus() : status;
}

}  // namespace modgroup
