// Lattice: all supergroups and their covering relation.
#include "core/lattice/lattice.h"

#include "core/base/errors.h"
#include "core/lattice/named_lattice.h"
#include "workers/operations/group_summary.h"
#include "workers/operations/operations.h"

namespace modgroup {
namespace {

// Of tables or of names.
template <typename Lattice>
absl::Status WriteLattice(const Lattice& lattice, Work& work, Output& out) {
  work.Begin(Stage::kOutput, lattice.groups.size());
  for (const auto& supergroup : lattice.groups) {
    WriteSummary(supergroup, work, out.part().mutable_lattice()->mutable_groups(), out);
    work.Advance();
  }
  out.part().mutable_lattice()->mutable_covers();
  for (const auto& [below, above] : lattice.covers) {
    v1::Cover* cover = out.part().mutable_lattice()->mutable_covers()->add_items();
    cover->set_subgroup(below + 1);
    cover->set_supergroup(above + 1);
    out.Wrote(*cover);
    work.Pulse();
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status Answer(const v1::Lattice& request, Context context, Work& work, Output& out) {
  ASSIGN_OR_RETURN(const Subgroup group, context.Read(request.group(), work));
  if (!group.HasFiniteIndex(work)) return NeedsFiniteIndex("the lattice of supergroups");
  if (const NamedGroup* name = group.name()) {
    if (const auto lattice = LatticeAboveName(*name, work))
      return WriteLattice(*lattice, work, out);
  }
  return WriteLattice(LatticeAbove(group.GetGraph(work), work), work, out);
}

}  // namespace modgroup
