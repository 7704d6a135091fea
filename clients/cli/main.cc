// The modgroup program.
#include <malloc.h>

#include <new>
#include <string>
#include <vector>

#include "clients/cli/commands/completion.h"
#include "clients/cli/commands/parse.h"
#include "clients/cli/run/compute.h"
#include "clients/cli/run/engine.h"
#include "clients/cli/run/failure.h"
#include "clients/cli/run/interrupt.h"
#include "clients/cli/run/jobs.h"
#include "core/base/errors.h"
#include "service/local/serve.h"

namespace modgroup::cli {
namespace {

absl::Status RunServe(const Arguments& arguments) {
  ServeOptions options;
  if (arguments.Has("listen")) options.listen = arguments.Text("listen");
  options.data_directory = arguments.Text("data");
  ASSIGN_OR_RETURN(const auto workers, arguments.Number("workers", 1, kMostThreads));
  options.workers = static_cast<int>(workers.value_or(0));
  return Serve(options);
}

absl::Status RunCommandLine(std::vector<std::string> words) {
  ASSIGN_OR_RETURN(const auto parsed, Parse(std::move(words)));
  if (const auto* reply = std::get_if<Reply>(&parsed)) return Print("", reply->text);
  const auto& arguments = std::get<Arguments>(parsed);
  const std::string& command = arguments.command->name;
  if (command == "serve") return RunServe(arguments);
  if (command == "engine") return RunEngine(arguments);
  if (command == "completion") {
    ASSIGN_OR_RETURN(const std::string script, CompletionScript(arguments.operands[0]));
    return Print("", script);
  }
  CatchInterrupts();
  return command.starts_with("job ") ? RunJobCommand(arguments) : Compute(arguments);
}

}  // namespace
}  // namespace modgroup::cli

int main(int argc, char** argv) {
#ifdef __GLIBC__
  // The parts of a result come and go by the thousand, so keep their pages for the next.
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
  mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
  absl::Status status;
  try {
    status = modgroup::cli::RunCommandLine({argv + 1, argv + argc});
  } catch (const std::bad_alloc&) {
    status = absl::ResourceExhaustedError("out of memory");
  }
  return status.ok() ? 0 : modgroup::cli::ReportFailure(status);
}
