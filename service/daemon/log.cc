#include "service/daemon/log.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdio>
#include <nlohmann/json.hpp>

#include "absl/strings/str_split.h"
#include "absl/time/clock.h"
#include "absl/time/time.h"

namespace modgroup {
namespace {

constexpr std::array kSeverityNames = {"debug", "info", "warning", "error"};

std::atomic<Severity> least_severity = Severity::kInfo;
FILE* const standard_error = stderr;

ssize_t LogLines(void* event, const char* bytes, size_t size) {
  for (const auto line : absl::StrSplit(absl::string_view(bytes, size), '\n', absl::SkipEmpty())) {
    Log(Severity::kWarning, static_cast<const char*>(event), {{"message", std::string(line)}});
  }
  return static_cast<ssize_t>(size);
}

}  // namespace

bool SetLogLevel(const std::string& name) {
  const auto* const found = std::find(kSeverityNames.begin(), kSeverityNames.end(), name);
  if (found == kSeverityNames.end()) return false;
  least_severity = static_cast<Severity>(found - kSeverityNames.begin());
  return true;
}

void Log(Severity severity, const std::string& event,
         std::initializer_list<std::pair<const char*, std::string>> fields) {
  if (severity < least_severity) return;
  nlohmann::ordered_json entry;
  entry["time"] = absl::FormatTime("%Y-%m-%dT%H:%M:%E3SZ", absl::Now(), absl::UTCTimeZone());
  entry["level"] = kSeverityNames[static_cast<size_t>(severity)];
  entry["event"] = event;
  for (const auto& [name, value] : fields) {
    if (!value.empty()) entry[name] = value;
  }
  const std::string line =
      entry.dump(-1, ' ', true, nlohmann::json::error_handler_t::replace) + '\n';
  std::fwrite(line.data(), 1, line.size(), standard_error);
}

// gRPC, protobuf and Abseil have had different hooks for this in different releases, but all of
// them print to `stderr`, which glibc lets a program replace.
void LogLibraryMessagesAs(const char* event) {
  cookie_io_functions_t functions{};
  functions.write = LogLines;
  FILE* const stream = fopencookie(const_cast<char*>(event), "w", functions);
  if (stream != nullptr && std::setvbuf(stream, nullptr, _IOLBF, 0) == 0) stderr = stream;
}

}  // namespace modgroup
