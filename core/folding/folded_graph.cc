#include "core/folding/folded_graph.h"

#include "absl/container/flat_hash_set.h"
#include "core/base/prefetch.h"
#include "core/folding/coset_name.h"
#include "core/folding/folder.h"
#include "core/folding/free_factors.h"

namespace modgroup {
namespace {

// While the table is small, each generator is folded in before the next is read. After that they
// come in batches that grow by a constant factor, so that the marks move a few times in all, and
// yet a group that collapses early is noticed early.
void AddGenerators(std::span<const Matrix> generators, Folder& folder, Work& work) {
  constexpr uint64_t kSmallTable = 1 << 14;
  constexpr size_t kGrowth = 8;
  constexpr size_t kReadTogether = 64;
  std::vector<size_t> batch_ends;
  for (size_t end = generators.size(); end > 0; end /= kGrowth) batch_ends.push_back(end);
  SyllableList read;
  for (size_t i = 0; i < generators.size(); ++i, work.Advance()) {
    read.Add(generators[i], work);
    const bool ends_batch = i + 1 == batch_ends.back();
    if (ends_batch) batch_ends.pop_back();
    const bool settles = ends_batch || folder.size() < kSmallTable;
    if (!settles && read.words().size() < kReadTogether) continue;
    folder.Add(read.words());
    read.Clear();
    if (settles) folder.Settle();
  }
}

CuspTable Fold(std::span<const Matrix> generators, bool with_minus_one, Work& work) {
  work.Begin(Stage::kReduction, generators.size());
  Circuit no_words(0, work);
  Folder folder(no_words, work);
  uint64_t bits = 0;
  for (const Matrix& g : generators) bits += g.c.bits();
  folder.Reserve(bits);  // Each syllable takes more than a bit.
  if (with_minus_one) folder.AddMinusOne();
  AddGenerators(generators, folder, work);
  folder.Close();
  return folder.Tabulate();
}

}  // namespace

FoldedGraph::FoldedGraph(std::span<const Matrix> generators, bool with_minus_one, Work& work)
    : table_(Fold(generators, with_minus_one, work)), has_finite_index_(table_.IsComplete()) {}

bool FoldedGraph::Contains(const Matrix& g, Work& work) const {
  return NameOfCoset(table_, g, work) == CosetName();
}

Matrix FoldedGraph::Representative(const Matrix& g, Work& work) const {
  const CosetName name = NameOfCoset(table_, g, work);
  const Matrix element = table_.ElementOf(name.site) * name.rest;
  work.Pulse(element.bits());
  return table_.contains_minus_one ? element.Positive() : element;
}

Invariants FoldedGraph::GetInvariants(Work& work) const {
  Invariants invariants = CountFreeFactors(table_, work);
  if (!has_finite_index_) return invariants;
  absl::flat_hash_set<int64_t> widths;
  uint32_t irregular = 0;
  Integer level = 1;
  for (const CuspTable::Cusp& cusp : table_.cusps) {
    if (widths.insert(cusp.width.small()).second) level = Lcm(level, cusp.width);
    irregular += cusp.irregular ? 1 : 0;
    work.Pulse();
  }
  invariants.curve = {table_.marks.size(), 0, table_.cusps.size(), irregular, level};
  invariants.DeriveGenus();
  return invariants;
}

std::vector<Matrix> FoldedGraph::IndependentGenerators(Work& work) const {
  return GeneratorsOfFreeFactors(table_, work);
}

CosetGraph FoldedGraph::ToCosetGraph(Work& work) const {
  work.RequireCosets(table_.marks.size(), sizeof(CosetGraph::Row), "the coset table");
  constexpr uint32_t kLead = 32;
  // The edges are the marks, but H changes places with the first.
  const uint32_t base = table_.MarkAt({});
  const auto edge = [base](uint32_t mark) { return mark == base ? 0 : mark == 0 ? base : mark; };
  std::vector<CosetGraph::Row> rows(table_.marks.size());
  for (uint32_t mark = 0; mark < rows.size(); ++mark, work.Pulse()) {
    if (mark + kLead < rows.size()) FetchEarly(&table_.marks[table_.marks[mark + kLead].partner]);
    const uint32_t partner = table_.marks[mark].partner;
    const bool negated = table_.marks[mark].negated;
    rows[edge(mark)] = {Coset(edge(partner), negated),
                        Coset(edge(table_.Next(partner)), negated != table_.StepNegates(partner))};
  }
  return {std::move(rows), table_.contains_minus_one};
}

}  // namespace modgroup
