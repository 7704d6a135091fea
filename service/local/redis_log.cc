#include "service/local/redis_log.h"

#include <fstream>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "core/base/errors.h"

namespace modgroup {
namespace {

constexpr size_t kLatestBytes = 500;

}  // namespace

absl::StatusOr<RedisLog> RedisLog::Open(std::filesystem::path folder) {
  RedisLog log;
  log.folder_ = std::move(folder);
  ASSIGN_OR_RETURN(log.pipe_, Pipe::Make());
  return log;
}

void RedisLog::Drain() {
  const std::string news = pipe_.Read();
  if (news.empty()) return;
  std::ofstream(folder_ / "redis.log", std::ios::app) << news;
  latest_ += news;
  if (latest_.size() > kLatestBytes) {
    latest_.erase(0, latest_.rfind('\n', latest_.size() - kLatestBytes) + 1);
  }
}

absl::Status RedisLog::Tend() {
  Drain();
  if (!absl::StrContains(latest_, "AOF") || !absl::StrContains(latest_, "Exiting")) {
    return absl::OkStatus();
  }
  return WithLastWords(absl::StrCat("the disk that holds ", folder_.string(),
                                    " is full or failing. ",
                                    "The jobs are kept: make room, and start the service again"));
}

absl::Status RedisLog::WithLastWords(const std::string& error) {
  Drain();
  return absl::InternalError(
      absl::StrCat(error, ". Redis last said:\n", absl::StripAsciiWhitespace(latest_)));
}

}  // namespace modgroup
