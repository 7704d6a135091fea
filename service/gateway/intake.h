// From the bytes of a request to what is stored, in time and memory proportional to those bytes.
//
// Parsed, a message can take forty times its size, and a short text can stand for ten million
// digits. So a gateway parses and validates only what is small and cheap. It stores the rest as it
// came, and the worker that takes it refuses it in the same words.
#pragma once

#include <google/protobuf/message_lite.h>

#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/base/work.h"
#include "service/store/job_store.h"

namespace modgroup {

// Parses a request. If `computation` is given, that gets the bytes of its field 1 instead.
absl::Status ParseRequest(std::string_view bytes, google::protobuf::MessageLite& request,
                          std::string* computation = nullptr);

// A submission that has the computation, its operation, and whether it has been validated.
absl::StatusOr<Submission> TakeIn(std::string computation, const Limits& limits);

// Validates what TakeIn has not, whatever that costs.
absl::Status ValidateAfterAll(Submission& submission, const Limits& limits);

}  // namespace modgroup
