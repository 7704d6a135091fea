// `modgroup engine`: the runner for one other program, which engine.proto describes.
#pragma once

#include "absl/status/status.h"
#include "clients/cli/commands/arguments.h"

namespace modgroup::cli {

// Answers requests until standard input ends.
absl::Status RunEngine(const Arguments& arguments);

}  // namespace modgroup::cli
