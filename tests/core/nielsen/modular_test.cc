#include "core/nielsen/modular.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>

#include "core/base/errors.h"
#include "core/subgroup/subgroup.h"
#include "tests/core/nielsen/printed_algorithms.h"
#include "tests/fixtures/evaluate.h"
#include "tests/fixtures/random_generators.h"

namespace modgroup::nielsen {
namespace {

using Matrices = std::vector<Matrix>;

Matrix InCommutators(const FreeWord& word) {
  const Matrix s = Matrix::S(), u = Matrix::U();
  const Matrix x = s * u * s.Inverse() * u.Inverse(), y = s.Inverse() * u.Inverse() * s * u;
  Matrix g;
  for (const Letter letter : word) g *= Pow(std::abs(letter) == 1 ? x : y, letter > 0 ? 1 : -1);
  return g;
}

TEST(ModularGroup, AlgorithmsAAndB) {
  Random random(5);
  Work work;
  const ModularGroup group(false);
  for (int trial = 0; trial < 240; ++trial) {
    const Matrix g = RandomMatrix(random, trial % 7, 14);
    const Syllables syllables = ToSyllables(g);
    const uint32_t j = trial % 12, k = group.Multiply(j, group.CosetOf(syllables));
    ASSERT_EQ(group.CosetOf(syllables), Abelianization(g));
    FreeWord word;
    ModularGroup::Rewrite(j, syllables, word, work);
    ASSERT_EQ(InCommutators(word),
              ModularGroup::Transversal(j) * g * ModularGroup::Transversal(k).Inverse());
    ASSERT_EQ(ToMatrix(ModularGroup::ElementOf(word, k, work)), ModularGroup::Transversal(j) * g);
    const Integer cancelled = ModularGroup::SpelledLength(j, syllables, work) - word.size();
    ASSERT_TRUE(cancelled >= 0 && cancelled < 4 * syllables.exponents.size()) << g;
  }
}

TEST(NielsenGroup, RecoversAGroupOfFiniteIndex) {
  Random random(6);
  Work work;
  for (int trial = 0; trial < 120; ++trial) {
    SCOPED_TRACE(trial);
    const bool psl2 = trial % 3 == 0;
    const Subgroup given(RandomGraph(random, 1 + trial / 2));
    const Subgroup expected = psl2 ? given.WithMinusOne() : given;
    const Matrices generators = Scrambled(random, given.IndependentGenerators(work), 8);
    const NielsenGroup group(generators, psl2, work);
    ASSERT_TRUE(group.has_finite_index());
    ASSERT_EQ(group.GetInvariants(work), expected.GetInvariants(work));
    // It has the right index, and contains the generators.
    const Subgroup found(group.ToCosetGraph(work));
    ASSERT_TRUE(found.GetGraph(work).IsValid());
    for (const Matrix& h : generators) ASSERT_TRUE(found.Contains(h, work));
    for (int i = 0; i < 5; ++i) {
      const Matrix g = RandomMatrix(random, i);
      ASSERT_EQ(group.Contains(g, work), expected.Contains(g, work));
      ASSERT_TRUE(expected.Contains(g * group.Representative(g, work).Inverse(), work));
    }
  }
}

// Some of the independent generators of a group generate a free factor, whose type is known.
TEST(NielsenGroup, CountsTheFreeFactorsForInfiniteIndex) {
  Random random(7);
  Work work;
  for (int trial = 0; trial < 300; ++trial) {
    SCOPED_TRACE(trial);
    const bool psl2 = trial % 3 == 0;
    Matrices all = Subgroup(RandomGraph(random, 1 + trial % 25)).IndependentGenerators(work);
    std::erase(all, Matrix::MinusOne());
    all.erase(all.begin() + random() % all.size());
    const Matrix conjugator = RandomMatrix(random, trial % 4);
    Matrices generators;
    Invariants expected;
    expected.contains_minus_one = psl2;
    for (const Matrix& h : all) {
      if (random() % 4 == 0) continue;
      generators.push_back(conjugator.Inverse() * h * conjugator);
      (h.Trace() == 0 ? expected.e2 : Abs(h.Trace()) == 1 ? expected.e3 : expected.free_rank) += 1;
      if (h.Trace() == 0 || h.Trace() == 1) expected.contains_minus_one = true;
    }
    ASSERT_EQ(NielsenGroup(Scrambled(random, generators, 4), psl2, work).GetInvariants(work),
              expected);
  }
}

TEST(NielsenGroup, RepresentativesAndWords) {
  Random random(8);
  Work work;
  for (int trial = 0; trial < 200; ++trial) {
    SCOPED_TRACE(trial);
    const bool psl2 = trial % 2 == 0;
    Matrices generators(trial % 5);
    for (Matrix& h : generators) h = RandomMatrix(random, Between(random, 0, 3), 4);
    NielsenGroup group(generators, psl2, work, Tracking::kWords);
    const Matrix g = RandomMatrix(random, 4), s = group.Representative(g, work);
    Matrix member = g * s.Inverse();
    for (const Matrix& h : generators) {
      ASSERT_EQ(group.Representative(h * g, work), s);
      member *= h;
    }
    ASSERT_EQ(group.Representative(-g, work) == s, group.Contains(Matrix::MinusOne(), work));
    ASSERT_EQ(group.Representative(member, work), Matrix());
    const Matrix value = EvaluateModPrime(group.WordOf(member, work), generators);
    ASSERT_TRUE(value == ModPrime(member) || (psl2 && value == ModPrime(-member)));
  }
}

TEST(NielsenGroup, TheTrivialGroupHasEveryElementAsARepresentative) {
  Random random(10);
  Work work;
  const Matrix g = RandomMatrix(random, 3000, 9);
  EXPECT_TRUE(NielsenGroup({}, false, work).Representative(g, work) == g);
}

TEST(NielsenGroup, WordsStayShortWhenLongGeneratorsCancel) {
  Work work;
  for (int n = 600; n < 612; ++n) {
    const Matrices generators = {Matrix::S(), Matrix::T(n), Matrix::T(n + 1)};
    const Program program =
        NielsenGroup(generators, false, work, Tracking::kWords).WordOf(Matrix::T(), work);
    EXPECT_EQ(EvaluateModPrime(program, generators), Matrix::T());
    EXPECT_EQ(program.steps.size(), 0);
    EXPECT_LE(program.word.size(), 40) << n;
  }
}

// Algorithm 3.1 as printed: write out the Schreier generators W, and apply Algorithm 2.1.
TEST(NielsenGroup, TheBasisIsThatOfThePrintedPreprocessing) {
  Random random(9);
  Work work;
  for (int trial = 0; trial < 40; ++trial) {
    SCOPED_TRACE(trial);
    const Matrices generators = {RandomMatrix(random, trial % 3, 4), RandomMatrix(random, 1, 4)};
    std::map<int, Matrix> movers = {{0, Matrix()}};
    std::vector<FreeWord> schreier;
    Matrices orbit = {Matrix()};
    for (size_t a = 0; a < orbit.size(); ++a) {
      for (const Matrix& h : generators) {
        const Matrix g = orbit[a] * h;
        const auto [mover, is_new] = movers.emplace(Abelianization(g), g);
        if (is_new) orbit.push_back(g);
        ModularGroup::Rewrite(0, ToSyllables(g * mover->second.Inverse()), schreier.emplace_back(),
                              work);
      }
    }
    NielsenGroup group(generators, false, work, Tracking::kWords);
    const Programs programs = group.pipeline().BasisWords();
    const Matrices values = StepValuesModPrime(programs.steps, generators);
    printed::WordSet basis;
    for (uint32_t i = 0; i < group.pipeline().basis().size(); ++i) {
      const FreeWord v = group.pipeline().basis().Element(i, work);
      ASSERT_EQ(EvaluateModPrime(programs.words[i], values), ModPrime(InCommutators(v)));
      basis.insert(v);
    }
    ASSERT_EQ(basis, printed::NielsenReduce(schreier));
    ASSERT_EQ(group.pipeline().basis().Transversal(work).size(),
              printed::TransversalOf(basis).size());
  }
}

TEST(NielsenGroup, PathsToAnchorsAreNotInTheTransversal) {
  Random random(12);
  Work work;
  for (int trial = 0; trial < 20; ++trial) {
    const Matrix g = RandomMatrix(random, 5);
    NielsenGroup finite(Matrices{g.Inverse() * Matrix::U() * g}, trial % 2 == 0, work);
    EXPECT_EQ(finite.pipeline().basis().Transversal(work), std::vector{kBase});
  }
}

TEST(NielsenGroup, ReportsEachStepAsAStage) {
  std::vector<Stage> stages;
  Work work(Limits(), [&](const Progress& progress) {
    if (stages.empty() || stages.back() != progress.stage) stages.push_back(progress.stage);
    return absl::OkStatus();
  });
  NielsenGroup(Matrices{Matrix::T(), {1, 0, 3, 1}}, true, work).ToCosetGraph(work);
  EXPECT_THAT(stages, testing::ElementsAre(Stage::kPreprocessing, Stage::kReduction, Stage::kIndex,
                                           Stage::kTransversal, Stage::kPermutations));
}

TEST(NielsenGroup, RefusesTooManyLettersBeforeSpellingAny) {
  const auto refusal = [](const Limits& limits, const Matrix& generator, const Matrix& element) {
    Work work(limits);
    try {
      NielsenGroup(Matrices{Matrix::S(), generator}, false, work).Representative(element, work);
    } catch (const Stopped& stopped) {
      EXPECT_EQ(ReasonOf(stopped.why()), "LIMIT_EXCEEDED");
      return std::string(stopped.why().message());
    }
    return std::string();
  };
  using testing::HasSubstr;
  const Matrix huge = Matrix::T(Pow(Integer(10), 30));
  EXPECT_THAT(refusal({}, huge, {}), HasSubstr("letters"));
  EXPECT_THAT(refusal({}, Matrix::T(7), huge), HasSubstr("an element"));
  EXPECT_THAT(refusal({.letters = 1000}, Matrix::T(601), {}), HasSubstr("limit of 1000 letters"));
  EXPECT_EQ(refusal({.letters = 1000}, Matrix::T(61), {}), "");
  EXPECT_THAT(refusal({.memory_bytes = 1 << 20}, Matrix::T(100'000), {}), HasSubstr("memory"));
  EXPECT_THAT(refusal({.letters = UINT64_MAX}, Matrix::T(10'000'000'000), {}),
              HasSubstr("letters"));
}

TEST(NielsenGroup, IsFasterOnlyForShortLettersInTheCommutatorSubgroup) {
  Work work;
  const Matrix x = {2, 1, 1, 1}, y = {1, 1, 1, 2};
  EXPECT_TRUE(NielsenGroup::IfFaster(std::vector{Pow(x, 100), Pow(y, 7) * x}, false, work));
  EXPECT_FALSE(NielsenGroup::IfFaster(std::vector{x, -y}, false, work));
  EXPECT_TRUE(NielsenGroup::IfFaster(std::vector{x, -y}, true, work));
  EXPECT_FALSE(
      NielsenGroup::IfFaster(std::vector{x, Matrix::T(12 * Pow(Integer(10), 30))}, false, work));
  Work little_memory({.memory_bytes = 2000});  // Enough for the syllables, which folding needs too.
  EXPECT_FALSE(NielsenGroup::IfFaster(std::vector{Pow(x, 100)}, false, little_memory));
}

}  // namespace
}  // namespace modgroup::nielsen
