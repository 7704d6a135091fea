#include "core/algebra/dimensions.h"
#include "core/base/errors.h"
#include "workers/messages/values.h"
#include "workers/operations/operations.h"

namespace modgroup {

absl::Status Answer(const v1::Dimensions& request, Context context, Work& work, Output& out) {
  for (const uint64_t weight : request.weights()) {
    if (weight >= 2) continue;
    return BadInput("INVALID_WEIGHT", "the weight must be at least 2, but it is ", weight);
  }
  ASSIGN_OR_RETURN(const Subgroup group, context.Read(request.group(), work));
  if (!group.HasFiniteIndex(work)) return NeedsFiniteIndex("a space of modular forms");
  const Invariants& invariants = group.GetInvariants(work);
  out.part().mutable_dimensions()->mutable_spaces();
  for (const uint64_t weight : request.weights()) {
    const FormDimensions dimensions = DimensionsOf(invariants, weight);
    v1::FormSpace* space = out.part().mutable_dimensions()->mutable_spaces()->add_items();
    space->set_weight(weight);
    Set(space->mutable_modular_forms(), dimensions.modular_forms());
    Set(space->mutable_cusp_forms(), dimensions.cusp_forms);
    Set(space->mutable_eisenstein_series(), dimensions.eisenstein_series);
    out.Wrote(*space);
    work.Pulse(16);
  }
  return absl::OkStatus();
}

}  // namespace modgroup
