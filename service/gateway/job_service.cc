#include "service/gateway/job_service.h"

#include <algorithm>

#include "absl/cleanup/cleanup.h"
#include "service/daemon/log.h"
#include "service/gateway/delivery.h"
#include "service/gateway/errors.h"
#include "workers/messages/status.h"
#include "workers/requests/validate.h"

namespace modgroup {
namespace {

using std::chrono::milliseconds;

constexpr size_t kLongestLabel = 256, kLongestRequestId = 128;
constexpr int kUsualPage = 100, kLongestPage = 1000;

absl::StatusOr<milliseconds> ReadTimeout(const google::protobuf::Duration& timeout,
                                         milliseconds longest) {
  if (timeout.seconds() < 0 || timeout.nanos() < 0 || timeout.ByteSizeLong() == 0) {
    return BadInput("INVALID_TIMEOUT", "timeout is not positive");
  }
  const auto most = std::chrono::duration_cast<std::chrono::seconds>(longest).count();
  if (timeout.seconds() > most) {
    return OverLimit("the timeout of ", timeout.seconds(), " s is over the limit of ", most, " s");
  }
  return std::min(longest, milliseconds(timeout.seconds() * 1000 + timeout.nanos() / 1'000'000));
}

std::string OperationName(const v1::Computation& computation) {
  const auto* field =
      v1::Computation::descriptor()->FindFieldByNumber(computation.operation_case());
  return field == nullptr ? "" : std::string(field->name());
}

}  // namespace

JobService::JobService(JobStore& store, const Access& access, const GatewayPolicy& policy,
                       Monitor& monitor)
    : store_(store),
      access_(access),
      policy_(policy),
      calls_(monitor.Counters("calls_total", "Calls that have ended.")),
      call_seconds_(prometheus::BuildHistogram()
                        .Name("modgroup_call_seconds")
                        .Help("How long calls took.")
                        .Register(monitor.registry())),
      open_streams_(monitor.Gauge("open_streams", "Streaming calls under way.")),
      sent_bytes_(monitor.Counters("sent_bytes_total", "The size of chunks delivered.").Add({})) {}

grpc::Status JobService::Handle(const char* method, grpc::ServerContext& context,
                                const Handler& handler) {
  const auto start = std::chrono::steady_clock::now();
  const absl::StatusOr<std::string> owner = access_.Identify(context);
  absl::Status status = owner.ok() ? handler(*owner) : owner.status();
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;

  const std::string code = absl::StatusCodeToString(status.code());
  calls_.Add({{"method", method}, {"code", code}}).Increment();
  call_seconds_
      .Add({{"method", method}},
           prometheus::Histogram::BucketBoundaries{0.001, 0.01, 0.1, 1, 10, 100, 1000})
      .Observe(time.count());
  if (!status.ok()) {
    Log(absl::IsInternal(status) ? Severity::kError : Severity::kDebug, "call failed",
        {{"method", method},
         {"reason", ReasonOf(status)},
         {"error", std::string(status.message())}});
  }
  if (ReasonOf(status) == "STORE_UNAVAILABLE") {  // Where Redis lives is no business of a caller's.
    status = MakeError(status.code(), ReasonOf(status), "the gateway cannot reach its job store");
  }
  return ToCallStatus(status, context);
}

grpc::Status JobService::HandleStream(const char* method, grpc::ServerContext& context,
                                      const Handler& handler) {
  return Handle(method, context, [&](const std::string& owner) {
    open_streams_.Increment();
    const absl::Cleanup close = [this] {
      --streams_;
      open_streams_.Decrement();
    };
    if (++streams_ <= policy_.most_streams) return handler(owner);
    return MakeError(
        absl::StatusCode::kResourceExhausted, "TOO_MANY_STREAMS",
        absl::StrCat("the gateway is at its limit of ", policy_.most_streams, " streams"));
  });
}

absl::Status JobService::StreamWanted(const grpc::ServerContext& context) const {
  if (draining_) {
    return MakeError(absl::StatusCode::kUnavailable, "SHUTTING_DOWN", "the gateway is stopping");
  }
  return context.IsCancelled() ? absl::CancelledError("the caller has gone") : absl::OkStatus();
}

template <typename Request>
absl::StatusOr<JobView> JobService::Accept(const Request& request, const std::string& owner) {
  if (request.label().size() > kLongestLabel) {
    return BadInput("TOO_LONG", "label has more than ", kLongestLabel, " bytes");
  }
  if (request.request_id().size() > kLongestRequestId) {
    return BadInput("TOO_LONG", "request_id has more than ", kLongestRequestId, " bytes");
  }
  milliseconds timeout = policy_.longest_job;
  if (request.has_timeout()) {
    ASSIGN_OR_RETURN(timeout, ReadTimeout(request.timeout(), timeout));
  }
  v1::Computation computation = request.computation();
  RETURN_IF_ERROR(Validate(computation, Lowered(policy_.limits, computation.limits())));
  ASSIGN_OR_RETURN(JobView view,
                   store_.Submit({computation.SerializeAsString(), OperationName(computation),
                                  owner, request.request_id(), request.label(), timeout}));
  Log(Severity::kInfo, "job accepted",
      {{"job", view.job.id()}, {"operation", view.job.operation()}, {"run", view.run}});
  return view;
}

template <typename Response>
auto JobService::DeliveryTo(const grpc::ServerContext& context,
                            grpc::ServerWriter<Response>& writer) {
  return Delivery<Response>(
      store_, writer, [this, &context] { return StreamWanted(context); },
      [this](uint64_t bytes) { sent_bytes_.Increment(bytes); });
}

grpc::Status JobService::Run(grpc::ServerContext* context, const v1::RunRequest* request,
                             grpc::ServerWriter<v1::RunResponse>* writer) {
  return HandleStream("Run", *context, [&](const std::string& owner) -> absl::Status {
    ASSIGN_OR_RETURN(const JobView view, Accept(*request, owner));
    auto delivery = DeliveryTo(*context, *writer);
    absl::Status status = delivery.Run(view, *request);
    if (!delivery.ended() && ReasonOf(status) != "STORE_UNAVAILABLE") {
      store_.Leave(view.job.id(), policy_.abandon_after).IgnoreError();  // Its deadline remains.
    }
    return status;
  });
}

grpc::Status JobService::SubmitJob(grpc::ServerContext* context,
                                   const v1::SubmitJobRequest* request,
                                   v1::SubmitJobResponse* response) {
  return Handle("SubmitJob", *context, [&](const std::string& owner) -> absl::Status {
    ASSIGN_OR_RETURN(const JobView view, Accept(*request, owner));
    *response->mutable_job() = view.job;
    return absl::OkStatus();
  });
}

grpc::Status JobService::GetJob(grpc::ServerContext* context, const v1::GetJobRequest* request,
                                v1::GetJobResponse* response) {
  return Handle("GetJob", *context, [&](const std::string&) -> absl::Status {
    ASSIGN_OR_RETURN(const JobView view, store_.Get(request->job_id()));
    *response->mutable_job() = view.job;
    if (!request->include_computation() || view.run.empty()) return absl::OkStatus();
    ASSIGN_OR_RETURN(const std::string computation, store_.ComputationOf(view));
    response->mutable_computation()->ParseFromString(computation);
    return absl::OkStatus();
  });
}

grpc::Status JobService::ListJobs(grpc::ServerContext* context, const v1::ListJobsRequest* request,
                                  v1::ListJobsResponse* response) {
  return Handle("ListJobs", *context, [&](const std::string& owner) -> absl::Status {
    const int size = request->page_size();
    if (size < 0) return BadInput("INVALID_PAGE_SIZE", "page_size is negative");
    ASSIGN_OR_RETURN(const JobPage page,
                     store_.List(owner, request->page_token(),
                                 size == 0 ? kUsualPage : std::min(size, kLongestPage)));
    response->mutable_jobs()->Add(page.jobs.begin(), page.jobs.end());
    response->set_next_page_token(page.next_token);
    return absl::OkStatus();
  });
}

grpc::Status JobService::WatchJob(grpc::ServerContext* context, const v1::WatchJobRequest* request,
                                  grpc::ServerWriter<v1::WatchJobResponse>* writer) {
  return HandleStream("WatchJob", *context, [&](const std::string&) -> absl::Status {
    ASSIGN_OR_RETURN(JobView view, store_.Get(request->job_id()));
    v1::WatchJobResponse told;
    while (true) {
      if (view.job.SerializeAsString() != told.job().SerializeAsString()) {
        *told.mutable_job() = view.job;
        writer->Write(told);
      }
      if (view.job.has_end_time()) return absl::OkStatus();
      RETURN_IF_ERROR(StreamWanted(*context));
      ASSIGN_OR_RETURN(view, store_.AwaitNews(view));
    }
  });
}

grpc::Status JobService::ReadResult(grpc::ServerContext* context,
                                    const v1::ReadResultRequest* request,
                                    grpc::ServerWriter<v1::ReadResultResponse>* writer) {
  return HandleStream("ReadResult", *context, [&](const std::string&) -> absl::Status {
    ASSIGN_OR_RETURN(const JobView view, store_.Get(request->job_id()));
    return DeliveryTo(*context, *writer).Run(view, *request);
  });
}

grpc::Status JobService::CancelJob(grpc::ServerContext* context,
                                   const v1::CancelJobRequest* request,
                                   v1::CancelJobResponse* response) {
  return Handle("CancelJob", *context, [&](const std::string&) -> absl::Status {
    ASSIGN_OR_RETURN(const JobView view, store_.Cancel(request->job_id()));
    Log(Severity::kInfo, "cancel requested", {{"job", view.job.id()}});
    *response->mutable_job() = view.job;
    return absl::OkStatus();
  });
}

grpc::Status JobService::DeleteJob(grpc::ServerContext* context,
                                   const v1::DeleteJobRequest* request,
                                   v1::DeleteJobResponse* /*response*/) {
  return Handle("DeleteJob", *context, [&](const std::string&) -> absl::Status {
    RETURN_IF_ERROR(store_.Delete(request->job_id()));
    Log(Severity::kInfo, "job deleted", {{"job", request->job_id()}});
    return absl::OkStatus();
  });
}

}  // namespace modgroup
