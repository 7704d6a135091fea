// What a handler knows besides its request: in which group it works, and which groups are at hand.
#pragma once

#include "workers/requests/read.h"
#include "workers/requests/shelf.h"

namespace modgroup {

struct Context {
  bool psl2 = false;
  Shelf* shelf = nullptr;  // Null where no group is kept.

  absl::StatusOr<Subgroup> Read(const v1::Subgroup& group, Work& work) const {
    return shelf != nullptr ? shelf->Get(group, psl2, work) : ReadSubgroup(group, psl2, work);
  }

  // The group's own message, if this one is only its name.
  const v1::Subgroup& Resolve(const v1::Subgroup& group) const {
    return shelf != nullptr ? shelf->Resolve(group) : group;
  }
};

}  // namespace modgroup
