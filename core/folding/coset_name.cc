#include "core/folding/coset_name.h"

#include "core/matrix/syllables.h"

namespace modgroup {

CosetName NameOfCoset(const CuspTable& table, const Matrix& g, Work& work) {
  Syllables word = ToSyllables(g, work);
  Site site;
  auto k = word.exponents.begin();
  for (; k + 1 != word.exponents.end(); ++k) {
    std::optional<Site> across = table.Across({site.offset + *k, site.cusp, site.negated});
    if (!across) break;
    site = *std::move(across);
    work.Pulse(1 + site.offset.bits() / 64);
  }
  word.exponents.erase(word.exponents.begin(), k);
  return Moved(table, {std::move(site)}, ToMatrix(word, work));
}

CosetName Moved(const CuspTable& table, CosetName x, const Matrix& g) {
  auto& [site, rest] = x;
  rest *= g;
  // Euclid's algorithm, for as long as there is a mark on either side of rest(oo).
  for (;;) {
    site.negated ^= !rest.IsPositive();
    rest = rest.Positive();
    const Integer whole = rest.c == 0 ? rest.b : FloorDiv(rest.a, rest.c);
    rest = Matrix::T(-whole) * rest;
    site = table.Centred({site.offset + whole, site.cusp, site.negated});
    if (rest.c == 0) return x;
    const auto across = [&table, &x](int k) {
      return table.Across({x.site.offset + k, x.site.cusp, x.site.negated});
    };
    int k = rest.a + rest.a > rest.c ? 1 : 0;
    std::optional<Site> next = across(k);
    if (!next) next = across(k = rest.a == 0 ? -1 : 1 - k);
    if (!next) return x;
    site = *std::move(next);
    rest = Matrix::S().Inverse() * Matrix::T(-k) * rest;
  }
}

}  // namespace modgroup
