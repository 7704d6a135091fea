// The one function that Debian 12's libstdc++ wants from a glibc after 2.34. With it in the
// programs, the packaged copy of libstdc++ needs no more than they do.
#include <sys/random.h>

#include <cerrno>
#include <cstdint>
#include <cstdlib>

extern "C" uint32_t arc4random() noexcept {
  uint32_t value = 0;
  while (getrandom(&value, sizeof value, 0) != sizeof value) {
    if (errno != EINTR) std::abort();
  }
  return value;
}
