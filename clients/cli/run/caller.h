// The program at the other end of an engine's standard input and output.
#pragma once

#include <google/protobuf/message_lite.h>

#include <optional>
#include <string>

#include "absl/status/status.h"

namespace modgroup::cli {

// Each message follows its length. If the caller goes, this process ends, even in mid-computation.
class Caller {
 public:
  Caller();

  // The next message, or nothing if the input has ended.
  std::optional<std::string> Receive();
  absl::Status Send(const google::protobuf::MessageLite& message);

 private:
  // Reads until `size` bytes are waiting, and returns false if the input ends first.
  bool Await(size_t size);

  const bool has_spare_core_;
  std::string incoming_;
};

}  // namespace modgroup::cli
