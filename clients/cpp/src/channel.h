// The connection behind a Client: credentials, cancellation, and calls that are repeated.
#pragma once

#include <grpcpp/channel.h>
#include <grpcpp/client_context.h>
#include <grpcpp/completion_queue.h>

#include <atomic>
#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "modgroup/client.h"
#include "modgroup/v1/service.grpc.pb.h"

namespace modgroup::client {

using Clock = std::chrono::steady_clock;
using Timeout = std::optional<std::chrono::milliseconds>;

// A status with a reason for Reason to find.
absl::Status Failure(absl::StatusCode code, const std::string& reason, const std::string& message);

// One attempt at a call, driven from the caller's thread so that a flag can interrupt it.
class Attempt {
 public:
  // Asked every few moments, with the time since which the attempt has been waiting. An error ends
  // the attempt.
  using Watch = std::function<absl::Status(Clock::time_point waiting_since)>;

  Attempt(const std::atomic<bool>* cancel, Watch watch)
      : cancel_(cancel), watch_(std::move(watch)) {}
  ~Attempt();

  grpc::ClientContext* context() { return &context_; }
  grpc::CompletionQueue* queue() { return &queue_; }
  bool cancelled() const { return cancel_ != nullptr && *cancel_; }
  bool heard() const { return heard_; }

  // Waits for the one operation that is under way, and says whether it succeeded.
  bool Await();
  // The outcome of the call, with the reason from its trailer.
  absl::Status Outcome(const grpc::Status& status) const;

  // Passes the messages of a stream to `take` until it ends or `take` fails.
  template <typename Response, typename Take>
  absl::Status Drain(std::unique_ptr<grpc::ClientAsyncReader<Response>> stream, const Take& take) {
    stream->StartCall(this);
    Response response;
    absl::Status taken;
    for (bool open = Await(); open && taken.ok() && !cancelled();) {
      stream->Read(&response, this);
      open = Await();
      if (!open) break;
      heard_ = true;
      if constexpr (requires { response.chunk(); }) has_chunks_ |= response.has_chunk();
      taken = take(response);
    }
    if (!taken.ok() || cancelled()) context_.TryCancel();
    grpc::Status status;
    stream->Finish(&status, this);
    Await();
    refused_ = !taken.ok();
    return refused_ ? taken : Outcome(status);
  }
  // Whether the call ended because the caller would take no more.
  bool refused() const { return refused_; }

 private:
  const std::atomic<bool>* cancel_;
  Watch watch_;
  absl::Status given_up_;
  grpc::CompletionQueue queue_;
  grpc::ClientContext context_;
  bool heard_ = false;
  bool has_chunks_ = false;
  bool refused_ = false;
};

class Client::Channel {
 public:
  using Stub = v1::JobService::Stub;

  static absl::StatusOr<std::shared_ptr<Channel>> Open(const Connection& connection);

  Stub& stub() { return *stub_; }

  // Makes attempts until one ends otherwise than UNAVAILABLE, or patience runs out.
  absl::Status Persist(const std::atomic<bool>* cancel,
                       const std::function<absl::Status(Attempt&)>& call, Timeout timeout = {});

  // `prepare` is one of the stub's functions PrepareAsync...
  template <typename Prepare, typename Request, typename Response>
  absl::Status Call(Prepare prepare, const Request& request, Response& response,
                    Timeout timeout = {}) {
    const auto call = [&](Attempt& attempt) {
      const auto reader = (stub().*prepare)(attempt.context(), request, attempt.queue());
      grpc::Status status;
      reader->StartCall();
      reader->Finish(&response, &status, &attempt);
      attempt.Await();
      return attempt.Outcome(status);
    };
    return Persist(nullptr, call, timeout);
  }

  // Makes one brief try at cancelling a job whose caller is leaving.
  void Abandon(const std::string& id);

 private:
  void Authorize(grpc::ClientContext& context) const;
  // Why a call that began at `start` should wait no longer, if so.
  absl::Status Watch(Clock::time_point start, Timeout timeout, Clock::time_point waiting_since);
  absl::Status Unreachable(absl::StatusCode code, const absl::Status& cause) const;

  Connection connection_;
  std::shared_ptr<grpc::Channel> transport_;
  std::unique_ptr<Stub> stub_;
  std::atomic<bool> answered_ = false;
};

}  // namespace modgroup::client
