#include "service/gateway/access.h"

#include <arpa/inet.h>
#include <grpcpp/security/server_credentials.h>
#include <grpcpp/server_context.h>

#include <algorithm>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "core/base/errors.h"
#include "service/daemon/log.h"
#include "service/daemon/settings.h"
#include "service/store/names.h"

namespace modgroup {
namespace {

bool IsLoopback(const std::string& address) {
  const std::string host = address.substr(0, address.rfind(':'));
  in_addr ipv4{};
  return address.starts_with("unix:") || host == "localhost" || host == "[::1]" ||
         (inet_pton(AF_INET, host.c_str(), &ipv4) == 1 && ntohl(ipv4.s_addr) >> 24 == 127);
}

}  // namespace

absl::Status Access::LoadTokens(const std::string& path) {
  ASSIGN_OR_RETURN(const std::string text, ReadSecret(path, "MODGROUP_TOKENS"));
  int number = 0;
  for (const absl::string_view line : absl::StrSplit(text, '\n')) {
    ++number;
    const std::vector<std::string> words =
        absl::StrSplit(line, absl::ByAnyChar(" \t\r"), absl::SkipEmpty());
    if (words.empty() || words[0].starts_with('#')) continue;
    if (words.size() > 2) {
      return BadInput("INVALID_SETTING", "line ", number,
                      " of the tokens is not TOKEN or NAME TOKEN");
    }
    owners_[Digest(words.back())] = Digest("token " + words.front());
  }
  if (owners_.empty() && !text.empty())
    return BadInput("INVALID_SETTING", "the tokens list no token");
  return absl::OkStatus();
}

absl::Status Access::LoadCredentials(const AccessSettings& settings) {
  mutual_ = !settings.client_ca_file.empty();
  if (settings.certificate_file.empty() && settings.key_file.empty() && !mutual_) {
    credentials_ = grpc::InsecureServerCredentials();
    return absl::OkStatus();
  }
  if (settings.certificate_file.empty() || settings.key_file.empty()) {
    return BadInput("INVALID_SETTING", "TLS needs both --server-cert and --server-key");
  }
  grpc::SslServerCredentialsOptions options(
      mutual_ ? GRPC_SSL_REQUEST_AND_REQUIRE_CLIENT_CERTIFICATE_AND_VERIFY
              : GRPC_SSL_DONT_REQUEST_CLIENT_CERTIFICATE);
  auto& pair = options.pem_key_cert_pairs.emplace_back();
  ASSIGN_OR_RETURN(pair.cert_chain, ReadSettingFile(settings.certificate_file));
  ASSIGN_OR_RETURN(pair.private_key, ReadSettingFile(settings.key_file));
  if (mutual_) {
    ASSIGN_OR_RETURN(options.pem_root_certs, ReadSettingFile(settings.client_ca_file));
  }
  credentials_ = grpc::SslServerCredentials(options);
  return absl::OkStatus();
}

absl::StatusOr<Access> Access::Load(const AccessSettings& settings) {
  Access access;
  RETURN_IF_ERROR(access.LoadTokens(settings.tokens_file));
  RETURN_IF_ERROR(access.LoadCredentials(settings));
  if (IsLoopback(settings.listen)) return access;
  if (access.owners_.empty() && !access.mutual_ && !settings.allow_unauthenticated) {
    return BadInput("INVALID_SETTING", settings.listen,
                    " is not a loopback address: give --tokens-file or --client-ca, or else "
                    "--allow-unauthenticated");
  }
  if (!access.owners_.empty() && settings.key_file.empty()) {
    Log(Severity::kWarning, "tokens cross the network without TLS");
  }
  return access;
}

bool Access::has_several_callers() const {
  if (owners_.empty()) return mutual_;
  const auto is_other = [this](const auto& token) {
    return token.second != owners_.begin()->second;
  };
  return std::ranges::any_of(owners_, is_other);
}

absl::StatusOr<std::string> Access::Identify(const grpc::ServerContext& context) const {
  if (owners_.empty()) {
    if (!mutual_) return "anyone";
    std::string identity = "certificate";
    for (const grpc::string_ref& name : context.auth_context()->GetPeerIdentity()) {
      identity.append(" ").append(name.data(), name.size());
    }
    return Digest(identity);
  }
  const auto header = context.client_metadata().find("authorization");
  if (header == context.client_metadata().end()) {
    return MakeError(absl::StatusCode::kUnauthenticated, "MISSING_TOKEN",
                     "this service needs a bearer token");
  }
  const std::string value(header->second.data(), header->second.size());
  if (constexpr absl::string_view kScheme = "Bearer "; absl::StartsWithIgnoreCase(value, kScheme)) {
    const auto owner = owners_.find(Digest(value.substr(kScheme.size())));
    if (owner != owners_.end()) return owner->second;
  }
  return MakeError(absl::StatusCode::kUnauthenticated, "INVALID_TOKEN",
                   "the bearer token is not valid");
}

}  // namespace modgroup
