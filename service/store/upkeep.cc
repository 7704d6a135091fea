#include "service/store/upkeep.h"

#include "core/base/errors.h"
#include "service/store/scripts.h"

namespace modgroup {

absl::StatusOr<Sweeping> Sweep(Redis& redis, const std::string& build) {
  RETURN_IF_ERROR(redis.FollowSentinels());
  ASSIGN_OR_RETURN(const Reply reply, CallScript(redis, {"upkeep", "sweep", {build}}));
  const std::vector<Reply>& fields = reply.items;
  Sweeping sweeping = {{},
                       fields[1].number != 0,
                       fields[2].number,
                       fields[3].number,
                       fields[4].number,
                       fields[5].number};
  for (const Reply& event : fields[0].items) {
    sweeping.events.push_back({event.items[0].text, event.items[1].text});
  }
  return sweeping;
}

std::vector<std::string> RiskySettings(Redis& redis) {
  const auto replies =
      redis.Send({{"CONFIG", "GET", "appendonly", "appendfsync", "maxmemory", "maxmemory-policy"},
                  {"PUBSUB", "NUMSUB", "__sentinel__:hello"}});
  if (!replies.ok()) return {};
  if (replies->front().Failed()) {
    return {
        "CONFIG GET is refused, so appendonly, appendfsync, maxmemory and maxmemory-policy are "
        "unchecked"};
  }
  std::vector<std::string> risks;
  if (replies->back()["__sentinel__:hello"].number > 0 && !redis.has_sentinels()) {
    risks.emplace_back(
        "Sentinels watch this Redis, but --redis does not name them: a failover loses jobs");
  }
  const std::vector<Reply>& settings = replies->front().items;
  for (size_t i = 0; i + 1 < settings.size(); i += 2) {
    const std::string& name = settings[i].text;
    const std::string& value = settings[i + 1].text;
    if (name == "appendonly" && value != "yes") {
      risks.emplace_back("appendonly is not yes: a restart of Redis loses jobs");
    } else if (name == "appendfsync" && value != "always") {
      risks.emplace_back("appendfsync is not always: a crash can lose the newest jobs");
    } else if (name == "maxmemory" && value == "0") {
      risks.emplace_back("maxmemory is not set: Redis can outgrow its machine");
    } else if (name == "maxmemory-policy" && value != "noeviction") {
      risks.emplace_back("maxmemory-policy is not noeviction: Redis can delete jobs and leases");
    }
  }
  return risks;
}

}  // namespace modgroup
