#include "core/words/normal_form.h"

namespace modgroup {

Word InSAndT(const Syllables& g, bool up_to_sign) {
  const bool negated = g.negated && !up_to_sign;
  Word word;
  word.reserve(2 * g.exponents.size());
  if (negated && g.exponents.size() == 1) word.push_back({kGeneratorS, 2});
  for (size_t i = 0; i < g.exponents.size(); ++i) {
    if (i > 0) word.push_back({kGeneratorS, negated && i == 1 ? -1 : 1});
    Append(word, {kGeneratorT, g.exponents[i]});
  }
  return word;
}

// T = -S U and T^-1 = U^-1 S. Syllables do not backtrack, so no U ever meets its inverse.
NormalForm::NormalForm(const Syllables& g, bool up_to_sign) : first_power_(g.negated ? 2 : 0) {
  for (size_t i = 0; i < g.exponents.size(); ++i) {
    const Integer& k = g.exponents[i];
    if (i > 0) AppendS();
    if (k == 0) continue;
    if (k > 0) {
      first_power_ ^= 2 * k.Residue(2);
      AppendS();
    }
    AppendU(k.sign());
    AppendRun(k.sign(), Abs(k) - 1);
    if (k < 0) AppendS();
  }
  if (up_to_sign) first_power_ %= 2;
}

void NormalForm::AppendS() {
  if (runs_.empty()) {
    first_power_ = (first_power_ + 1) % 4;
  } else {
    if (ends_in_s_) first_power_ ^= 2;
    ends_in_s_ = !ends_in_s_;
  }
}

void NormalForm::AppendU(int exponent) {
  if (runs_.empty() || ends_in_s_) return AppendRun(exponent, 1);
  // U^2 = -U^-1.
  first_power_ ^= 2;
  runs_.back() -= exponent;
  if (runs_.back() == 0) runs_.pop_back();
  AppendRun(-exponent, 1);
}

void NormalForm::AppendRun(int exponent, const Integer& count) {
  if (count == 0) return;
  if (runs_.empty() || runs_.back().sign() != exponent) runs_.emplace_back();
  runs_.back() += count * exponent;
  ends_in_s_ = false;
}

Integer NormalForm::Length() const {
  Integer length = first_power_ - (runs_.empty() || ends_in_s_ ? 0 : 1);
  for (const Integer& run : runs_) length += 2 * Abs(run);
  return length;
}

Word NormalForm::Spell(Work& work) const {
  Word word;
  word.reserve(Length().small() + 1);
  Append(word, {kGeneratorS, first_power_});
  for (const Integer& run : runs_) {
    for (int64_t count = Abs(run).small(); count > 0; --count, work.Pulse()) {
      word.push_back({kGeneratorU, run.sign()});
      word.push_back({kGeneratorS, 1});
    }
  }
  if (!runs_.empty() && !ends_in_s_) word.pop_back();
  return word;
}

}  // namespace modgroup
