#include "service/redis/tls.h"

#include <openssl/err.h>
#include <openssl/ssl.h>
#include <openssl/x509v3.h>

#include "service/redis/reply.h"

namespace modgroup {

absl::StatusOr<Tls> Tls::Load(const TlsFiles& files) {
  if (files.certificate.empty() != files.key.empty()) {
    return BadInput("INVALID_SETTING", "--redis-cert and --redis-key go together");
  }
  Tls tls;
  tls.context_.reset(SSL_CTX_new(TLS_client_method()), SSL_CTX_free);
  SSL_CTX* const context = tls.context_.get();
  if (context == nullptr) return absl::InternalError("OpenSSL cannot start: " + LastError());
  SSL_CTX_set_min_proto_version(context, TLS1_2_VERSION);
  SSL_CTX_set_verify(context, SSL_VERIFY_PEER, nullptr);
  const auto unreadable = [](const std::string& path) {
    return BadInput("INVALID_SETTING", "cannot use ", path, " for TLS to Redis: ", LastError());
  };
  if (files.authorities.empty()) {
    SSL_CTX_set_default_verify_paths(context);
  } else if (SSL_CTX_load_verify_locations(context, files.authorities.c_str(), nullptr) != 1) {
    return unreadable(files.authorities);
  }
  if (files.key.empty()) return tls;
  if (SSL_CTX_use_certificate_chain_file(context, files.certificate.c_str()) != 1) {
    return unreadable(files.certificate);
  }
  if (SSL_CTX_use_PrivateKey_file(context, files.key.c_str(), SSL_FILETYPE_PEM) != 1) {
    return unreadable(files.key);
  }
  return tls;
}

absl::StatusOr<TlsSession> Tls::Secure(int socket, const std::string& host) const {
  TlsSession session(SSL_new(context_.get()), SSL_free);
  SSL* const ssl = session.get();
  if (ssl == nullptr || SSL_set_fd(ssl, socket) != 1) return RedisUnavailable(LastError());
  const bool is_number = X509_VERIFY_PARAM_set1_ip_asc(SSL_get0_param(ssl), host.c_str()) == 1;
  if (!is_number &&
      (SSL_set1_host(ssl, host.c_str()) != 1 || SSL_set_tlsext_host_name(ssl, host.c_str()) != 1)) {
    return RedisUnavailable("TLS cannot check this host name");
  }
  ERR_clear_error();
  if (SSL_connect(ssl) == 1) return session;
  const std::string error = LastError();
  if (const auto verdict = SSL_get_verify_result(ssl); verdict != X509_V_OK) {
    return RedisUnavailable(
        absl::StrCat("its certificate is refused: ", X509_verify_cert_error_string(verdict)));
  }
  return RedisUnavailable("the TLS handshake failed: " + (error.empty() ? "no answer" : error));
}

std::string Tls::LastError() {
  const auto code = ERR_get_error();
  ERR_clear_error();
  if (code == 0) return "";
  const char* reason = ERR_reason_error_string(code);
  return reason != nullptr ? reason : "the system refused";
}

}  // namespace modgroup
