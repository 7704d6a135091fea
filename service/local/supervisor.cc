#include "service/local/supervisor.h"

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <thread>

#include "absl/strings/str_split.h"
#include "core/base/errors.h"

namespace modgroup {
namespace {

using std::chrono::steady_clock;

constexpr std::chrono::milliseconds kShortPause{10}, kLongPause{100};
constexpr std::chrono::seconds kBetweenStarts{1}, kTimeToStop{15};

}  // namespace

absl::StatusOr<std::string> FindProgram(const std::string& name) {
  std::error_code ignored;
  std::vector<std::string> folders =
      absl::StrSplit(absl::NullSafeStringView(std::getenv("PATH")), ':', absl::SkipEmpty());
  folders.insert(folders.begin(),
                 std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path());
  for (const std::string& folder : folders) {
    std::string path = std::filesystem::path(folder) / name;
    if (access(path.c_str(), X_OK) == 0) return path;
  }
  return absl::NotFoundError(name + " is neither beside this program nor on the PATH");
}

Supervisor::~Supervisor() {
  if (members_.empty()) return;
  Stop(std::span(members_).subspan(1));
  Stop(std::span(members_).first(1));
}

absl::Status Supervisor::Add(std::vector<std::string> command, int output, bool keeps_output) {
  ASSIGN_OR_RETURN(command[0], FindProgram(command[0]));
  ASSIGN_OR_RETURN(Process process, Launch(command, output));
  members_.push_back({std::move(command), std::move(process), steady_clock::now(),
                      keeps_output ? output : STDERR_FILENO});
  return absl::OkStatus();
}

absl::Status Supervisor::Await(const std::function<bool()>& started) {
  while (!started()) {
    if (AwaitStopSignal(kShortPause)) return absl::CancelledError();
    for (Member& member : members_) {
      if (member.process.Ending()) return absl::InternalError(Obituary(member));
    }
  }
  return absl::OkStatus();
}

absl::Status Supervisor::KeepAliveUntilStopped(const std::function<absl::Status()>& tend) {
  while (!AwaitStopSignal(kLongPause)) {
    RETURN_IF_ERROR(tend());
    for (Member& member : members_) {
      if (!member.process.Ending() || steady_clock::now() < member.start + kBetweenStarts) continue;
      std::fprintf(stderr, "%s; starting it again\n", Obituary(member).c_str());
      member.start = steady_clock::now();
      absl::StatusOr<Process> process = Launch(member.command, member.output);
      if (process.ok()) member.process = *std::move(process);
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<Process> Supervisor::Launch(const std::vector<std::string>& command,
                                           int output) const {
  return Process::Start(command, {shared_, {output, STDOUT_FILENO}});
}

std::string Supervisor::Obituary(Member& member) {
  return absl::StrCat(std::filesystem::path(member.command[0]).filename().string(), " ended with ",
                      *member.process.Ending());
}

void Supervisor::Stop(std::span<Member> members) {
  for (Member& member : members) member.process.Signal(SIGTERM);
  const auto ended = [](Member& member) { return member.process.Ending().has_value(); };
  const auto deadline = steady_clock::now() + kTimeToStop;
  while (!std::ranges::all_of(members, ended) && steady_clock::now() < deadline) {
    std::this_thread::sleep_for(kShortPause);
  }
}

}  // namespace modgroup
