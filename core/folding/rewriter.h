// Members of a group as words in its given generators.
#pragma once

#include <optional>
#include <span>

#include "absl/container/flat_hash_map.h"
#include "core/base/work.h"
#include "core/folding/folder.h"
#include "core/words/circuit.h"

namespace modgroup {

// A folding that keeps a term for each of its equations. A flat word can be exponentially long
// (Kirschmer and Leedham-Green, Example 3.7), but these programs have at most a few steps for each
// step of the folding. `work` must outlive it.
class Rewriter {
 public:
  // With `up_to_sign`, for the group with -I added, a word may have the value -g in place of g.
  Rewriter(std::span<const Matrix> generators, bool up_to_sign, Work& work);
  Rewriter(const Rewriter&) = delete;
  Rewriter& operator=(const Rewriter&) = delete;

  // A program with the value g, or nothing if g is not a member.
  std::optional<Program> Write(const Matrix& g);
  // The same for several members at once, with shared steps.
  Programs WriteMembers(std::span<const Matrix> members);

 private:
  std::optional<Term> Express(const Matrix& g);
  Matrix Key(const Matrix& g) const { return up_to_sign_ ? g.Positive() : g; }

  Work& work_;
  bool up_to_sign_;
  Circuit circuit_;
  Folder folder_;
  absl::flat_hash_map<Matrix, Term> given_;
};

}  // namespace modgroup
