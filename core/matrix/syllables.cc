#include "core/matrix/syllables.h"

#include <algorithm>
#include <string_view>

#include <flint/fmpq.h>

namespace modgroup {
namespace {

// The regular continued fraction [a0; a1, ..., an] of p/q, for q > 0. If n > 0, then an >= 2.
std::vector<Integer> ContinuedFraction(const Integer& p, const Integer& q, Work& work) {
  std::vector<Integer> quotients;
  if (p.is_small() && q.is_small()) {
    quotients.push_back(FloorDiv(p, q));
    for (int64_t x = q.small(), y = Mod(p, q).small(); y != 0; x = std::exchange(y, x % y)) {
      quotients.emplace_back(x / y);
    }
    return quotients;
  }
  const fmpq value = {*p.raw(), *q.raw()};  // Borrows p and q.
  // The size of q only bounds their number, so FLINT is given the room that the limit allows.
  constexpr std::string_view kWhat = "the continued fraction of an element";
  const uint64_t most = fmpq_cfrac_bound(&value);
  const uint64_t room = std::clamp<uint64_t>(work.limits().memory_bytes / sizeof(Integer), 1, most);
  work.RequireMemory(room * sizeof(Integer), kWhat);
  quotients.resize(room);
  fmpq_t rest;
  fmpq_init(rest);
  quotients.resize(fmpq_get_cfrac(quotients.front().raw(), rest, &value, room));
  const bool is_complete = fmpq_is_zero(rest) != 0;
  fmpq_clear(rest);
  if (!is_complete) work.RequireMemory(most * sizeof(Integer), kWhat);
  return quotients;
}

// T^k S for each of the exponents, multiplied by halves.
Matrix Convergent(std::span<const Integer> exponents) {
  if (exponents.size() > 16) {
    const size_t half = exponents.size() / 2;
    return Convergent(exponents.first(half)) * Convergent(exponents.subspan(half));
  }
  Matrix g;
  for (const Integer& k : exponents) g = {g.a * k + g.b, -g.a, g.c * k + g.d, -g.c};
  return g;
}

Matrix Convergent(std::span<const Integer> exponents, Work& work) {
  constexpr size_t kUnwatched = 1024;
  if (exponents.size() <= kUnwatched) return Convergent(exponents);
  const size_t half = exponents.size() / 2;
  const Matrix left = Convergent(exponents.first(half), work);
  work.Pulse(8 * exponents.size());
  return left * Convergent(exponents.subspan(half), work);
}

// The exponents of a path from infinity to g(oo): all those of g but the last.
std::vector<Integer> PathOf(const Matrix& g, Work& work) {
  std::vector<Integer> exponents;
  if (g.c == 0) return exponents;
  // [a0; a1, a2, ...] = T^a0 S T^-a1 S T^a2 ... (oo), and
  // [.., x, 1, y, ..] = [.., x + 1, -y - 1, -..].
  const std::vector<Integer> quotients = ContinuedFraction(g.a * g.c.sign(), Abs(g.c), work);
  exponents.reserve(quotients.size() + 1);
  int sign = 1;
  for (size_t i = 0; i < quotients.size(); ++i) {
    if (i > 0 && quotients[i] == 1) {
      exponents.back() -= sign;
      exponents.push_back((quotients[++i] + 1) * -sign);
    } else {
      exponents.push_back(quotients[i] * sign);
      sign = -sign;
    }
  }
  return exponents;
}

}  // namespace

Syllables ToSyllables(const Matrix& g) {
  Work unwatched(Limits{.memory_bytes = UINT64_MAX});
  return ToSyllables(g, unwatched);
}

Matrix ToMatrix(const Syllables& word) {
  Work unwatched;
  return ToMatrix(word, unwatched);
}

Syllables ToSyllables(const Matrix& g, Work& work) {
  Syllables word = {false, PathOf(g, work)};
  const Matrix rest = Convergent(word.exponents, work).Inverse() * g;  // It fixes infinity.
  word.negated = rest.a < 0;
  word.exponents.push_back(rest.a * rest.b);
  return word;
}

Matrix ToMatrix(const Syllables& word, Work& work) {
  const std::span<const Integer> k = word.exponents;
  const Matrix g = Convergent(k.first(k.size() - 1), work) * Matrix::T(k.back());
  return word.negated ? -g : g;
}

const Syllables& SyllableList::Add(const Matrix& g, Work& work) {
  const Syllables& word = words_.emplace_back(ToSyllables(g, work));
  if (word.exponents.size() > 16) {
    long_syllables_ += word.exponents.size();
    work.RequireMemory(long_syllables_ * sizeof(Integer) / 2, "writing the elements as words");
  }
  return word;
}

}  // namespace modgroup
