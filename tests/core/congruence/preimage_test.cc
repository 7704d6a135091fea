#include "core/congruence/preimage.h"

#include <gmock/gmock.h>

#include "core/congruence/congruence.h"
#include "core/congruence/unit_subgroups.h"
#include "tests/fixtures/from_membership.h"
#include "tests/fixtures/graphs.h"
#include "tests/fixtures/residues.h"

namespace modgroup {
namespace {

void ExpectPreimage(int n, const std::vector<Matrix>& generators) {
  Work work;
  const auto elements = ListResidues(generators, n);
  const auto is_member = [&](const Matrix& g) { return elements.contains(Reduced(g, n)); };
  const CosetGraph graph = PreimageGraph(n, generators, work);
  ASSERT_TRUE(graph.IsValid());
  EXPECT_TRUE(SameGroup(graph, GraphFromMembership(is_member, work)))
      << n << " " << testing::PrintToString(generators);
}

TEST(PreimageGraph, AgreesWithTheMembershipTest) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const int n = 1 + trial % 12;
    ExpectPreimage(n, RandomResidues(random, n));
  }
}

TEST(PreimageGraph, FindsABorelSubgroupInAnyPosition) {
  Random random(2);
  Work work;
  for (const int n : {16, 27, 101, 336, 1009}) {
    const Matrix by = RandomMatrix(random, 5);
    std::vector<Matrix> generators = {by * Matrix::T() * by.Inverse()};
    for (const Integer& unit : UnitsAbove({}, 1, n, work)) {
      generators.push_back(by * Matrix{unit, 0, 0, 1} * by.Inverse());
      generators.push_back(by * Matrix{1, 0, 0, unit} * by.Inverse());
    }
    const auto is_member = [&](const Matrix& g) { return Mod((by.Inverse() * g * by).c, n) == 0; };
    EXPECT_TRUE(
        SameGroup(PreimageGraph(n, generators, work), GraphFromMembership(is_member, work)));
  }
}

TEST(PreimageGraph, CostsNothingAtPrimesWhereTheImageIsFull) {
  Work work(Limits{.cosets = 100});
  const Integer p = 999'999'937;
  const std::vector<Matrix> whole = {Matrix::S(), Matrix::T(), {5, 0, 0, 1}};
  EXPECT_EQ(PreimageGraph(p * p, whole, work).index(), 1);
  const std::vector<Matrix> theta = {Matrix::S(), Matrix::T(2), {1, 0, 2, 1}};
  EXPECT_TRUE(
      SameGroup(PreimageGraph(p * (1 << 28), theta, work), GraphOf({Family::kTheta, 2}, work)));
}

TEST(PreimageGraph, SeesAFullImageInOneOfManyGenerators) {
  Work work(Limits{.cosets = 100});
  std::vector<Matrix> generators(1000, Matrix::T(3));
  generators[617] = {1, 0, 5, 1};
  EXPECT_EQ(PreimageGraph(999'999'937, generators, work).index(), 1);
}

// The sign of the image in SL2(Z/2) is tied to whether the determinant is a square modulo p.
TEST(PreimageGraph, HeedsTheDeterminantAtAFullPrime) {
  Work work;
  for (const int64_t p : {11, 1'000'000'007}) {
    const std::vector<Matrix> generators = {Matrix::U(), Matrix::T(2), {-1, 1, 0, 1}};
    const CosetGraph graph = PreimageGraph(2 * p, generators, work);
    EXPECT_EQ(graph.index(), 2);
    EXPECT_EQ(CongruenceLevel(graph, work), 2);
  }
}

// 3 is not a square modulo p, so the first group has the same tie as above.
TEST(PreimageGraph, CostsLittleWhenTheDeterminantHasASmoothOrder) {
  Work work(Limits{.cosets = 100});
  const Integer p = 7 * Pow(Integer(2), 50) + 1;
  const std::vector<Matrix> tied = {Matrix::U(), Matrix::T(2), {3, 1, 0, 1}};
  EXPECT_EQ(PreimageGraph(2 * p, tied, work).index(), 2);
  const std::vector<Matrix> triangular = {Matrix::T(), {1, 0, 2, 1}, {3, 0, 0, 1}};
  EXPECT_TRUE(
      SameGroup(PreimageGraph(2 * p, triangular, work), GraphOf({Family::kGamma0, 2}, work)));
}

TEST(PreimageGraph, StopsAtTheLimitBeforeAnyTable) {
  for (const Integer& n : {Integer(1'000'000'007), Pow(Integer(2), 50), Pow(Integer(2), 70)}) {
    Work work;
    const std::vector<Matrix> generators = {Matrix::T()};
    try {
      PreimageGraph(n, generators, work);
      ADD_FAILURE() << n;
    } catch (const Stopped& stopped) {
      EXPECT_THAT(std::string(stopped.why().message()), testing::HasSubstr("over the limit"));
    }
  }
}

absl::flat_hash_set<Matrix> ListUnits(const std::vector<Integer>& units, int n) {
  std::vector<Matrix> scalars;
  scalars.reserve(units.size());
  for (const Integer& x : units) scalars.push_back({x, 0, 0, x});
  return ListResidues(scalars, n);
}

TEST(UnitSubgroups, AgreeWithLists) {
  Random random(3);
  Work work;
  for (int trial = 0; trial < 100; ++trial) {
    const int m = Between(random, 1, 40), n = m * Between(random, 1, 12);
    std::vector<Integer> h, k;
    for (const Matrix& g : RandomResidues(random, n)) h.push_back(Mod(g.Determinant(), n));
    for (const Matrix& g : RandomResidues(random, n)) k.push_back(Mod(g.Determinant(), n));
    const auto in_h = ListUnits(h, n), in_k = ListUnits(k, n), below = ListUnits(h, m);
    absl::flat_hash_set<Matrix> common, above, roots;
    for (int x = 0; x < n; ++x) {
      const Matrix g = {x, 0, 0, x};
      if (in_h.contains(g) && in_k.contains(g)) common.insert(g);
      if (Gcd(x, n) == 1 && below.contains(Reduced(g, m))) above.insert(g);
      if ((x * x - 1) % n == 0) roots.insert(g);
    }
    EXPECT_EQ(ListUnits(IntersectUnits(h, k, n, work), n), common) << n;
    EXPECT_EQ(ListUnits(UnitsAbove(h, m, n, work), n), above) << m << " " << n;
    EXPECT_EQ(ListUnits(SquareRootsOfOne(n, work), n), roots) << n;
  }
}

}  // namespace
}  // namespace modgroup
