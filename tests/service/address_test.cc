#include "service/redis/address.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace modgroup {
namespace {

using ::testing::ElementsAre;
using ::testing::FieldsAre;
using ::testing::HasSubstr;
using ::testing::Not;

TEST(RedisAddress, ReadsEveryForm) {
  const auto addresses = ParseRedisAddresses(
      "redis://store, redis://me:a%2Cb@c%@10.0.0.1:7000/3,rediss://:x@[::1]/,unix:///run/r.sock");
  ASSERT_TRUE(addresses.ok());
  EXPECT_THAT(*addresses, ElementsAre(FieldsAre("store", 6379, 0, false, "", ""),
                                      FieldsAre("10.0.0.1", 7000, 3, false, "me", "a,b@c%"),
                                      FieldsAre("::1", 6379, 0, true, "", "x"),
                                      FieldsAre("/run/r.sock", 0, 0, false, "", "")));
}

TEST(RedisAddress, RefusesWithoutQuoting) {
  for (const char* url : {"", "secret:6379", "redis://:secret@", "redis://:secret@h:0",
                          "redis://:secret@h:65536", "redis://:secret@h/x", "redis://:secret@[::1",
                          "redisss://:secret@h", "redis://:secret,@h"}) {
    const absl::Status status = ParseRedisAddresses(url).status();
    EXPECT_TRUE(absl::IsInvalidArgument(status)) << url;
    EXPECT_THAT(std::string(status.message()), Not(HasSubstr("secret")));
  }
}

}  // namespace
}  // namespace modgroup
