#include "service/redis/connection.h"

#include <fcntl.h>
#include <hiredis/hiredis.h>
#include <openssl/ssl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <climits>
#include <cstring>

namespace modgroup {
namespace {

Reply ToReply(const redisReply& raw) {
  Reply reply;
  if (raw.type == REDIS_REPLY_ARRAY) {
    reply.kind = Reply::Kind::kList;
    reply.items.reserve(raw.elements);
    for (size_t i = 0; i < raw.elements; ++i) reply.items.push_back(ToReply(*raw.element[i]));
  } else if (raw.type == REDIS_REPLY_INTEGER) {
    reply.kind = Reply::Kind::kNumber;
    reply.number = raw.integer;
  } else if (raw.type != REDIS_REPLY_NIL) {
    reply.kind = raw.type == REDIS_REPLY_ERROR ? Reply::Kind::kError : Reply::Kind::kText;
    reply.text.assign(raw.str, raw.len);
    std::from_chars(raw.str, raw.str + raw.len, reply.number);
  }
  return reply;
}

// Each command as an array of strings.
std::string OnTheWire(std::span<const Command> commands) {
  std::string bytes;
  for (const Command& command : commands) {
    absl::StrAppend(&bytes, "*", command.size(), "\r\n");
    for (const std::string& word : command) {
      absl::StrAppend(&bytes, "$", word.size(), "\r\n", word, "\r\n");
    }
  }
  return bytes;
}

}  // namespace

void RedisConnection::Close::operator()(redisContext* context) const { redisFree(context); }

absl::StatusOr<RedisConnection> RedisConnection::Open(const RedisAddress& address, const Tls& tls,
                                                      std::chrono::milliseconds timeout) {
  const timeval time = {timeout.count() / 1000, timeout.count() % 1000 * 1000};
  RedisConnection connection;
  connection.context_.reset(
      address.port == 0 ? redisConnectUnixWithTimeout(address.host.c_str(), time)
                        : redisConnectWithTimeout(address.host.c_str(), address.port, time));
  redisContext* const context = connection.context_.get();
  if (context == nullptr) return RedisUnavailable("out of memory");
  if (context->err != 0 || redisSetTimeout(context, time) != REDIS_OK) {
    return RedisUnavailable(context->errstr);
  }
  fcntl(context->fd, F_SETFD, FD_CLOEXEC);
  context->reader->maxbuf = 4 << 20;  // Keeps its buffer from one chunk to the next.
  if (address.tls) {
    ASSIGN_OR_RETURN(connection.session_, tls.Secure(context->fd, address.host));
  }
  return connection;
}

absl::StatusOr<std::vector<Reply>> RedisConnection::Exchange(std::span<const Command> commands) {
  RETURN_IF_ERROR(Write(OnTheWire(commands)));
  std::vector<Reply> replies;
  while (replies.size() < commands.size()) {
    ASSIGN_OR_RETURN(Reply reply, Read());
    // Each of these says that this server is not, for now, a working primary.
    for (const char* code : {"READONLY", "LOADING", "MASTERDOWN", "NOREPLICAS", "BUSY ", "MISCONF",
                             "NOAUTH", "UNBLOCKED", "ERR max number of clients"}) {
      if (reply.Failed(code)) return RedisUnavailable(reply.text);
    }
    replies.push_back(std::move(reply));
  }
  return replies;
}

absl::Status RedisConnection::Write(std::string_view bytes) {
  while (!bytes.empty()) {
    const int size = std::min<size_t>(bytes.size(), INT_MAX);
    const int64_t sent = session_ ? SSL_write(session_.get(), bytes.data(), size)
                                  : TEMP_FAILURE_RETRY(write(context_->fd, bytes.data(), size));
    if (sent <= 0) return Broken(sent);
    bytes.remove_prefix(sent);
  }
  return absl::OkStatus();
}

absl::StatusOr<Reply> RedisConnection::Read() {
  void* raw = nullptr;
  while (redisReaderGetReply(context_->reader, &raw) == REDIS_OK) {
    if (raw != nullptr) {
      Reply reply = ToReply(*static_cast<redisReply*>(raw));
      freeReplyObject(raw);
      return reply;
    }
    std::array<char, 64 << 10> buffer;
    const int64_t size = session_
                             ? SSL_read(session_.get(), buffer.data(), buffer.size())
                             : TEMP_FAILURE_RETRY(read(context_->fd, buffer.data(), buffer.size()));
    if (size <= 0) return Broken(size);
    redisReaderFeed(context_->reader, buffer.data(), size);
  }
  return RedisUnavailable(context_->reader->errstr);
}

absl::Status RedisConnection::Broken(int64_t outcome) const {
  const int error = errno;
  if (const std::string why = session_ ? Tls::LastError() : ""; !why.empty()) {
    return RedisUnavailable("TLS: " + why);
  }
  if (outcome == 0) return RedisUnavailable("it closed the connection");
  return RedisUnavailable(error == EAGAIN ? "no answer in time" : std::strerror(error));
}

}  // namespace modgroup
