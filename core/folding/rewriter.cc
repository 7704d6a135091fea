#include "core/folding/rewriter.h"

#include <algorithm>

#include "core/words/finite_order.h"

namespace modgroup {

Rewriter::Rewriter(std::span<const Matrix> generators, bool up_to_sign, Work& work)
    : work_(work),
      up_to_sign_(up_to_sign),
      circuit_(generators.size(), work),
      folder_(circuit_, work) {
  work.RequireMemory(Integer(generators.size()) * 4 * sizeof(Matrix), "keeping track of words");
  work.Begin(Stage::kReduction, generators.size());
  given_[Matrix()] = Term();
  // The first account of a fact is the one that stays, so the short generators go first.
  std::vector<std::pair<uint64_t, uint32_t>> by_size;
  for (uint32_t k = 0; k < generators.size(); ++k, work.Pulse()) {
    const Term name = circuit_.Generator(k);
    circuit_.SetOrder(k, FiniteOrder(generators[k], up_to_sign));
    if (const int order = FiniteOrder(generators[k], false); order > 0 && order % 2 == 0) {
      folder_.AddMinusOne(circuit_.Power(name, order / 2));
    }
    given_.try_emplace(Key(generators[k]), name);
    by_size.emplace_back(generators[k].bits(), k);
  }
  std::ranges::sort(by_size);
  for (const auto& [bits, k] : by_size) {
    folder_.Add(ToSyllables(generators[k], work), circuit_.Generator(k));
    folder_.Settle();
    work.Advance();
  }
  folder_.Close();
}

std::optional<Term> Rewriter::Express(const Matrix& g) {
  if (const auto found = given_.find(Key(g)); found != given_.end()) return found->second;
  if (const auto found = given_.find(Key(g.Inverse())); found != given_.end()) {
    return found->second.Inverse();
  }
  return folder_.Express(ToSyllables(g, work_), up_to_sign_);
}

std::optional<Program> Rewriter::Write(const Matrix& g) {
  const std::optional<Term> term = Express(g);
  return term ? std::optional(circuit_.Extract(*term)) : std::nullopt;
}

Programs Rewriter::WriteMembers(std::span<const Matrix> members) {
  std::vector<Term> terms;
  terms.reserve(members.size());
  for (const Matrix& g : members) terms.push_back(Express(g).value());
  return circuit_.Extract(terms);
}

}  // namespace modgroup
