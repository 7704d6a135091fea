#include "service/redis/address.h"

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "core/base/errors.h"

namespace modgroup {
namespace {

std::string PercentDecoded(absl::string_view text) {
  std::string decoded;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '%' && i + 2 < text.size() && absl::ascii_isxdigit(text[i + 1]) &&
        absl::ascii_isxdigit(text[i + 2])) {
      decoded += static_cast<char>(std::stoi(std::string(text.substr(i + 1, 2)), nullptr, 16));
      i += 2;
    } else {
      decoded += text[i];
    }
  }
  return decoded;
}

absl::StatusOr<RedisAddress> ParseRedisAddress(absl::string_view url) {
  absl::Status malformed =
      BadInput("INVALID_SETTING",
               "--redis takes redis[s]://[USER[:PASSWORD]@]HOST[:PORT][/DATABASE] or unix:PATH");
  RedisAddress address;
  if (absl::ConsumePrefix(&url, "unix://") || absl::ConsumePrefix(&url, "unix:")) {
    if (url.empty()) return malformed;
    address.host = std::string(url);
    return address;
  }
  address.tls = absl::ConsumePrefix(&url, "rediss://");
  if (!address.tls && !absl::ConsumePrefix(&url, "redis://")) return malformed;
  if (const size_t at = url.rfind('@'); at != url.npos) {
    const std::pair<absl::string_view, absl::string_view> who =
        absl::StrSplit(url.substr(0, at), absl::MaxSplits(':', 1));
    address.user = PercentDecoded(who.first);
    address.password = PercentDecoded(who.second);
    url.remove_prefix(at + 1);
  }
  if (const size_t slash = url.find('/'); slash != url.npos) {
    const absl::string_view database = url.substr(slash + 1);
    if (!database.empty() && !absl::SimpleAtoi(database, &address.database)) return malformed;
    url = url.substr(0, slash);
  }
  address.port = 6379;
  if (const size_t colon = url.rfind(':'); colon != url.npos && url.back() != ']') {
    if (!absl::SimpleAtoi(url.substr(colon + 1), &address.port)) return malformed;
    url = url.substr(0, colon);
  }
  if (absl::ConsumePrefix(&url, "[") && !absl::ConsumeSuffix(&url, "]")) return malformed;
  if (url.empty() || address.port < 1 || address.port > 65535 || address.database < 0) {
    return malformed;
  }
  address.host = std::string(url);
  return address;
}

}  // namespace

std::string RedisAddress::Name() const { return port == 0 ? host : absl::StrCat(host, ":", port); }

absl::StatusOr<std::vector<RedisAddress>> ParseRedisAddresses(const std::string& urls) {
  std::vector<RedisAddress> addresses;
  for (const absl::string_view url : absl::StrSplit(urls, ',')) {
    ASSIGN_OR_RETURN(addresses.emplace_back(), ParseRedisAddress(absl::StripAsciiWhitespace(url)));
  }
  return addresses;
}

}  // namespace modgroup
