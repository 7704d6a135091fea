// What a private Redis says. It comes through a pipe, since on a full disk a file would lose it.
#pragma once

#include <filesystem>
#include <string>

#include "absl/status/statusor.h"
#include "service/local/process.h"

namespace modgroup {

class RedisLog {
 public:
  // For the Redis that keeps its data in `folder`.
  static absl::StatusOr<RedisLog> Open(std::filesystem::path folder);

  // For Redis's standard output.
  int descriptor() const { return pipe_.writer.number(); }
  // Copies what has come to redis.log. It fails if Redis has ended because it cannot write, which
  // starting it again does not mend.
  absl::Status Tend();
  // An error, followed by the last lines.
  absl::Status WithLastWords(const std::string& error);

 private:
  void Drain();

  std::filesystem::path folder_;
  Pipe pipe_;
  std::string latest_;
};

}  // namespace modgroup
