#include "service/store/lease_store.h"

#include <algorithm>
#include <array>

#include "core/base/errors.h"
#include "service/store/names.h"
#include "service/store/scripts.h"
#include "service/store/stored_chunk.h"

namespace modgroup {
namespace {

// A larger chunk is put under a key of its own first, as Lua would copy and hash it.
constexpr size_t kInlineChunkBytes = 16 << 10;

// In the order of the enumerations.
constexpr std::array kQueueNames = {"fresh", "bulk"};
constexpr std::array kVerdictNames = {"working", "finished", "next",
                                      "failed",  "crashed",  "returned"};
constexpr std::array kDirectiveNames = {"go", "hold", "full", "next", "over", "lost"};

// Counts cross Lua in halves, since its numbers are doubles.
std::string InHalves(const std::vector<uint64_t>& tally) {
  std::string text;
  for (const uint64_t count : tally) {
    absl::StrAppend(&text, count & UINT32_MAX, " ", count >> 32, " ");
  }
  return text;
}

Assignment ToAssignment(const Reply& reply) {
  Assignment assignment;
  assignment.piece = reply.items[0].number;
  assignment.stored_chunks = reply.items[1].number;
  const std::vector<Reply>& halves = reply.items[2].items;
  for (size_t i = 0; i + 1 < halves.size(); i += 2) {
    assignment.tally.push_back(static_cast<uint64_t>(halves[i + 1].number) << 32 |
                               static_cast<uint64_t>(halves[i].number));
  }
  return assignment;
}

}  // namespace

absl::StatusOr<std::optional<Lease>> LeaseStore::Acquire(const std::string& id,
                                                         const std::vector<Queue>& queues,
                                                         const std::string& known_digest,
                                                         bool wait) {
  ScriptCall call = {"leases",
                     "acquire",
                     {id, std::to_string(policy_.duration.count()),
                      std::to_string(policy_.most_attempts), policy_.build, known_digest}};
  Command sleep = {"XREADGROUP", "GROUP",  "sleepers", "pool",
                   "COUNT",      "1",      "BLOCK",    std::to_string(kLongestWait.count()),
                   "NOACK",      "STREAMS"};
  for (const Queue queue : queues) {
    call.arguments.emplace_back(kQueueNames[static_cast<size_t>(queue)]);
    sleep.push_back(StoreKey("queue:" + call.arguments.back()));
  }
  sleep.insert(sleep.end(), queues.size(), ">");
  if (wait) call.before = std::move(sleep);

  ASSIGN_OR_RETURN(Reply reply, CallScript(redis_, std::move(call)));
  if (reply.nil()) return std::nullopt;
  return Lease{id, reply.items[1].text, reply.items[2].text, std::move(reply.items[3].text),
               ToAssignment(reply.items[0])};
}

absl::StatusOr<Directive> LeaseStore::Send(const std::string& id, const Report& report) {
  const bool has_chunk = report.chunk != nullptr;
  const bool staged = has_chunk && report.chunk->size() > kInlineChunkBytes;
  const std::string piece = std::to_string(report.piece);
  const std::string count = std::to_string(report.stored_chunks + (has_chunk ? 1 : 0));
  ScriptCall call = {
      "leases",
      "report",
      {id, piece, std::to_string(static_cast<int>(report.progress.stage)),
       std::to_string(report.progress.done), std::to_string(report.progress.total),
       std::to_string(report.pieces), count, std::to_string(has_chunk ? Weight(*report.chunk) : 0),
       has_chunk && !staged ? *report.chunk : "",
       kVerdictNames[static_cast<size_t>(report.verdict)]}};
  if (report.error.ok()) {
    call.arguments.push_back(InHalves(report.tally));
  } else {
    call.arguments.insert(call.arguments.end(),
                          {std::to_string(report.error.raw_code()), ReasonOf(report.error),
                           std::string(report.error.message())});
  }
  if (staged) {
    call.before = {"SET", StoreKey(absl::StrCat("staged:", id, ":", piece, ":", count)), "", "EX",
                   "60"};
    call.before[2] = *report.chunk;
  }

  ASSIGN_OR_RETURN(const Reply reply, CallScript(redis_, std::move(call)));
  Directive directive;
  directive.kind = static_cast<Directive::Kind>(
      std::find(kDirectiveNames.begin(), kDirectiveNames.end(), reply.items[0].text) -
      kDirectiveNames.begin());
  if (directive.kind == Directive::Kind::kNext) directive.next = ToAssignment(reply.items[1]);
  if (directive.kind == Directive::Kind::kOver) directive.work_waits = reply.items[1].number != 0;
  return directive;
}

}  // namespace modgroup
