// The classes of cusps of a subgroup of finite index.
#pragma once

#include <cstdint>

#include "core/base/fraction.h"
#include "core/base/work.h"
#include "core/matrix/matrix.h"
#include "core/subgroup/subgroup.h"

namespace modgroup {

struct Cusp {
  Fraction representative;
  Integer width;
  bool regular;
};

struct ReducedCusp {
  Cusp cusp;
  Matrix element;  // In the group; it takes the representative to the given cusp.
};

class Cusps {
 public:
  virtual ~Cusps() = default;

  // Makes the list of classes, if it is not made yet, and returns its length. Infinity is first.
  virtual uint64_t List(Work& work) = 0;
  // After List, and from any thread.
  virtual Cusp Get(uint64_t i) const = 0;
  // The listed class of `cusp`. It needs no List.
  virtual ReducedCusp Reduce(const Fraction& cusp, Work& work) = 0;
};

// By formula for the classical groups, at any level; otherwise from the polygon, where each class
// is represented by its vertex of least denominator. They stay with the group.
Cusps& CuspsOf(const Subgroup& group, Work& work);

}  // namespace modgroup
