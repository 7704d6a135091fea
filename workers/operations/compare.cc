#include "core/algebra/compare.h"
#include "core/base/errors.h"
#include "workers/messages/values.h"
#include "workers/operations/operations.h"

namespace modgroup {

absl::Status Answer(const v1::Compare& request, Context context, Work& work, Output& out) {
  const absl::StatusOr<Subgroup> a = context.Read(request.a(), work);
  if (!a.ok()) return At("the first group", a.status());
  const absl::StatusOr<Subgroup> b = context.Read(request.b(), work);
  if (!b.ok()) return At("the second group", b.status());
  const bool subgroup = LiesIn(*a, *b, work), supergroup = LiesIn(*b, *a, work);
  v1::CompareResult& result = *out.part().mutable_compare();
  result.set_equal(subgroup && supergroup);
  result.set_subgroup(subgroup);
  result.set_supergroup(supergroup);
  if (request.omit_conjugacy()) return absl::OkStatus();

  // No finitely generated subgroup is conjugate to a proper subgroup of itself.
  std::optional<Matrix> conjugator;
  if (subgroup && supergroup) conjugator = Matrix();
  if (!subgroup && !supergroup) conjugator = Conjugator(*a, *b, work);
  result.set_conjugate(conjugator.has_value());
  if (conjugator) Set(result.mutable_conjugator(), *conjugator);
  return absl::OkStatus();
}

}  // namespace modgroup
