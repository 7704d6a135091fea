// Plot: one figure of a group, in one format.
#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "core/base/errors.h"
#include "workers/notation/print.h"
#include "workers/operations/operations.h"
#include "workers/pictures/formats/dot.h"
#include "workers/pictures/formats/report.h"
#include "workers/pictures/formats/svg.h"
#include "workers/pictures/formats/tikz.h"
#include "workers/pictures/graph/figure.h"
#include "workers/pictures/lattice/figure.h"
#include "workers/pictures/polygon/figure.h"

namespace modgroup {
namespace {

bool ShowsPolygon(const v1::Plot& request) {
  return request.figure() != v1::FIGURE_GRAPH && request.figure() != v1::FIGURE_LATTICE;
}

absl::Status CheckPlotOptions(const v1::Plot& request) {
  if (!v1::Figure_IsValid(request.figure()) || !v1::PictureFormat_IsValid(request.format())) {
    return BadInput("MALFORMED_VALUE",
                    "the figure or its format is not one that this version knows");
  }
  if (ShowsPolygon(request) && request.format() == v1::PICTURE_FORMAT_DOT) {
    return BadInput("CONFLICTING_OPTIONS",
                    "DOT describes the graph and the lattice; a polygon needs SVG, TikZ or HTML");
  }
  if (!ShowsPolygon(request) && request.tessellation()) {
    return BadInput("CONFLICTING_OPTIONS", "only the polygon and the disc have a tessellation");
  }
  return absl::OkStatus();
}

constexpr size_t kLongestTitle = 80;

// False if the notation would surely be too long for a title, and so is not worth writing.
bool MayFitTitle(const Subgroup& group, Work& work) {
  if (group.name() != nullptr) return true;
  const std::vector<Matrix>* generators = group.given_generators();
  if (generators == nullptr) return group.GetInvariants(work).index() < kLongestTitle;
  const auto is_short = [](const Matrix& g) { return g.bits() < 4 * kLongestTitle; };
  return generators->size() < kLongestTitle && std::ranges::all_of(*generators, is_short);
}

std::string TitleOf(const Subgroup& group, Work& work) {
  if (MayFitTitle(group, work)) {
    if (std::string notation = Notation(group, work); notation.size() <= kLongestTitle)
      return notation;
  }
  const Invariants& invariants = group.GetInvariants(work);
  return invariants.curve ? "a group of index " + invariants.index().Abbreviated()
                          : "a group of infinite index";
}

CosetDiagram GraphToPlot(const Subgroup& group, bool as_dot, Work& work) {
  return DiagramOf(group, as_dot ? kMostDotCosets : kMostDrawnCosets, work);
}

LatticeDiagram LatticeToPlot(const Subgroup& group, bool as_dot, Work& work) {
  const uint32_t most = as_dot ? kMostDotSupergroups : kMostDrawnSupergroups;
  if (const NamedGroup* name = group.name()) {
    if (const auto lattice = LatticeAboveName(*name, work, most)) return DiagramOf(*lattice, work);
  }
  return DiagramOf(LatticeAbove(group.GetGraph(work), work, most), work);
}

// The figure that is asked for. A report on the polygon also has its other view.
absl::StatusOr<std::vector<Scene>> ScenesOf(const v1::Plot& request, const Subgroup& group,
                                            Work& work) {
  std::vector<Scene> scenes;
  const auto add = [&](Scene scene, const char* before, const char* after) {
    scene.title = absl::StrCat(before, TitleOf(group, work), after);
    scenes.push_back(std::move(scene));
  };
  if (request.figure() == v1::FIGURE_GRAPH) {
    add(DrawGraph(GraphToPlot(group, false, work), work),
        group.HasFiniteIndex(work) ? "The coset graph of " : "The core of the coset graph of ", "");
    return scenes;
  }
  if (request.figure() == v1::FIGURE_LATTICE) {
    add(DrawLattice(LatticeToPlot(group, false, work), work), "The supergroups of ", "");
    return scenes;
  }
  const Integer& tiles = group.GetInvariants(work).curve->projective_index;
  if (tiles > kMostDrawnTiles) {
    return OverLimit("the group has projective index ", tiles.Abbreviated(), ", over the limit of ",
                     kMostDrawnTiles, " for a picture of its polygon");
  }
  const auto add_polygon = [&](bool disc) {
    const uint64_t bytes_per_tile = request.tessellation() ? 1536 : 768;  // As shapes and as text.
    work.RequireMemory(tiles * bytes_per_tile * (scenes.size() + 1), "the picture of the polygon");
    add(DrawPolygon(group.GetPolygon(work), {disc, request.tessellation()}, work),
        "The special polygon of ", disc ? " in the disc" : " in the upper half-plane");
  };
  add_polygon(request.figure() == v1::FIGURE_DISC);
  if (request.format() == v1::PICTURE_FORMAT_HTML) add_polygon(request.figure() != v1::FIGURE_DISC);
  return scenes;
}

struct Document {
  const char* media_type;
  std::string text;
};

absl::StatusOr<Document> DocumentOf(const v1::Plot& request, const Subgroup& group, Work& work) {
  if (request.format() == v1::PICTURE_FORMAT_DOT) {
    return Document{"text/vnd.graphviz", request.figure() == v1::FIGURE_GRAPH
                                             ? ToDot(GraphToPlot(group, true, work))
                                             : ToDot(LatticeToPlot(group, true, work))};
  }
  ASSIGN_OR_RETURN(const std::vector<Scene> scenes, ScenesOf(request, group, work));
  if (request.format() == v1::PICTURE_FORMAT_HTML) {
    return Document{"text/html",
                    ToReport(group, TitleOf(group, work), scenes, ShowsPolygon(request), work)};
  }
  if (request.format() == v1::PICTURE_FORMAT_TIKZ) return Document{"text/x-tex", ToTikz(scenes[0])};
  return Document{"image/svg+xml", ToSvg(scenes[0])};
}

}  // namespace

absl::Status Answer(const v1::Plot& request, Context context, Work& work, Output& out) {
  RETURN_IF_ERROR(CheckPlotOptions(request));
  ASSIGN_OR_RETURN(const Subgroup group, context.Read(request.group(), work));
  if (request.figure() != v1::FIGURE_GRAPH && !group.HasFiniteIndex(work)) {
    return NeedsFiniteIndex("every figure but the graph");
  }
  ASSIGN_OR_RETURN(Document document, DocumentOf(request, group, work));
  out.part().mutable_plot()->set_media_type(document.media_type);
  out.part().mutable_plot()->set_document(std::move(document.text));
  return absl::OkStatus();
}

}  // namespace modgroup
