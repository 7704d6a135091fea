#include "modgroup/client.h"

#include <google/protobuf/util/time_util.h>

#include <random>
#include <utility>

#include "absl/strings/str_cat.h"
#include "clients/cpp/src/channel.h"
#include "proto/compact_part.h"

namespace modgroup::client {
namespace {

std::string NewRequestId() {
  thread_local std::random_device random;
  std::string id;
  for (int i = 0; i < 4; ++i) absl::StrAppend(&id, absl::Hex(random(), absl::kZeroPad8));
  return id;
}

template <typename Request>
Request Submission(const v1::Computation& computation, const JobOptions& options) {
  Request request;
  *request.mutable_computation() = computation;
  request.set_request_id(options.request_id.empty() ? NewRequestId() : options.request_id);
  request.set_label(options.label);
  if (options.timeout) {
    *request.mutable_timeout() =
        google::protobuf::util::TimeUtil::MillisecondsToDuration(options.timeout->count());
  }
  return request;
}

template <typename Request>
Request About(const std::string& id) {
  Request request;
  request.set_job_id(id);
  return request;
}

// Turns the events of any number of attempts into one sequence of parts.
class Receiver {
 public:
  Receiver(const PartSink& sink, const Observer& observer) : sink_(sink), observer_(observer) {}

  void Resume(auto& request) const {
    request.set_offset(offset_);
    request.set_build(build_);
  }
  const v1::Job& job() const { return job_; }

  template <typename Response>
  absl::Status Take(Response& response) {
    if (response.has_chunk()) {
      build_ = response.build();
      return TakeChunk(*response.mutable_chunk());
    }
    if (response.has_progress() && observer_.on_progress) {
      observer_.on_progress(response.progress());
    } else if (response.has_job()) {
      job_ = response.job();
      if (observer_.on_job) observer_.on_job(job_);
    }
    return absl::OkStatus();
  }

 private:
  absl::Status TakeChunk(v1::Chunk& chunk) {
    offset_ = chunk.next_offset();
    if (!Expand(chunk)) return absl::DataLossError("a compact part of a result is damaged");
    if (chunk.has_part()) return sink_(*chunk.mutable_part());
    fragments_ += chunk.fragment().data();
    if (!chunk.fragment().last()) return absl::OkStatus();
    v1::Result part;
    if (!part.ParseFromString(std::exchange(fragments_, {}))) {
      return absl::DataLossError("the fragments of a result do not fit together");
    }
    return sink_(part);
  }

  const PartSink& sink_;
  const Observer& observer_;
  v1::Job job_;
  uint64_t offset_ = 0;
  std::string build_, fragments_;
};

}  // namespace

absl::StatusOr<Client> Client::Connect(const Connection& connection) {
  auto channel = Channel::Open(connection);
  if (!channel.ok()) return channel.status();
  return Client(*std::move(channel));
}

absl::Status Client::Run(const v1::Computation& computation, const PartSink& sink,
                         const Observer& observer, const JobOptions& options) const {
  auto request = Submission<v1::RunRequest>(computation, options);
  request.set_accept_compact(true);
  Receiver receiver(sink, observer);
  // Repeating the request, and not just reading on, survives even a store that has lost the job.
  absl::Status status = channel_->Persist(
      observer.cancel,
      [&](Attempt& attempt) {
        receiver.Resume(request);
        return attempt.Drain(
            channel_->stub().PrepareAsyncRun(attempt.context(), request, attempt.queue()),
            [&](v1::RunResponse& response) { return receiver.Take(response); });
      },
      options.timeout);
  // A job that is past its deadline ends by itself.
  if (!status.ok() && !absl::IsDeadlineExceeded(status) && !receiver.job().id().empty() &&
      !receiver.job().has_end_time()) {
    channel_->Abandon(receiver.job().id());
  }
  return status;
}

absl::StatusOr<v1::Result> Client::Compute(const v1::Computation& computation,
                                           const Observer& observer,
                                           const JobOptions& options) const {
  v1::Result whole;
  const PartSink merge = [&whole](v1::Result& part) {
    whole.MergeFrom(part);
    return absl::OkStatus();
  };
  if (absl::Status status = Run(computation, merge, observer, options); !status.ok()) return status;
  return whole;
}

absl::StatusOr<v1::Job> Client::Submit(const v1::Computation& computation,
                                       const JobOptions& options) const {
  v1::SubmitJobResponse response;
  absl::Status status = channel_->Call(&Channel::Stub::PrepareAsyncSubmitJob,
                                       Submission<v1::SubmitJobRequest>(computation, options),
                                       response, options.timeout);
  if (!status.ok()) return status;
  return response.job();
}

absl::StatusOr<v1::Job> Client::Get(const std::string& id, v1::Computation* computation) const {
  auto request = About<v1::GetJobRequest>(id);
  request.set_include_computation(computation != nullptr);
  v1::GetJobResponse response;
  absl::Status status = channel_->Call(&Channel::Stub::PrepareAsyncGetJob, request, response);
  if (!status.ok()) return status;
  if (computation != nullptr) computation->Swap(response.mutable_computation());
  return response.job();
}

absl::Status Client::List(const std::function<bool(const v1::Job&)>& visit) const {
  v1::ListJobsRequest request;
  do {
    v1::ListJobsResponse page;
    absl::Status status = channel_->Call(&Channel::Stub::PrepareAsyncListJobs, request, page);
    if (!status.ok()) return status;
    for (const v1::Job& job : page.jobs()) {
      if (!visit(job)) return absl::OkStatus();
    }
    request.set_page_token(page.next_page_token());
  } while (!request.page_token().empty());
  return absl::OkStatus();
}

absl::StatusOr<v1::Job> Client::Watch(const std::string& id, const Observer& observer) const {
  const auto request = About<v1::WatchJobRequest>(id);
  v1::Job job;
  const auto take = [&](v1::WatchJobResponse& response) {
    const bool changed = response.job().state() != job.state() ||
                         response.job().waiting_for_reader() != job.waiting_for_reader();
    job = response.job();
    if (changed && observer.on_job) observer.on_job(job);
    if (job.has_progress() && observer.on_progress) observer.on_progress(job.progress());
    return absl::OkStatus();
  };
  absl::Status status = channel_->Persist(observer.cancel, [&](Attempt& attempt) {
    return attempt.Drain(
        channel_->stub().PrepareAsyncWatchJob(attempt.context(), request, attempt.queue()), take);
  });
  if (!status.ok()) return status;
  return job;
}

absl::Status Client::Read(const std::string& id, const PartSink& sink,
                          const Observer& observer) const {
  auto request = About<v1::ReadResultRequest>(id);
  request.set_accept_compact(true);
  Receiver receiver(sink, observer);
  return channel_->Persist(observer.cancel, [&](Attempt& attempt) {
    receiver.Resume(request);
    return attempt.Drain(
        channel_->stub().PrepareAsyncReadResult(attempt.context(), request, attempt.queue()),
        [&](v1::ReadResultResponse& response) { return receiver.Take(response); });
  });
}

absl::StatusOr<v1::Job> Client::Cancel(const std::string& id) const {
  v1::CancelJobResponse response;
  absl::Status status = channel_->Call(&Channel::Stub::PrepareAsyncCancelJob,
                                       About<v1::CancelJobRequest>(id), response);
  if (!status.ok()) return status;
  return response.job();
}

absl::Status Client::Delete(const std::string& id) const {
  v1::DeleteJobResponse response;
  return channel_->Call(&Channel::Stub::PrepareAsyncDeleteJob, About<v1::DeleteJobRequest>(id),
                        response);
}

}  // namespace modgroup::client
