// The C++ client of a modgroup service.
//
//   auto client = modgroup::client::Client::Connect({.address = "localhost:50051"});
//   modgroup::v1::Computation computation;
//   computation.mutable_analyze()->mutable_group()->set_text("Gamma0(11)");
//   absl::StatusOr<modgroup::v1::Result> result = client->Compute(computation);
//
// Calls that meet a broken connection are repeated, and results resume where they broke off.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "modgroup/v1/computation.pb.h"
#include "modgroup/v1/job.pb.h"

namespace modgroup::client {

// Where the gateway is and how to be let in.
struct Connection {
  std::string address{};  // HOST:PORT.
  // TLS is used if `tls` is set or any of the three files is named. They are in PEM form.
  bool tls = false;
  std::string ca_file{};           // Whom to trust, instead of the system's authorities.
  std::string certificate_file{};  // With `key_file`, for mutual TLS.
  std::string key_file{};
  std::string token{};  // A bearer token.
  // How long to keep trying a gateway that has never answered, and one that has.
  std::chrono::milliseconds connect_timeout = std::chrono::seconds(3);
  std::chrono::milliseconds retry_timeout = std::chrono::minutes(2);
  // Called with the cause, once, when a call has been failing for a second and is still being
  // tried.
  std::function<void(const absl::Status&)> on_retry{};
};

struct JobOptions {
  std::string request_id{};  // Made up if empty. The same id gives the same job.
  std::string label{};       // Shown in lists.
  // The job fails after it, and so does the call, even if the service cannot be reached.
  std::optional<std::chrono::milliseconds> timeout{};
};

// How a caller follows a job. The functions are called on the caller's thread, and may be empty.
struct Observer {
  std::function<void(const v1::Job&)> on_job{};  // First, last, and when its state changes.
  std::function<void(const v1::Progress&)> on_progress{};
  // Set it from another thread or a signal handler, and the call returns CANCELLED at once.
  const std::atomic<bool>* cancel = nullptr;
};

// Takes the next part of a result; it may keep it by swapping. An error ends the call.
using PartSink = std::function<absl::Status(v1::Result& part)>;

// The cause of an error, for programs: a constant such as "SYNTAX", or else the name of its code.
std::string Reason(const absl::Status& status);

// Cheap to copy, and safe to use from several threads.
class Client {
 public:
  // Reads the files, but does not wait for the gateway.
  static absl::StatusOr<Client> Connect(const Connection& connection);

  // Runs a computation and passes each part of its result to `sink`, once and in order. If the
  // caller cancels or the sink fails, the job is cancelled too.
  absl::Status Run(const v1::Computation& computation, const PartSink& sink,
                   const Observer& observer = {}, const JobOptions& options = {}) const;
  // The same, with the parts merged in memory.
  absl::StatusOr<v1::Result> Compute(const v1::Computation& computation,
                                     const Observer& observer = {},
                                     const JobOptions& options = {}) const;

  // Starts a job that goes on without its caller.
  absl::StatusOr<v1::Job> Submit(const v1::Computation& computation,
                                 const JobOptions& options = {}) const;
  // Also fills `computation`, if it is given and the job has neither failed nor been cancelled.
  absl::StatusOr<v1::Job> Get(const std::string& id, v1::Computation* computation = nullptr) const;
  // Visits the caller's jobs, newest first, until `visit` returns false.
  absl::Status List(const std::function<bool(const v1::Job&)>& visit) const;
  // Waits for a job to end, in whatever way, and returns it. Cancelling leaves the job alone.
  absl::StatusOr<v1::Job> Watch(const std::string& id, const Observer& observer = {}) const;
  // As Run, for a job that exists. Cancelling leaves the job alone.
  absl::Status Read(const std::string& id, const PartSink& sink,
                    const Observer& observer = {}) const;
  absl::StatusOr<v1::Job> Cancel(const std::string& id) const;
  absl::Status Delete(const std::string& id) const;

 private:
  class Channel;
  explicit Client(std::shared_ptr<Channel> channel) : channel_(std::move(channel)) {}

  std::shared_ptr<Channel> channel_;
};

}  // namespace modgroup::client
