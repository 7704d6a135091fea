// service_latency GATEWAY REDIS_URL
// Prints the median seconds of an empty gRPC call, a Redis round trip and a small uncached job, and
// then the seconds to the first progress of a large job.
#include <grpcpp/create_channel.h>
#include <grpcpp/generic/generic_stub.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <vector>

#include "modgroup/client.h"
#include "service/redis/redis.h"

namespace modgroup {
namespace {

using Clock = std::chrono::steady_clock;

double SecondsSince(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

bool CheckHealth(grpc::GenericStub& stub, grpc::CompletionQueue& queue) {
  grpc::ClientContext context;
  const grpc::Slice nothing;
  grpc::ByteBuffer request(&nothing, 1), response;
  const auto call =
      stub.PrepareUnaryCall(&context, "/grpc.health.v1.Health/Check", request, &queue);
  grpc::Status status;
  call->StartCall();
  call->Finish(&response, &status, nullptr);
  void* tag = nullptr;
  bool ok = false;
  return queue.Next(&tag, &ok) && status.ok();
}

v1::Computation Analysis(const std::string& group) {
  v1::Computation computation;
  computation.mutable_analyze()->mutable_group()->set_text(group);
  return computation;
}

double TimeFirstProgress(const client::Client& client) {
  v1::Computation large = Analysis("Gamma(503)");
  large.mutable_analyze()->add_parts(v1::PART_GENERATORS);
  std::atomic<bool> seen = false;
  double seconds = 0;
  const Clock::time_point start = Clock::now();
  const auto note = [&](const v1::Progress&) {
    if (!seen.exchange(true)) seconds = SecondsSince(start);
  };
  client.Compute(large, {.on_progress = note, .cancel = &seen}).IgnoreError();
  return seen ? seconds : SecondsSince(start);
}

int MeasureLatency(const std::string& gateway, const std::string& url) {
  constexpr int kRounds = 40, kCallsPerRound = 50;
  grpc::GenericStub stub(grpc::CreateChannel(gateway, grpc::InsecureChannelCredentials()));
  grpc::CompletionQueue queue;
  Redis redis(*ParseRedisAddresses(url), {});
  const client::Client client = *client::Client::Connect({.address = gateway});
  int level = 1000;
  const std::array<std::function<bool()>, 3> calls = {
      [&] { return CheckHealth(stub, queue); }, [&] { return redis.Send({{"PING"}}).ok(); },
      [&] { return client.Compute(Analysis("Gamma0(" + std::to_string(++level) + ")")).ok(); }};

  // In rounds, so that a change in the machine's load touches all three.
  std::array<std::vector<double>, 3> times;
  for (int i = 0; i < 3 * kRounds * kCallsPerRound; ++i) {
    const int kind = i / kCallsPerRound % 3;
    const Clock::time_point start = Clock::now();
    if (!calls[kind]()) return 1;
    times[kind].push_back(SecondsSince(start));
  }
  for (std::vector<double>& list : times) {
    std::sort(list.begin(), list.end());
    std::printf("%g ", list[list.size() / 2]);
  }
  std::printf("%g\n", TimeFirstProgress(client));
  return 0;
}

}  // namespace
}  // namespace modgroup

int main(int argc, char** argv) {
  return argc == 3 ? modgroup::MeasureLatency(argv[1], argv[2]) : 2;
}
