// Census: a count by formula, or a search in pieces.
#include <memory>
#include <utility>

#include "core/base/errors.h"
#include "core/census/count.h"
#include "core/census/pieces.h"
#include "core/census/search.h"
#include "workers/messages/values.h"
#include "workers/operations/census_notation.h"
#include "workers/operations/operations.h"

namespace modgroup {
namespace {

// A piece that lists writes about 2 MiB. One that writes little or nothing can search more.
constexpr uint64_t kClassesPerListingPiece = 1 << 14;
constexpr uint64_t kClassesPerCountingPiece = 1 << 17;

void WriteCensusTotals(const CensusTotals& totals, Output& out) {
  Set(out.part().mutable_census()->mutable_class_count(), totals.classes);
  Set(out.part().mutable_census()->mutable_subgroup_count(), totals.subgroups);
}

class CensusByFormula final : public Plan {
 public:
  explicit CensusByFormula(const CensusFilter& filter) : filter_(filter) {}

  uint64_t size() const override { return 1; }
  absl::Status Run(uint64_t /*piece*/, Work& work, Output& out, Tally& /*tally*/) const override {
    ASSIGN_OR_RETURN(const CensusTotals totals, CountByFormula(filter_.min_index, filter_.max_index,
                                                               filter_.torsion_free, work));
    WriteCensusTotals(totals, out);
    return absl::OkStatus();
  }

 private:
  CensusFilter filter_;
};

class CensusBySearch final : public Plan {
 public:
  CensusBySearch(SearchTree tree, CensusPieces pieces, bool lists)
      : tree_(std::move(tree)), pieces_(std::move(pieces)), lists_(lists) {}

  uint64_t size() const override { return pieces_.size(); }
  Stage stage() const override { return Stage::kSearch; }

  absl::Status Run(uint64_t piece, Work& work, Output& out, Tally& tally) const override {
    // A list that is asked for is present, even if it is empty.
    if (lists_ && piece == 0) out.part().mutable_census()->mutable_groups();
    uint64_t classes = 0, subgroups = 0;
    ClassNotation notation;
    SearchClasses(tree_, pieces_[piece], work, [&](const ConjugacyClass& found) {
      ++classes;
      subgroups += found.conjugate_count;
      if (lists_) List(found, notation, out);
    });
    tally = {classes, subgroups};
    return absl::OkStatus();
  }

  void Finish(const Tally& sum, Output& out) const override {
    WriteCensusTotals({sum.at(0), sum.at(1)}, out);
  }

 private:
  static void List(const ConjugacyClass& found, ClassNotation& notation, Output& out) {
    constexpr uint64_t kBytesBesideNotation = 18;
    v1::CensusClass* item = out.part().mutable_census()->mutable_groups()->add_items();
    notation.Write(found, *item->mutable_notation());
    item->set_index(found.index);
    item->set_genus(found.genus);
    item->set_cusp_count(found.cusp_count);
    item->set_e2(found.e2);
    item->set_e3(found.e3);
    item->set_conjugate_count(found.conjugate_count);
    out.Wrote(item->notation().size() + kBytesBesideNotation);
  }

  SearchTree tree_;
  CensusPieces pieces_;
  bool lists_;
};

absl::StatusOr<CensusFilter> ReadCensusFilter(const v1::Census& request) {
  CensusFilter filter;
  filter.min_index = request.min_index();
  filter.max_index = request.has_max_index() ? request.max_index() : request.min_index();
  if (filter.min_index == 0) return BadInput("OUT_OF_RANGE", "the index must be at least 1");
  if (filter.max_index < filter.min_index) {
    return BadInput("OUT_OF_RANGE", "the greatest index, ", filter.max_index,
                    ", is below the least, ", filter.min_index);
  }
  if (request.has_genus()) filter.genus = request.genus();
  if (request.has_congruence()) filter.congruence = request.congruence();
  filter.torsion_free = request.torsion_free();
  return filter;
}

}  // namespace

PlanOrError MakePlan(const v1::Census& request, Context /*context*/, Work& work) {
  ASSIGN_OR_RETURN(const CensusFilter filter, ReadCensusFilter(request));
  const bool lists = !request.count_only();
  if (!lists && !filter.genus.has_value() && !filter.congruence.has_value()) {
    return std::make_unique<CensusByFormula>(filter);
  }
  work.Begin(Stage::kSearch);
  ASSIGN_OR_RETURN(SearchTree tree, SearchTree::Make(filter));
  const bool writes_much = lists && filter.congruence != true;
  ASSIGN_OR_RETURN(
      CensusPieces pieces,
      CensusPieces::Cut(tree, writes_much ? kClassesPerListingPiece : kClassesPerCountingPiece,
                        work));
  return std::make_unique<CensusBySearch>(std::move(tree), std::move(pieces), lists);
}

}  // namespace modgroup
