#include "service/redis/sentinels.h"

#include <algorithm>
#include <optional>

#include "absl/strings/match.h"
#include "absl/strings/str_join.h"

namespace modgroup {
namespace {

constexpr std::chrono::milliseconds kSentinelTimeout{1000}, kLeaveSilentSentinel{5000};
constexpr size_t kMostSentinels = 32;

}  // namespace

Sentinels::Member::Member(const RedisAddress& address, const Tls& tls)
    : server(address, tls, kSentinelTimeout) {}

Sentinels::Sentinels(const std::vector<RedisAddress>& addresses, std::string name, const Tls& tls)
    : tls_(tls), name_(std::move(name)) {
  for (const RedisAddress& address : addresses) members_.emplace_back(address, tls_);
}

absl::StatusOr<Sentinels::Primary> Sentinels::Ask(bool thorough) {
  std::vector<Member*> asked;
  {
    const std::lock_guard lock(mutex_);
    const auto now = std::chrono::steady_clock::now();
    const bool all_are_silent = std::ranges::none_of(members_, &Member::answers);
    for (Member& member : members_) {
      if (member.answers || (thorough && (all_are_silent || member.retry_at.load() < now))) {
        asked.push_back(&member);
      }
    }
  }
  std::optional<Opinion> latest;
  std::vector<std::string> failures = {"no Sentinel names the primary"};
  for (Member* member : asked) {
    const absl::StatusOr<Opinion> opinion = OpinionOf(member->server, thorough);
    member->answers = opinion.ok();
    if (!opinion.ok()) {
      member->retry_at = std::chrono::steady_clock::now() + kLeaveSilentSentinel;
      failures.emplace_back(opinion.status().message());
    } else if (!latest || opinion->epoch > latest->epoch) {
      latest = *opinion;
    } else if (opinion->epoch == latest->epoch) {
      latest->primary.is_being_replaced |= opinion->primary.is_being_replaced;
    }
  }
  if (!latest) return RedisUnavailable(absl::StrJoin(failures, "; "));
  return latest->primary;
}

absl::StatusOr<Sentinels::Opinion> Sentinels::OpinionOf(RedisServer& server, bool meet_others) {
  ASSIGN_OR_RETURN(const std::string name, NameAt(server));

  std::vector<Command> questions = {{"SENTINEL", "GET-MASTER-ADDR-BY-NAME", name},
                                    {"SENTINEL", "MASTER", name}};
  if (meet_others) questions.push_back({"SENTINEL", "SENTINELS", name});
  ASSIGN_OR_RETURN(const std::vector<Reply> replies, server.Send(questions));
  const Reply &place = replies[0], &state = replies[1];
  if (place.items.size() != 2 || state.Failed()) {
    return RedisUnavailable(absl::StrCat(server.address().Name(), " does not watch ", name));
  }
  if (meet_others) {
    for (const Reply& other : replies[2].items) Meet(server.address(), other);
  }
  // From its promotion on, the new primary is named, while `state` is still that of the old.
  Primary primary = {place.items[0].text, static_cast<int>(place.items[1].number)};
  const bool is_promoted = primary.host != state["ip"].text || primary.port != state["port"].number;
  primary.is_being_replaced =
      !is_promoted && absl::StrContains(state["flags"].text, "failover_in_progress");
  return Opinion{primary, state["config-epoch"].number};
}

absl::StatusOr<std::string> Sentinels::NameAt(RedisServer& server) {
  if (const std::lock_guard lock(mutex_); !name_.empty()) return name_;
  ASSIGN_OR_RETURN(const std::vector<Reply> replies, server.Send({{"SENTINEL", "MASTERS"}}));
  if (const size_t count = replies[0].items.size(); count != 1) {
    return RedisUnavailable(absl::StrCat(server.address().Name(), " watches ", count,
                                         " primaries; name ours with --redis-primary"));
  }
  const std::lock_guard lock(mutex_);
  return name_ = replies[0].items[0]["name"].text;
}

// The other is reached as the one at `address` is, but for its host and port.
void Sentinels::Meet(RedisAddress address, const Reply& other) {
  address.host = other["ip"].text;
  address.port = static_cast<int>(other["port"].number);
  const auto is_known = [&](const Member& x) {
    return x.server.address().Name() == address.Name();
  };
  const std::lock_guard lock(mutex_);
  if (members_.size() < kMostSentinels && std::ranges::none_of(members_, is_known)) {
    members_.emplace_back(address, tls_).answers = false;  // Until it has.
  }
}

}  // namespace modgroup
