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

  // Whether the group is given as a list of generators, here or in the definition of its name.
  bool IsListed(const v1::Subgroup& group) const {
    const v1::Subgroup* definition = shelf != nullptr ? shelf->DefinitionOf(group) : nullptr;
    return (definition != nullptr ? *definition : group).has_gens();
  }
};

}  // namespace modgroup
