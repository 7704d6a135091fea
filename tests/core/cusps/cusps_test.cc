#include "core/cusps/cusps.h"

#include <gtest/gtest.h>

#include <map>

#include "tests/fixtures/finite_groups.h"

namespace modgroup {
namespace {

TEST(Cusps, AgreeWithTheCyclesOfT) {
  Work work;
  Random random(1);
  for (const Subgroup& group : SmallFiniteGroups(64, 200)) {
    SCOPED_TRACE(group.name() != nullptr ? Describe(*group.name()) : "a random group");
    const CuspCycles& cycles = group.GetCusps(work);
    const auto cycle_of = [&](const Fraction& x) {
      return cycles.CuspOf(cycles.Act(Coset(), Matrix::ToCusp(x)).edge());
    };
    Cusps& cusps = CuspsOf(group, work);
    ASSERT_EQ(cusps.List(work), cycles.size());
    ASSERT_TRUE(cusps.Get(0).representative.is_infinity());
    std::map<uint32_t, Fraction> listed;
    for (uint32_t i = 0; i < cycles.size(); ++i) {
      const Cusp cusp = cusps.Get(i);
      const uint32_t cycle = cycle_of(cusp.representative);
      ASSERT_TRUE(listed.emplace(cycle, cusp.representative).second);
      ASSERT_EQ(cusp.width, cycles.Width(cycle));
      ASSERT_EQ(cusp.regular, cycles.IsRegular(cycle));
    }
    for (int trial = 0; trial < 20; ++trial) {
      const Fraction x = RandomMatrix(random, trial % 5, 9)(Fraction{1, 0});
      const auto [cusp, element] = cusps.Reduce(x, work);
      ASSERT_EQ(cusp.representative, listed[cycle_of(x)]) << x.ToString();
      ASSERT_EQ(element(cusp.representative), x);
      ASSERT_TRUE(group.Contains(element, work)) << x.ToString();
    }
  }
}

TEST(Cusps, NeedNoTableForTheClassicalGroups) {
  Work work;
  const Integer p = Pow(Integer(2), 89) - 1;
  const Subgroup gamma0(NamedGroup{Family::kGamma0, p});
  Cusps& cusps = CuspsOf(gamma0, work);
  ASSERT_EQ(cusps.List(work), 2U);
  EXPECT_EQ(cusps.Get(1).width, p);
  const Subgroup gamma(NamedGroup{Family::kGamma, p});
  const ReducedCusp reduced = CuspsOf(gamma, work).Reduce({p - 1, p}, work);
  EXPECT_TRUE(reduced.cusp.representative.is_infinity());
  EXPECT_TRUE(gamma.Contains(reduced.element, work));
}

}  // namespace
}  // namespace modgroup
