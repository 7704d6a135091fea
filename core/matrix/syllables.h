// Matrices as words in S and T, by continued fractions.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/work.h"
#include "core/matrix/matrix.h"

namespace modgroup {

// The element +-T^k0 S T^k1 S ... S T^kn.
struct Syllables {
  bool negated = false;
  std::vector<Integer> exponents;  // k0, ..., kn; never empty.
};

// Writes g in syllables. Their number is linear in the bit size of g, and the time quasi-linear.
// All exponents but the first and the last have absolute value at least 2, so the word is a path
// without backtracking in the Farey graph; it is the same for g and -g.
Syllables ToSyllables(const Matrix& g);

Matrix ToMatrix(const Syllables& word);

// The same for an element that a request gives, and that may have millions of digits. A syllable
// takes a word for as little as a bit and a half of g, so the memory limit applies.
Syllables ToSyllables(const Matrix& g, Work& work);
Matrix ToMatrix(const Syllables& word, Work& work);

// Writes elements in syllables for a caller that holds them all at once, within the memory limit.
class SyllableList {
 public:
  const Syllables& Add(const Matrix& g, Work& work);
  void Clear() {
    words_.clear();
    long_syllables_ = 0;
  }

  std::span<const Syllables> words() const { return words_; }

 private:
  std::vector<Syllables> words_;
  uint64_t long_syllables_ = 0;  // In the words that take far more room than their matrices.
};

}  // namespace modgroup
