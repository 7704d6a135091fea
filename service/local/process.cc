#include "service/local/process.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "absl/strings/str_cat.h"

namespace modgroup {
namespace {

sigset_t StopSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action{};
    sigaction(number, nullptr, &action);
    if (number != SIGHUP || action.sa_handler != SIG_IGN) sigaddset(&signals, number);  // nohup.
  }
  return signals;
}

// Runs between fork and exec, and so allocates nothing.
[[noreturn]] void BecomeChild(pid_t parent, char* const* arguments,
                              std::vector<Process::Inherited>& descriptors) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  setsid();
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  for (Process::Inherited& moved : descriptors) moved.ours = fcntl(moved.ours, F_DUPFD_CLOEXEC, 10);
  for (const Process::Inherited& moved : descriptors) dup2(moved.ours, moved.theirs);
  execv(arguments[0], arguments);
  _exit(127);
}

}  // namespace

absl::StatusOr<Process> Process::Start(const std::vector<std::string>& command,
                                       const std::vector<Inherited>& descriptors) {
  std::vector<char*> arguments(command.size() + 1, nullptr);
  for (size_t i = 0; i < command.size(); ++i) arguments[i] = const_cast<char*>(command[i].c_str());
  std::vector<Inherited> moved = descriptors;
  const pid_t parent = getpid();
  const pid_t id = fork();
  if (id < 0) return SystemError("cannot start " + command[0]);
  if (id == 0) BecomeChild(parent, arguments.data(), moved);
  return Process(id);
}

Process& Process::operator=(Process&& other) noexcept {
  std::swap(id_, other.id_);
  std::swap(ending_, other.ending_);
  return *this;
}

void Process::Collect(int flags) {
  if (id_ < 0 || ending_) return;
  int status = 0;
  if (TEMP_FAILURE_RETRY(waitpid(id_, &status, flags)) == 0) return;
  ending_ = WIFSIGNALED(status)
                ? absl::StrCat("signal ", WTERMSIG(status), " (", strsignal(WTERMSIG(status)), ")")
                : absl::StrCat("exit status ", WEXITSTATUS(status));
}

const std::optional<std::string>& Process::Ending() {
  Collect(WNOHANG);
  return ending_;
}

void Process::Signal(int number) {
  if (id_ >= 0 && !ending_) kill(id_, number);
}

std::string Process::Kill() {
  Signal(SIGKILL);
  Collect(0);
  return ending_.value_or("");
}

void HoldStopSignals() {
  const sigset_t signals = StopSignals();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

bool AwaitStopSignal(std::chrono::milliseconds time) {
  const sigset_t signals = StopSignals();
  const timespec timeout = {time.count() / 1000, time.count() % 1000 * 1'000'000};
  return sigtimedwait(&signals, nullptr, &timeout) > 0;
}

absl::StatusOr<Pipe> Pipe::Make() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC | O_NONBLOCK) != 0) return SystemError("cannot make a pipe");
  return Pipe{Descriptor(ends[0]), Descriptor(ends[1])};
}

std::string Pipe::Read() const {
  std::string text;
  std::array<char, 4096> buffer;
  for (ssize_t size = 0; (size = read(reader.number(), buffer.data(), buffer.size())) > 0;) {
    text.append(buffer.data(), size);
  }
  return text;
}

absl::Status SystemError(const std::string& what) {
  return absl::InternalError(absl::StrCat(what, ": ", std::strerror(errno)));
}

}  // namespace modgroup
