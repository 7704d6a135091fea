// The name of this build of the worker.
#pragma once

#include <string>

#include "absl/status/statusor.h"

namespace modgroup {

// The version, a plus sign, and a digest of this program and of the versions of its arithmetic.
// Workers of one name write the same chunks, and nobody has to remember to change it.
absl::StatusOr<std::string> NameOfBuild();

}  // namespace modgroup
