#include "core/folding/free_factors.h"

#include <algorithm>

#include "core/matrix/syllables.h"

namespace modgroup {
namespace {

class FactorSearch {
 public:
  FactorSearch(const CuspTable& table, Work& work) : table_(table), work_(work) {}

  std::vector<Matrix> Run() && {
    const CuspTable::Cusp& base = table_.cusps.front();
    if (base.begin == base.end) {
      if (base.width != 0) Emit(Matrix::T(base.width), base.irregular);
    } else {
      Search(std::min_element(&table_.marks[base.begin], &table_.marks[base.end - 1] + 1,
                              [](auto& x, auto& y) { return Abs(x.offset) < Abs(y.offset); }) -
             table_.marks.data());
    }
    if (table_.contains_minus_one && !has_torsion_) generators_.push_back(Matrix::MinusOne());
    return std::move(generators_);
  }

 private:
  // The tree's path to a mark: that to `from` and then S, if there is one; then T^exponent.
  struct Path {
    Integer exponent = 0;
    uint32_t from = CuspTable::kNoMark;
    bool negated = false;  // Whether it leads to the negative of the mark.
  };
  struct Visit {
    Path path;
    bool reached = false, edge_used = false, step_used = false;
  };

  void Search(uint32_t root) {
    work_.RequireMemory(Integer(table_.marks.size()) * (sizeof(Visit) + 4), "the spanning tree");
    visits_.resize(table_.marks.size());
    Reach(root, {table_.marks[root].offset});
    for (size_t i = 0; i < queue_.size(); ++i, work_.Pulse()) {
      const uint32_t mark = queue_[i], next = table_.Next(mark), previous = table_.Previous(mark);
      const Path& path = visits_[mark].path;
      if (table_.HasOrder2(mark)) EmitElliptic(path, Matrix::S());
      if (table_.HasOrder3(mark)) EmitElliptic(path, Matrix::S() * Matrix::T(-1));
      if (TakeStep(mark)) {
        Reach(next, {path.exponent + table_.Step(mark), path.from,
                     path.negated != table_.StepNegates(mark)});
      }
      if (TakeStep(previous)) {
        Reach(previous, {path.exponent - table_.Step(previous), path.from,
                         path.negated != table_.StepNegates(previous)});
      }
      if (const uint32_t partner = table_.marks[mark].partner;
          partner != mark && !visits_[partner].edge_used) {
        visits_[mark].edge_used = true;
        Reach(partner, {0, mark, path.negated != table_.marks[mark].negated});
      }
    }
  }

  // Takes the step after `mark`, unless it is taken, or is the last corner of its triangle.
  bool TakeStep(uint32_t mark) {
    const Integer step = table_.Step(mark);
    if (step == 0 || visits_[mark].step_used) return false;
    if (step == 1) {
      const uint32_t second = table_.marks[table_.Next(mark)].partner;
      const uint32_t third = table_.marks[table_.Next(second)].partner;
      if (second == mark || (visits_[second].step_used && visits_[third].step_used)) return false;
    }
    visits_[mark].step_used = true;
    return true;
  }

  // The first path to a mark is the tree's. Each later one closes a loop.
  void Reach(uint32_t mark, Path path) {
    Visit& visit = visits_[mark];
    if (visit.reached) {
      Emit(Evaluate(path) * Evaluate(visit.path).Inverse(), path.negated != visit.path.negated);
    } else {
      visit.path = std::move(path);
      visit.reached = true;
      queue_.push_back(mark);
    }
  }

  Matrix Evaluate(const Path& path) const {
    Syllables word = {false, {path.exponent}};
    for (uint32_t mark = path.from; mark != CuspTable::kNoMark; mark = visits_[mark].path.from) {
      word.exponents.push_back(visits_[mark].path.exponent);
    }
    work_.Pulse(word.exponents.size());
    std::ranges::reverse(word.exponents);
    return ToMatrix(word, work_);
  }

  void EmitElliptic(const Path& path, const Matrix& rotation) {
    const Matrix g = Evaluate(path);
    Emit(g * rotation * g.Inverse(), false);
    has_torsion_ = true;
  }

  // Where the sign is free, a rotation of order 6 is better than one of order 3: it gives -I.
  void Emit(const Matrix& g, bool negated) {
    bytes_ += 2 * sizeof(Matrix) + g.bits() / 2;
    work_.RequireMemory(bytes_, "the list of generators");
    work_.Pulse(g.bits());
    generators_.push_back((table_.contains_minus_one ? g.Trace() < 0 : negated) ? -g : g);
  }

  const CuspTable& table_;
  Work& work_;
  std::vector<Visit> visits_;
  std::vector<uint32_t> queue_;
  std::vector<Matrix> generators_;
  bool has_torsion_ = false;
  uint64_t bytes_ = 0;
};

}  // namespace

Invariants CountFreeFactors(const CuspTable& table, Work& work) {
  const int64_t marks = table.marks.size();
  int64_t e2 = 0, e3 = 0, steps = 0, corners = 0;
  for (uint32_t mark = 0; mark < marks; ++mark, work.Pulse()) {
    const Integer step = table.Step(mark);
    e2 += table.HasOrder2(mark) ? 1 : 0;
    e3 += table.HasOrder3(mark) ? 1 : 0;
    steps += step != 0 ? 1 : 0;
    corners += step == 1 ? 1 : 0;
  }
  const int64_t arcs = (marks - e2) / 2 + steps - e3 - (corners - e3) / 3;
  const int64_t rank = marks > 0 ? arcs - marks + 1 : table.cusps.front().width.sign();
  return {table.contains_minus_one, e2, e3, rank, std::nullopt};
}

std::vector<Matrix> GeneratorsOfFreeFactors(const CuspTable& table, Work& work) {
  return FactorSearch(table, work).Run();
}

}  // namespace modgroup
