#include "workers/operations/group_summary.h"

#include "core/lattice/recognition.h"
#include "workers/messages/values.h"
#include "workers/notation/print.h"

namespace modgroup {
namespace {

void WriteItem(std::string notation, const Invariants& invariants,
               const std::optional<Integer>& level, v1::GroupSummaryList* list, Output& out) {
  v1::GroupSummary* summary = list->add_items();
  summary->set_notation(std::move(notation));
  Set(summary->mutable_index(), invariants.index());
  Set(summary->mutable_projective_index(), invariants.curve->projective_index);
  Set(summary->mutable_genus(), invariants.curve->genus);
  Set(summary->mutable_cusp_count(), invariants.curve->cusp_count);
  Set(summary->mutable_e2(), invariants.e2);
  Set(summary->mutable_e3(), invariants.e3);
  summary->set_is_congruence(level.has_value());
  if (level) Set(summary->mutable_level(), *level);
  out.Wrote(*summary);
}

}  // namespace

void WriteSummary(const CosetGraph& graph, Work& work, v1::GroupSummaryList* list, Output& out) {
  const auto [invariants, level, name] = Recognize(graph, work);
  if (!name) work.RequireMemory(Integer(graph.index()) * 48, "the notation for a group");
  WriteItem(name ? Notation(Subgroup(*name), work) : Notation(graph, work), invariants, level, list,
            out);
}

void WriteSummary(const NamedGroup& name, Work& work, v1::GroupSummaryList* list, Output& out) {
  WriteItem(Notation(Subgroup(name), work), InvariantsOf(name, work), name.level, list, out);
}

}  // namespace modgroup
