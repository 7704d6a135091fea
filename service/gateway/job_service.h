// The calls of modgroup.v1.JobService. They validate and never compute, and keep no state.
#pragma once

#include <prometheus/histogram.h>

#include <atomic>
#include <chrono>
#include <string>

#include "core/base/work.h"
#include "modgroup/v1/service.grpc.pb.h"
#include "service/daemon/monitor.h"
#include "service/gateway/access.h"
#include "service/gateway/delivery.h"
#include "service/gateway/seats.h"
#include "service/store/job_store.h"

namespace modgroup {

struct GatewayPolicy {
  Limits limits;
  std::chrono::milliseconds longest_job = std::chrono::hours(7 * 24);
  std::chrono::milliseconds abandon_after = std::chrono::minutes(1);
  uint64_t most_streams = 1000;
  bool has_quotas = false;  // Whether there is more than one caller to share with.
};

// Every call is served as a stream in both directions, which on the wire is the same. So it begins
// before its request has been received, and a caller without a token costs nothing.
class JobService final : public grpc::Service {
 public:
  JobService(JobStore& store, const Access& access, const GatewayPolicy& policy, Monitor& monitor);

  // Sends the callers of streams to another gateway.
  void Drain() { draining_ = true; }

 private:
  template <typename Response>
  struct Call {
    grpc::ServerContext& context;
    Stream<Response>& stream;
    std::string owner = {};
    std::string computation = {};  // Of a request that has one, which is not parsed with the rest.
  };
  template <typename Request, typename Response>
  using Handler = absl::Status (JobService::*)(const Request&, Call<Response>&);

  absl::Status Run(const v1::RunRequest& request, Call<v1::RunResponse>& call);
  absl::Status SubmitJob(const v1::SubmitJobRequest& request, Call<v1::SubmitJobResponse>& call);
  absl::Status GetJob(const v1::GetJobRequest& request, Call<v1::GetJobResponse>& call);
  absl::Status ListJobs(const v1::ListJobsRequest& request, Call<v1::ListJobsResponse>& call);
  absl::Status WatchJob(const v1::WatchJobRequest& request, Call<v1::WatchJobResponse>& call);
  absl::Status ReadResult(const v1::ReadResultRequest& request, Call<v1::ReadResultResponse>& call);
  absl::Status CancelJob(const v1::CancelJobRequest& request, Call<v1::CancelJobResponse>& call);
  absl::Status DeleteJob(const v1::DeleteJobRequest& request, Call<v1::DeleteJobResponse>& call);

  // `path` must outlive the service. A stream holds its thread, and so counts against a limit.
  template <typename Request, typename Response>
  void Offer(const char* path, Handler<Request, Response> handler, bool is_stream = false);
  // What every call does before its handler: authentication, and then reading the request.
  template <typename Request, typename Response>
  absl::Status Admit(Handler<Request, Response> handler, bool is_stream, Call<Response>& call);
  // And after it: metrics, and the form of errors.
  grpc::Status Conclude(const char* method, std::chrono::duration<double> time, absl::Status status,
                        grpc::ServerContext& context);

  absl::Status StreamWanted(const grpc::ServerContext& context) const;
  template <typename Request, typename Response>
  absl::StatusOr<JobView> Accept(const Request& request, Call<Response>& call);
  template <typename Response>
  Delivery<Response> DeliveryTo(Call<Response>& call);

  JobStore& store_;
  const Access& access_;
  const GatewayPolicy policy_;
  std::atomic<bool> draining_ = false;
  Seats short_calls_, streams_;
  prometheus::Family<prometheus::Counter>& calls_;
  prometheus::Family<prometheus::Histogram>& call_seconds_;
  prometheus::Gauge& open_streams_;
  prometheus::Counter& sent_bytes_;
};

}  // namespace modgroup
