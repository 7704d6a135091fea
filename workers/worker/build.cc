#include "workers/worker/build.h"

#include <flint/flint.h>
#include <gmp.h>

#include <fstream>
#include <sstream>

#include "service/local/process.h"
#include "service/store/names.h"

namespace modgroup {

absl::StatusOr<std::string> NameOfBuild() {
  std::ostringstream bytes;
  if (!(bytes << std::ifstream("/proc/self/exe", std::ios::binary).rdbuf())) {
    return SystemError("cannot read this program");
  }
  bytes << " FLINT " << static_cast<const char*>(flint_version) << " GMP " << gmp_version;
  return Version() + "+" + Digest(bytes.view()).substr(0, 16);
}

}  // namespace modgroup
