// The examples of Schultz, "Manipulating subgroups of the modular group", in PSL2(Z). Where the
// paper's own generators are not at hand, a search finds a group that fits its description.
#include <gtest/gtest.h>

#include "core/algebra/compare.h"
#include "core/algebra/operations.h"
#include "core/congruence/image.h"
#include "tests/fixtures/from_membership.h"
#include "tests/fixtures/graphs.h"
#include "tests/fixtures/residues.h"

namespace modgroup {
namespace {

class Schultz : public testing::Test {
 protected:
  Integer Index(const Subgroup& group) {
    return group.GetInvariants(work_).curve->projective_index;
  }
  bool Equal(const Subgroup& a, const Subgroup& b) {
    return LiesIn(a, b, work_) && LiesIn(b, a, work_);
  }
  Subgroup PrincipalByMembership(int n) {
    const NamedGroup name = {Family::kGamma, n, {}, true};
    return Subgroup(
        GraphFromMembership([&](const Matrix& g) { return Contains(name, g, work_); }, work_));
  }
  template <typename Fits>
  Subgroup Search(uint32_t index, const Fits& fits) {
    for (int trial = 0; trial < 100'000; ++trial) {
      Subgroup group(RandomEvenGraph(random_, index));
      if (Index(group) == index && fits(group)) return group;
    }
    ADD_FAILURE() << "no such group of index " << index;
    return Subgroup(CosetGraph());
  }
  Subgroup CongruenceOfIndexSeven() {
    return Search(7, [this](const Subgroup& group) { return LevelOf(group, work_).has_value(); });
  }

  Random random_{1};
  Work work_;
  const Subgroup theta_{NamedGroup{Family::kTheta, 2}};
};

TEST_F(Schultz, Example1ResiduesDescribeAGroupOfLevelThree) {
  const Subgroup group = Search(4, [this](const Subgroup& g) { return LevelOf(g, work_) == 3; });
  const ResidueList residues = ResiduesOf(group, 3, work_);
  ASSERT_EQ(residues.size, 6);
  absl::flat_hash_set<Matrix> listed;
  for (int i = 0; i < 6; ++i) listed.insert(residues.at(i));
  const auto is_listed = [&listed](const Matrix& g) { return listed.contains(Reduced(g, 3)); };
  EXPECT_TRUE(Equal(group, Subgroup(GraphFromMembership(is_listed, work_))));
}

TEST_F(Schultz, Example2TwoParabolicsHaveFiniteIndexOnlyWhileTheyAreSmall) {
  for (int n = 1; n <= 8; ++n) {
    const Subgroup group = Subgroup::GeneratedBy({Matrix::T(), {1, 0, n, 1}}, true);
    ASSERT_EQ(group.HasFiniteIndex(work_), n <= 4);
    EXPECT_EQ(Equal(group, Subgroup(NamedGroup{Family::kGamma0, n})), n <= 4);
    EXPECT_EQ(Subgroup::GeneratedBy({Matrix::S(), Matrix::T(n)}).HasFiniteIndex(work_), n <= 2);
  }
}

TEST_F(Schultz, Example3TheTwoClassesOfIndexSeven) {
  const Subgroup a = CongruenceOfIndexSeven();
  const Subgroup b = Search(7, [&](const Subgroup& group) {
    return LevelOf(group, work_) && Index(Meet(a, group, work_)) == 28;
  });
  EXPECT_FALSE(Conjugator(a, b, work_));
  EXPECT_EQ(Index(Join(a, b, work_)), 1);
  for (int trial = 0; trial < 20; ++trial) {
    const Subgroup c = CongruenceOfIndexSeven();
    EXPECT_NE(Conjugator(a, c, work_).has_value(), Conjugator(b, c, work_).has_value());
  }
}

TEST_F(Schultz, Example4Closures) {
  const Subgroup seven = CongruenceOfIndexSeven();
  EXPECT_TRUE(Equal(*Closure(seven, work_), seven));

  const Subgroup nine = Search(9, [this](const Subgroup& group) {
    return !LevelOf(group, work_) && LiesIn(group, theta_, work_);
  });
  EXPECT_TRUE(Equal(*Closure(nine, work_), theta_));
  const Integer level = nine.GetInvariants(work_).curve->generalized_level;
  EXPECT_TRUE(Equal(Join(nine, PrincipalByMembership(level.small()), work_), theta_));

  const Subgroup hsu(HsuIndexTen());
  ASSERT_TRUE(hsu.GetGraph(work_).IsValid());
  EXPECT_FALSE(LevelOf(hsu, work_));
  EXPECT_EQ(Index(*Closure(hsu, work_)), 1);
}

TEST_F(Schultz, Example5GammaFiveFromItsGenerators) {
  const Subgroup group = PrincipalByMembership(5);
  EXPECT_EQ(Index(group), 60);
  EXPECT_TRUE(Equal(Subgroup::GeneratedBy(group.IndependentGenerators(work_)), group));
}

TEST_F(Schultz, Example9TheGroupsOfEtaQuotientsAndOfLambda) {
  const auto c_is_even = [](const Matrix& g) { return g.c.Residue(2) == 0; };
  const Subgroup group(GraphFromMembership(c_is_even, work_));
  EXPECT_EQ(Index(group), 3);
  EXPECT_EQ(LevelOf(group, work_), 2);
  EXPECT_TRUE(
      Equal(Subgroup::GeneratedBy({Matrix::T(2), {1, 0, 2, 1}}, true), PrincipalByMembership(2)));
}

}  // namespace
}  // namespace modgroup
