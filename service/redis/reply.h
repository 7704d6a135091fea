// What is said to Redis, and what it says.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/errors.h"

namespace modgroup {

// The words of a command, each of any bytes.
using Command = std::vector<std::string>;

struct Reply {
  enum class Kind { kNil, kError, kText, kNumber, kList };

  Kind kind = Kind::kNil;
  std::string text;
  int64_t number = 0;  // Also of a text that is a number.
  std::vector<Reply> items;

  bool nil() const { return kind == Kind::kNil; }
  // Whether this is an error whose text begins with `code`.
  bool Failed(const char* code = "") const {
    return kind == Kind::kError && text.starts_with(code);
  }
  // In a list of names and values: the value of `name`, or nil.
  const Reply& operator[](std::string_view name) const {
    static const auto* const none = new Reply;
    for (size_t i = 0; i + 1 < items.size(); i += 2) {
      if (items[i].text == name) return items[i + 1];
    }
    return *none;
  }
};

inline absl::Status RedisUnavailable(const std::string& why) {
  return MakeError(absl::StatusCode::kUnavailable, "STORE_UNAVAILABLE", why);
}

}  // namespace modgroup
