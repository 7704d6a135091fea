// Text that grows at its end, for writers that fill in many characters at a time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string_view>
#include <utility>

#include "clients/cli/render/digits.h"

namespace modgroup::cli {

class Buffer {
 public:
  Buffer() = default;
  Buffer(const Buffer& other) { *this << other.view(); }
  Buffer& operator=(const Buffer&) = delete;

  std::string_view view() const { return {storage_.get(), size_}; }
  size_t size() const { return size_; }
  void Clear() { size_ = 0; }

  // The end of the text, with room for `bytes` after it. Write there and call EndAt.
  char* Room(size_t bytes) {
    if (size_ + bytes >= capacity_) [[unlikely]]
      Grow(2 * (size_ + bytes) + 1);
    return storage_.get() + size_;
  }
  void EndAt(const char* end) { size_ = end - storage_.get(); }

  Buffer& operator<<(std::string_view text) {
    EndAt(std::copy(text.begin(), text.end(), Room(text.size())));
    return *this;
  }
  Buffer& operator<<(char c) {
    *Room(1) = c;
    ++size_;
    return *this;
  }
  Buffer& operator<<(int64_t x) {
    EndAt(WriteSigned(x, Room(kDigitsRoom)));
    return *this;
  }
  Buffer& operator<<(uint64_t x) {
    EndAt(WriteUnsigned(x, Room(kDigitsRoom)));
    return *this;
  }
  Buffer& Spaces(size_t count) {
    EndAt(std::fill_n(Room(count), count, ' '));
    return *this;
  }

 private:
  using Characters = char[];  // NOLINT(modernize-avoid-c-arrays): a vector would fill its room.

  // The new room is not touched, so it takes no memory before it is used.
  [[gnu::noinline]] void Grow(size_t capacity) {
    auto larger = std::make_unique_for_overwrite<Characters>(capacity);
    std::copy_n(storage_.get(), size_, larger.get());
    storage_ = std::move(larger);
    capacity_ = capacity;
  }

  std::unique_ptr<Characters> storage_;
  size_t size_ = 0, capacity_ = 0;
};

}  // namespace modgroup::cli
