#include "core/base/factor.h"

#include <array>
#include <map>
#include <optional>

#include "absl/cleanup/cleanup.h"
#include "core/base/errors.h"

#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/ulong_extras.h>

namespace modgroup {
namespace {

// A proper divisor of a composite that is no perfect power. FLINT's own fmpz_factor cannot be
// interrupted and writes a file, so this runs its elliptic curves one at a time.
std::optional<Integer> ProperDivisor(const Integer& n, Work& work) {
  flint_rand_t random;
  flint_randinit(random);
  const absl::Cleanup clear = [&random] { flint_randclear(random); };
  // Each bound on the primes of the first phase, with the number of curves to try.
  constexpr std::array<std::pair<int, int>, 4> kRounds = {
      {{200, 30}, {2000, 50}, {11000, 100}, {50000, 200}}};
  uint64_t all_curves = 0;
  for (const auto& [bound, curves] : kRounds) all_curves += curves;
  const Work::Interlude factoring(work, Stage::kPreprocessing, all_curves);
  for (const auto& [bound, curves] : kRounds) {
    for (int curve = 0; curve < curves; ++curve, work.Advance()) {
      work.Report();
      Integer divisor;
      const int found = fmpz_factor_ecm(divisor.raw(), 1, bound, 100 * bound, random, n.raw());
      if (found != 0 && divisor > 1 && divisor < n && Mod(n, divisor) == 0) return divisor;
    }
  }
  return std::nullopt;
}

// n >= 2^64 as a power with a prime exponent, if it is one. FLINT's search cannot be interrupted.
std::optional<std::pair<Integer, uint64_t>> AsPower(const Integer& n, Work& work) {
  if (mpz_perfect_power_p(COEFF_TO_PTR(*n.raw())) == 0) return std::nullopt;
  for (uint64_t exponent = 2;; exponent = n_nextprime(exponent, /*proved=*/1)) {
    work.Report();
    Integer root;
    fmpz_root(root.raw(), n.raw(), exponent);
    if (Pow(root, exponent) == n) return std::pair(root, exponent);
  }
}

// Adds the factors of n^multiplicity, where n > 1 has no small ones.
void Split(const Integer& n, uint64_t multiplicity, std::map<Integer, uint64_t>& primes,
           Work& work) {
  constexpr uint64_t kMostBits = 1000;
  if (const std::optional<uint64_t> word = n.ToUint64()) {
    n_factor_t factors;
    n_factor_init(&factors);
    n_factor(&factors, *word, /*proved=*/1);
    for (int i = 0; i < factors.num; ++i) primes[factors.p[i]] += multiplicity * factors.exp[i];
    return;
  }
  if (const auto power = AsPower(n, work)) {
    return Split(power->first, multiplicity * power->second, primes, work);
  }
  if (n.bits() <= kMostBits) {
    if (fmpz_is_prime(n.raw()) == 1) {
      primes[n] += multiplicity;
      return;
    }
    if (const std::optional<Integer> divisor = ProperDivisor(n, work)) {
      Split(*divisor, multiplicity, primes, work);
      return Split(FloorDiv(n, *divisor), multiplicity, primes, work);
    }
  }
  Work::Stop(OverLimit("factoring ", n.Abbreviated(),
                       " is over the limit of factors of 25 digits in numbers of 300 digits"));
}

// A job asks for the factors of its level several times, and finding them can take seconds.
std::map<Integer, uint64_t> LargeFactors(const Integer& n, Work& work) {
  thread_local Integer last;
  thread_local std::map<Integer, uint64_t> last_primes;
  if (n != last) {
    std::map<Integer, uint64_t> primes;
    Split(n, 1, primes, work);
    last_primes = std::move(primes);
    last = n;
  }
  return last_primes;
}

}  // namespace

std::vector<PrimePower> Factor(const Integer& n, Work& work) {
  std::map<Integer, uint64_t> primes;
  Integer rest = n;
  for (uint64_t p = 2; p < 1 << 16; p += p == 2 ? 1 : 2) {
    if (rest < p * p) {  // Most levels end here, before FLINT has made its table of primes.
      if (rest > 1) primes[std::exchange(rest, 1)] = 1;
      break;
    }
    work.Pulse(rest.bits() / 64);
    if (rest.Residue(p) == 0) primes[p] = fmpz_remove(rest.raw(), rest.raw(), Integer(p).raw());
  }
  if (rest > 1) primes.merge(LargeFactors(rest, work));
  std::vector<PrimePower> factors;
  factors.reserve(primes.size());
  for (const auto& [prime, exponent] : primes) factors.push_back({prime, exponent});
  return factors;
}

}  // namespace modgroup
