// The parts of Analyze that write the group as text.
#include "core/lattice/recognition.h"
#include "workers/notation/print.h"
#include "workers/operations/analyze/parts.h"

namespace modgroup {

void WriteNotation(const Subgroup& group, Work& work, Output& out) {
  v1::AnalyzeResult& result = *out.part().mutable_analyze();
  result.set_notation(Notation(group, work));
  out.Wrote(result.notation().size());
}

void WriteName(const Subgroup& group, Work& work, Output& out) {
  const std::optional<NamedGroup> name =
      group.name() != nullptr ? *group.name() : Recognize(group.GetGraph(work), work).name;
  if (name) out.part().mutable_analyze()->set_name(Notation(Subgroup(*name), work));
}

}  // namespace modgroup
