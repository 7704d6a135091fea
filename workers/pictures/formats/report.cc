#include "workers/pictures/formats/report.h"

#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "core/cusps/cusps.h"
#include "core/polygon/polygon.h"
#include "workers/pictures/formats/svg.h"
#include "workers/pictures/polygon/marks.h"

namespace modgroup {
namespace {

// The build wraps each file in a string literal.
constexpr const char* kReportStyle =
#include "workers/pictures/formats/report.css.inc"
    ;
constexpr const char* kReportScript =
#include "workers/pictures/formats/report.js.inc"
    ;

std::string CuspText(const Fraction& cusp) { return cusp.is_infinity() ? "∞" : cusp.ToString(); }

void AppendInvariants(const Invariants& invariants, std::string& out) {
  const auto append = [&out](const char* term, const std::string& value) {
    absl::StrAppend(&out, "<div><dt>", term, "</dt><dd>", value, "</dd></div>\n");
  };
  out += "<dl>\n";
  append("index", invariants.curve ? invariants.index().ToString() : "∞");
  append("contains −I", invariants.contains_minus_one ? "yes" : "no");
  if (invariants.curve) {
    append("genus", invariants.curve->genus.ToString());
    append("cusps", invariants.curve->cusp_count.ToString());
    append("generalized level", invariants.curve->generalized_level.Abbreviated());
  }
  append("e<sub>2</sub>", invariants.e2.ToString());
  append("e<sub>3</sub>", invariants.e3.ToString());
  append("free rank", invariants.free_rank.ToString());
  out += "</dl>\n";
}

void AppendFigure(const Scene& scene, std::string& out) {
  absl::StrAppend(&out, "<figure>\n<figcaption><span>", EscapeMarkup(scene.title), R"(</span>
<button data-zoom="2" aria-label="Zoom in">+</button>
<button data-zoom="0.5" aria-label="Zoom out">−</button>
<button data-zoom="0">Reset</button></figcaption>
)",
                  ToInteractiveSvg(scene), "</figure>\n");
}

// The script reads what it shows of a side from this table.
void AppendSideTable(const Polygon& polygon, Work& work, std::string& out) {
  const auto ends = [&polygon](uint64_t i) {
    return absl::StrCat("(", i == 0 ? "∞" : CuspText(polygon.Vertex(i - 1)), ", ",
                        CuspText(polygon.Vertex(i)), ")");
  };
  out +=
      "<h2>Side pairings</h2>\n<table id=\"sides\">\n<thead><tr><th>side<th>label<th>partner"
      "<th>matrix taking the side to its partner</thead>\n";
  for (uint64_t i = 0; i < polygon.side_count(); ++i) {
    const Polygon::Side side = polygon.GetSide(i);
    const Matrix generator = polygon.Generator(side.generator);
    const std::string label = side.label == Polygon::kEven  ? "even"
                              : side.label == Polygon::kOdd ? "odd"
                                                            : std::to_string(side.label);
    const bool inverted = side.partner != i && !side.is_source;
    absl::StrAppendFormat(&out,
                          "<tr tabindex=\"0\" data-side=\"%d\" data-partner=\"%d\"><td>%s"
                          "<td style=\"color:#%06x\">%s<td>%s<td>%s\n",
                          i, side.partner, ends(i), ColourOf(side), label, ends(side.partner),
                          (inverted ? generator.Inverse() : generator).ToString());
    work.RequireMemory(2 * out.size(), "the report");  // It doubles as it grows.
    work.Pulse(100 + generator.bits());
  }
  out += "</table>\n";
}

void AppendCuspTable(const Subgroup& group, Work& work, std::string& out) {
  out += "<h2>Cusps</h2>\n<table id=\"cusps\">\n<thead><tr><th>cusp<th>width<th>regular</thead>\n";
  Cusps& cusps = CuspsOf(group, work);
  for (uint64_t i = 0, count = cusps.List(work); i < count; ++i) {
    const Cusp cusp = cusps.Get(i);
    absl::StrAppend(&out, "<tr><td>", CuspText(cusp.representative), "<td>", cusp.width.ToString(),
                    "<td>", cusp.regular ? "yes" : "no", "\n");
  }
  out += "</table>\n";
}

}  // namespace

std::string ToReport(const Subgroup& group, const std::string& name, std::span<const Scene> scenes,
                     bool shows_polygon, Work& work) {
  std::string out = absl::StrFormat(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>%1$s</title>
<style>
%2$s</style>
</head>
<body>
<h1>%1$s</h1>
)",
                                    EscapeMarkup(name), kReportStyle);
  AppendInvariants(group.GetInvariants(work), out);
  absl::StrAppend(&out, "<p class=\"hint\">",
                  shows_polygon ? "Point at a side to see its partner and matrix. " : "",
                  "Scroll over a picture to zoom, and drag to move.</p>\n");
  for (const Scene& scene : scenes) AppendFigure(scene, out);
  if (shows_polygon) {
    AppendSideTable(group.GetPolygon(work), work, out);
    AppendCuspTable(group, work, out);
  }
  absl::StrAppend(&out, "<output id=\"pairing\" hidden></output>\n<script>\n", kReportScript,
                  "</script>\n</body>\n</html>\n");
  return out;
}

}  // namespace modgroup
