// Who may call, and as whom.
#pragma once

#include <map>
#include <memory>
#include <string>

#include "absl/status/statusor.h"

namespace grpc {
class ServerContext;
class ServerCredentials;
}  // namespace grpc

namespace modgroup {

struct AccessSettings {
  std::string listen = "127.0.0.1:50051";
  std::string certificate_file;
  std::string key_file;
  std::string client_ca_file;
  std::string tokens_file;
  bool allow_unauthenticated = false;
};

class Access {
 public:
  // Reads the secrets. Refuses to face a network without authentication, unless told to.
  static absl::StatusOr<Access> Load(const AccessSettings& settings);

  const std::shared_ptr<grpc::ServerCredentials>& credentials() const { return credentials_; }

  // Whether callers can be told apart, and there can be more than one.
  bool has_several_callers() const;

  // The owner of the caller's jobs: a digest of its token's name or its certificate's identity.
  absl::StatusOr<std::string> Identify(const grpc::ServerContext& context) const;

 private:
  absl::Status LoadTokens(const std::string& path);
  absl::Status LoadCredentials(const AccessSettings& settings);

  std::shared_ptr<grpc::ServerCredentials> credentials_;
  // By the digest of the token, so that the time of a comparison tells nothing about a token.
  std::map<std::string, std::string> owners_;
  bool mutual_ = false;
};

}  // namespace modgroup
