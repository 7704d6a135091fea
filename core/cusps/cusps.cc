#include "core/cusps/cusps.h"

#include <memory>
#include <tuple>
#include <vector>

#include "core/cusps/classical_cusps.h"
#include "core/polygon/polygon.h"

namespace modgroup {
namespace {

bool IsSimpler(const Fraction& x, const Fraction& y) {
  if (x.q != y.q) return x.q < y.q;
  return std::tuple(Abs(x.p), x.p < 0) < std::tuple(Abs(y.p), y.p < 0);
}

class PolygonCusps final : public Cusps {
 public:
  PolygonCusps(const Subgroup& group, Work& work)
      : cycles_(group.GetCusps(work)), listed_(cycles_.size()) {
    // A pairing takes the right end of a side to the left end of its partner.
    const Polygon& polygon = group.GetPolygon(work);
    const uint64_t sides = polygon.side_count();
    std::vector<bool> seen(sides);
    for (uint64_t count = 0, first = sides - 1; count < sides; first = count++) {
      if (seen[first]) continue;
      Fraction simplest = polygon.Vertex(first);
      for (uint64_t i = first; !seen[i]; i = (polygon.GetSide(i).partner + sides - 1) % sides) {
        seen[i] = true;
        if (Fraction vertex = polygon.Vertex(i); IsSimpler(vertex, simplest)) simplest = vertex;
        work.Pulse();
      }
      const Coset coset = cycles_.Act(Coset(), Matrix::ToCusp(simplest));
      work.Pulse(simplest.q.bits());
      listed_[cycles_.CuspOf(coset.edge())] = classes_.size();
      classes_.push_back({std::move(simplest), coset});
    }
  }

  uint64_t List(Work& /*work*/) override { return classes_.size(); }

  Cusp Get(uint64_t i) const override {
    const uint32_t cycle = cycles_.CuspOf(classes_[i].coset.edge());
    return {classes_[i].representative, cycles_.Width(cycle), cycles_.IsRegular(cycle)};
  }

  ReducedCusp Reduce(const Fraction& cusp, Work& work) override {
    const Matrix g = Matrix::ToCusp(cusp);
    const Coset x = cycles_.Act(Coset(), ToSyllables(g, work));
    const uint32_t i = listed_[cycles_.CuspOf(x.edge())];
    const auto& [representative, y] = classes_[i];
    const int64_t k = int64_t{cycles_.Offset(y.edge())} - cycles_.Offset(x.edge());
    const Matrix h = g * Matrix::T(k) * Matrix::ToCusp(representative).Inverse();
    return {Get(i), cycles_.Translate(x, k) == y ? h : -h};
  }

 private:
  struct Class {
    Fraction representative;
    Coset coset;  // Of Matrix::ToCusp(representative).
  };

  const CuspCycles& cycles_;
  std::vector<Class> classes_;
  std::vector<uint32_t> listed_;  // The class of each cycle.
};

}  // namespace

Cusps& CuspsOf(const Subgroup& group, Work& work) {
  return group.Derived<Cusps>([&]() -> std::unique_ptr<Cusps> {
    const NamedGroup* name = group.name();
    if (name != nullptr && name->family != Family::kTheta && name->level > 1) {
      return ClassicalCusps(*name, work);
    }
    return std::make_unique<PolygonCusps>(group, work);
  });
}

}  // namespace modgroup
