#include "occ_spatch/topology/folded_faces.hpp"

#include <algorithm>
#include <cmath>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Surface.hxx>

namespace occ_spatch {
namespace {

// A shorter edge, in widths, is a point rather than a fold.
constexpr double kLeastFold = 20;
// The share of a face's range of parameters within which an edge is on its boundary.
constexpr double kOnBoundary = 1e-6;

bool IsFolded(const Border& border, double width) {
  const Span span = border.Whole();
  if ((border.Point(span.from) - border.Point(span.to)).Modulus() > width ||
      border.Length(span) < kLeastFold * width)
    return false;
  const Span back{border.At(span, 0.5), span.to};
  const auto returns = [&](double share) {
    return border.Nearest(border.Point(border.At(span, share)), back).distance <= width;
  };
  return returns(0.1) && returns(0.25) && returns(0.4);
}

/// The parameter at which an edge is furthest from its start, by ternary search about its middle.
double TurningPoint(const Border& border) {
  const Span span = border.Whole();
  const gp_XYZ start = border.Point(span.from);
  Span near{border.At(span, 0.4), border.At(span, 0.6)};
  while (near.to - near.from > 1e-9 * (span.to - span.from)) {
    const double third = (near.to - near.from) / 3;
    if ((border.Point(near.from + third) - start).Modulus() <
        (border.Point(near.to - third) - start).Modulus()) {
      near.from += third;
    } else {
      near.to -= third;
    }
  }
  return near.from;
}

gp_XY PlaceOn(const TopoDS_Face& face, const TopoDS_Edge& edge, double share) {
  Span span;
  const Handle(Geom2d_Curve) pcurve = BRep_Tool::CurveOnSurface(edge, face, span.from, span.to);
  return pcurve ? pcurve->Value(span.from + share * (span.to - span.from)).XY() : gp_XY();
}

/// None unless the face is a whole rectangle of parameters.
std::vector<TopoDS_Face> Halves(const TopoDS_Face& face, const Border& fold, double width) {
  gp_XY low;
  gp_XY high;
  BRepTools::UVBounds(face, low.ChangeCoord(1), high.ChangeCoord(1), low.ChangeCoord(2),
                      high.ChangeCoord(2));
  const auto is_on_boundary = [&](const gp_XY& uv, int axis) {
    return std::min(uv.Coord(axis) - low.Coord(axis), high.Coord(axis) - uv.Coord(axis)) <=
           kOnBoundary * (high - low).Coord(axis);
  };
  for (const TopoDS_Shape& edge : PartsOf(face, TopAbs_EDGE)) {
    const gp_XY uv = PlaceOn(face, TopoDS::Edge(edge), 0.5);
    if (!is_on_boundary(uv, 1) && !is_on_boundary(uv, 2)) return {};
  }
  const Span span = fold.Whole();
  const gp_XY turn =
      PlaceOn(face, fold.Edge(), (TurningPoint(fold) - span.from) / (span.to - span.from));
  const int axis = is_on_boundary(turn, 1) ? 2 : 1;
  if (is_on_boundary(turn, axis)) return {};
  std::vector<TopoDS_Face> halves;
  for (const bool first : {true, false}) {
    gp_XY from = low;
    gp_XY to = high;
    (first ? to : from).SetCoord(axis, turn.Coord(axis));
    const auto surface = Handle(Geom_Surface)::DownCast(BRep_Tool::Surface(face)->Copy());
    const BRepBuilderAPI_MakeFace half(surface, from.X(), to.X(), from.Y(), to.Y(), width);
    if (!half.IsDone()) return {};
    halves.push_back(TopoDS::Face(half.Face().Oriented(face.Orientation())));
  }
  return halves;
}

}  // namespace

std::map<int, std::vector<TopoDS_Face>> HalvesOfFoldedFaces(const SewingPlan& plan, double width) {
  const std::vector<bool> loose = plan.LooseFaces();
  std::map<int, std::vector<TopoDS_Face>> found;
  for (const Border& border : plan.Borders()) {
    if (!loose[border.Face()] || found.count(border.Face()) > 0 || !IsFolded(border, width))
      continue;
    std::vector<TopoDS_Face> halves = Halves(plan.Faces()[border.Face()], border, width);
    if (!halves.empty()) found[border.Face()] = std::move(halves);
  }
  return found;
}

}  // namespace occ_spatch
