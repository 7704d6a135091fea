// Syllables under the memory limit.
#include "core/matrix/syllables.h"

#include <gtest/gtest.h>

namespace modgroup {
namespace {

TEST(Syllables, AreWholeOrRefusedAtEveryLimit) {
  // Quotients of Fibonacci numbers have the longest continued fractions: this has 199 terms.
  const Matrix g = Pow(Matrix{2, 1, 1, 1}, 100);
  for (uint64_t room = 0; room < 300; ++room) {
    Work work(Limits{.memory_bytes = room * sizeof(Integer)});
    if (room < 199) {
      EXPECT_THROW(ToSyllables(g, work), Stopped) << room;
    } else {
      EXPECT_EQ(ToSyllables(g, work).exponents, ToSyllables(g).exponents) << room;
    }
  }
}

TEST(Syllables, HugeEntriesWithFewSyllablesNeedLittleRoom) {
  const Integer k = Pow(Integer(3), 100'000);
  const Syllables word = {true, {k, -k, k + 1, 5}};
  Work work(Limits{.memory_bytes = 1024});
  EXPECT_EQ(ToSyllables(ToMatrix(word), work).exponents, word.exponents);
}

TEST(Syllables, AListIsLimitedAsAWhole) {
  const Matrix g = Pow(Matrix{2, 1, 1, 1}, 1000);
  Work work(Limits{.memory_bytes = 20'000});
  SyllableList list;
  for (int i = 0; i < 4; ++i) list.Add(g, work);
  EXPECT_THROW(list.Add(g, work), Stopped);
  list.Clear();
  EXPECT_EQ(ToMatrix(list.Add(g, work)), g);
}

}  // namespace
}  // namespace modgroup
