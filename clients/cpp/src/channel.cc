#include "clients/cpp/src/channel.h"

#include <grpc/grpc.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/security/credentials.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <mutex>
#include <thread>

#include "absl/strings/cord.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"

namespace modgroup::client {
namespace {

using std::chrono::milliseconds;

constexpr char kReasonPayload[] = "modgroup/reason";
constexpr milliseconds kCancelCheck{25}, kTellAfter{1000};
// After its timeout a call waits this long for the service's own word, and bears this long a
// silence.
constexpr milliseconds kLastWord{500}, kLongestPause{1000};

bool IsLoopback(const std::string& address) {
  return address.starts_with("127.") || address.starts_with("localhost:") ||
         address.starts_with("[::1]");
}

// The status with which a proxy answered, as gRPC's message has it, or 0.
int HttpStatusIn(const std::string& message) {
  constexpr std::string_view kBefore = "http2 header with status: ";
  const size_t at = message.find(kBefore);
  int status = 0;
  const bool is_read =
      at != std::string::npos && absl::SimpleAtoi(message.substr(at + kBefore.size(), 3), &status);
  return is_read ? status : 0;
}

absl::Status ReadPem(const std::string& path, std::string& text) {
  if (path.empty()) return absl::OkStatus();
  std::ifstream file(path);
  if (std::getline(file, text, '\0') && absl::StrContains(text, "-----BEGIN")) {
    return absl::OkStatus();
  }
  return Failure(absl::StatusCode::kInvalidArgument, "INVALID_SETTING",
                 "cannot read a PEM certificate or key from " + path);
}

absl::StatusOr<std::shared_ptr<grpc::ChannelCredentials>> Credentials(const Connection& to) {
  if (to.certificate_file.empty() != to.key_file.empty()) {
    return Failure(absl::StatusCode::kInvalidArgument, "INVALID_SETTING",
                   "mutual TLS needs both a certificate and its key");
  }
  if (!to.tls && to.ca_file.empty() && to.key_file.empty()) {
    return grpc::InsecureChannelCredentials();
  }
  grpc::SslCredentialsOptions options;
  absl::Status status = ReadPem(to.ca_file, options.pem_root_certs);
  status.Update(ReadPem(to.certificate_file, options.pem_cert_chain));
  status.Update(ReadPem(to.key_file, options.pem_private_key));
  if (!status.ok()) return status;
  return grpc::SslCredentials(options);
}

}  // namespace

absl::Status Failure(absl::StatusCode code, const std::string& reason, const std::string& message) {
  absl::Status status(code, message);
  status.SetPayload(kReasonPayload, absl::Cord(reason));
  return status;
}

std::string Reason(const absl::Status& status) {
  return std::string(status.GetPayload(kReasonPayload)
                         .value_or(absl::Cord(absl::StatusCodeToString(status.code()))));
}

Attempt::~Attempt() {
  queue_.Shutdown();
  void* tag = nullptr;
  for (bool ok = false; queue_.Next(&tag, &ok);) {
  }
}

bool Attempt::Await() {
  void* tag = nullptr;
  bool ok = false;
  // A chunk can take long to cross a slow link, and is then no silence.
  const Clock::time_point since = Clock::now() + milliseconds(has_chunks_ ? 30'000 : 0);
  while (queue_.AsyncNext(&tag, &ok, std::chrono::system_clock::now() + kCancelCheck) ==
         grpc::CompletionQueue::TIMEOUT) {
    if (given_up_.ok()) given_up_ = watch_(since);
    if (cancelled() || !given_up_.ok()) context_.TryCancel();
  }
  return ok;
}

absl::Status Attempt::Outcome(const grpc::Status& status) const {
  if (status.ok()) return absl::OkStatus();
  if (cancelled()) return absl::CancelledError("cancelled");
  if (!given_up_.ok()) return given_up_;
  const auto code = static_cast<absl::StatusCode>(status.error_code());
  const auto& trailers = context_.GetServerTrailingMetadata();
  if (const auto reason = trailers.find("modgroup-reason"); reason != trailers.end()) {
    return Failure(code, {reason->second.data(), reason->second.size()}, status.error_message());
  }
  // What has no reason comes from gRPC itself.
  if (absl::StrContains(status.error_message(), "larger than max")) {
    return Failure(code, "LIMIT_EXCEEDED",
                   "the request is over the gateway's size limit: " + status.error_message());
  }
  const int http = HttpStatusIn(status.error_message());
  if (http == 413) {
    return Failure(absl::StatusCode::kResourceExhausted, "LIMIT_EXCEEDED",
                   "the request is over the size limit of a proxy: " + status.error_message());
  }
  if (http != 0 && http < 500) return {code, status.error_message()};  // It would be said again.
  if (code == absl::StatusCode::kCancelled || code == absl::StatusCode::kUnknown ||
      (code == absl::StatusCode::kInternal && heard_)) {
    return absl::UnavailableError(status.error_message());  // The stream was reset.
  }
  return {code, status.error_message()};
}

absl::StatusOr<std::shared_ptr<Client::Channel>> Client::Channel::Open(
    const Connection& connection) {
  if (connection.address.empty()) {
    return Failure(absl::StatusCode::kInvalidArgument, "INVALID_SETTING", "the address is empty");
  }
  if (!std::all_of(connection.token.begin(), connection.token.end(),
                   [](char c) { return c > ' ' && c <= '~'; })) {
    return Failure(absl::StatusCode::kInvalidArgument, "INVALID_SETTING",
                   "a token is printable ASCII without spaces");
  }
  const auto credentials = Credentials(connection);
  if (!credentials.ok()) return credentials.status();

  // Otherwise the last client to go shuts gRPC down, which after a large request takes ten seconds.
  static std::once_flag kept_alive;
  std::call_once(kept_alive, grpc_init);

  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(-1);  // Get can return a computation of any size.
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, 10'000);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, 20'000);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  arguments.SetInt(GRPC_ARG_INITIAL_RECONNECT_BACKOFF_MS, 100);
  arguments.SetInt(GRPC_ARG_MAX_RECONNECT_BACKOFF_MS, 1'000);
  arguments.SetInt(GRPC_ARG_ENABLE_RETRIES, 0);
  if (IsLoopback(connection.address)) arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  // A fixed window bounds what piles up in this process while the caller is slow.
  arguments.SetInt(GRPC_ARG_HTTP2_BDP_PROBE, 0);
  arguments.SetInt(GRPC_ARG_HTTP2_STREAM_LOOKAHEAD_BYTES, 4 << 20);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_FRAME_SIZE, 1 << 20);

  auto channel = std::make_shared<Channel>();
  channel->connection_ = connection;
  channel->transport_ = grpc::CreateCustomChannel(connection.address, *credentials, arguments);
  channel->stub_ = v1::JobService::NewStub(channel->transport_);
  return channel;
}

void Client::Channel::Authorize(grpc::ClientContext& context) const {
  if (!connection_.token.empty()) {
    context.AddMetadata("authorization", "Bearer " + connection_.token);
  }
}

absl::Status Client::Channel::Watch(Clock::time_point start, Timeout timeout,
                                    Clock::time_point waiting_since) {
  const Clock::time_point now = Clock::now();
  if (timeout && now > start + *timeout + kLastWord && now > waiting_since + kLongestPause) {
    return Unreachable(absl::StatusCode::kDeadlineExceeded, absl::UnavailableError("no answer"));
  }
  const bool is_overdue =
      now > std::max(start + connection_.connect_timeout, waiting_since + kLastWord);
  if (!answered_ && is_overdue && transport_->GetState(false) != GRPC_CHANNEL_READY) {
    return absl::UnavailableError("no answer");
  }
  return absl::OkStatus();
}

absl::Status Client::Channel::Unreachable(absl::StatusCode code, const absl::Status& cause) const {
  const bool is_late = code == absl::StatusCode::kDeadlineExceeded;
  return Failure(code, is_late ? "DEADLINE_EXCEEDED" : Reason(cause),
                 absl::StrCat(is_late ? "the timeout has passed, and " : "", "the service at ",
                              connection_.address, " is unavailable: ", cause.message()));
}

absl::Status Client::Channel::Persist(const std::atomic<bool>* cancel,
                                      const std::function<absl::Status(Attempt&)>& call,
                                      Timeout timeout) {
  const Clock::time_point start = Clock::now();
  Clock::time_point last_heard = start;
  bool has_told = false;
  for (milliseconds pause = kCancelCheck;; pause = std::min(2 * pause, milliseconds(500))) {
    Attempt attempt(cancel, [&](Clock::time_point since) { return Watch(start, timeout, since); });
    Authorize(*attempt.context());
    absl::Status status = call(attempt);
    if (attempt.heard() || !absl::IsUnavailable(status) || Reason(status) != "UNAVAILABLE") {
      answered_ = true;
    }
    if (!absl::IsUnavailable(status) || attempt.refused()) return status;
    if (attempt.heard()) {
      last_heard = Clock::now();
      pause = kCancelCheck;
      has_told = false;
    }
    const Clock::duration failing = Clock::now() - last_heard;
    if (failing >= (answered_ ? connection_.retry_timeout : connection_.connect_timeout)) {
      return Unreachable(status.code(), status);
    }
    if (timeout && Clock::now() > start + *timeout && !attempt.heard()) {
      return Unreachable(absl::StatusCode::kDeadlineExceeded, status);
    }
    if (connection_.on_retry && failing >= kTellAfter && !std::exchange(has_told, true)) {
      connection_.on_retry(Unreachable(status.code(), status));
    }
    // gRPC reconnects only while some thread waits on it, and this one has nothing else to do.
    for (const auto until = Clock::now() + pause; Clock::now() < until;) {
      if (attempt.cancelled()) return absl::CancelledError("cancelled");
      transport_->WaitForConnected(std::chrono::system_clock::now() + kCancelCheck);
      std::this_thread::sleep_for(milliseconds(5));
    }
  }
}

void Client::Channel::Abandon(const std::string& id) {
  grpc::ClientContext context;
  Authorize(context);
  context.set_deadline(std::chrono::system_clock::now() + std::chrono::seconds(1));
  v1::CancelJobRequest request;
  request.set_job_id(id);
  v1::CancelJobResponse response;
  // If this fails, the gateway cancels the job when it has waited for its caller.
  static_cast<void>(stub_->CancelJob(&context, request, &response));
}

}  // namespace modgroup::client
