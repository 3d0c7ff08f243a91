#include "occ_spatch/fill/removal/splice.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <BOPAlgo_BuilderFace.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box2d.hxx>
#include <Geom2d_Line.hxx>
#include <TopExp.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/fill/network/carrier.hpp"

namespace occ_spatch {
namespace {

// A pcurve is measured in so many steps, which miss its very peak by less than this factor.
constexpr int kPcurveProbes = 64;
constexpr double kProbeMargin = 1.5;
// The share of the tolerance that a pcurve aims for.
constexpr double kAccuracyShare = 1e-3;
// As a share of a period: enough to tell the two sides of a seam apart.
constexpr double kBeside = 1e-4;
// In parameters. Ends that are farther apart at one point of space lie on a pole.
constexpr double kLeastPoleWidth = 1e-3;

bool HaveOneSurface(const TopoDS_Face& a, const TopoDS_Face& b) {
  TopLoc_Location first;
  TopLoc_Location second;
  return BRep_Tool::Surface(a, first) == BRep_Tool::Surface(b, second) && first == second;
}

/// Gathers edges on the parameters of one face.
class SplicedOutline {
 public:
  SplicedOutline(const Splice& splice, double tolerance)
      : host_(splice.faces.front()),
        blank_(TopoDS::Face(host_.EmptyCopied().Oriented(TopAbs_FORWARD))),
        carrier_(host_),
        tolerance_(tolerance) {
    Bnd_Box2d box;
    for (const TopoDS_Face& face : splice.faces) {
      if (HaveOneSurface(face, host_)) BRepTools::AddUVBounds(face, box);
    }
    std::array<double, 4> b{};
    box.Get(b[0], b[1], b[2], b[3]);
    centre_ = {(b[0] + b[2]) / 2, (b[1] + b[3]) / 2};
  }

  void Keep(const TopoDS_Shape& edge) {
    edges_.push_back(TopoDS::Edge(edge.Composed(host_.Orientation())));
  }

  /// For an edge without a pcurve. One that comes twice is a seam.
  bool Lay(const TopoDS_Shape& given) {
    Keep(given);
    const TopoDS_Edge& edge = edges_.back();
    double first = 0;
    double last = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
    Handle(Geom2d_Curve) pcurve = carrier_.Pcurve(curve, first, last, kAccuracyShare * tolerance_);
    if (!pcurve) return false;
    const bool forward = edge.Orientation() == TopAbs_FORWARD;
    pcurve = InOwnPeriod(*pcurve, (first + last) / 2, forward);
    double error = 0;
    for (int k = 0; k <= kPcurveProbes; ++k) {
      const double t = first + (last - first) * k / kPcurveProbes;
      const gp_XY uv = pcurve->Value(t).XY();
      error = std::max(error, curve->Value(t).Distance(carrier_.Surface()->Value(uv.X(), uv.Y())));
    }
    if (!(error <= tolerance_ + BRep_Tool::Tolerance(edge))) return false;
    const int index = laid_.Add(edge);
    PutOnFace(edge, pcurve, kProbeMargin * error, blank_);
    if (index > Size(pcurves_)) {
      pcurves_.push_back(pcurve);
      return true;
    }
    const Handle(Geom2d_Curve)& twin = pcurves_[index - 1];
    BRep_Builder().UpdateEdge(TopoDS::Edge(edge.Oriented(TopAbs_FORWARD)), forward ? pcurve : twin,
                              forward ? twin : pcurve, blank_, 0);
    return true;
  }

  TopoDS_Face Face() {
    BridgePoles();
    NCollection_List<TopoDS_Shape> edges;
    for (const TopoDS_Edge& edge : edges_) edges.Append(edge);
    BOPAlgo_BuilderFace builder;
    builder.SetFace(blank_);
    builder.SetShapes(edges);
    builder.SetAvoidInternalShapes(true);
    builder.Perform();
    if (builder.HasErrors() || builder.Areas().Extent() != 1) return {};
    const TopoDS_Shape& face = builder.Areas().First();
    int used = 0;
    for (TopExp_Explorer it(face, TopAbs_EDGE); it.More(); it.Next()) ++used;
    if (used != Size(edges_) || !BRepCheck_Analyzer(face).IsValid()) return {};
    return TopoDS::Face(face.Oriented(host_.Orientation()));
  }

 private:
  /// Shifted so that the face, which lies on its left, is within half a period of its centre.
  Handle(Geom2d_Curve) InOwnPeriod(const Geom2d_Curve& pcurve, double middle, bool forward) const {
    gp_Pnt2d point;
    gp_Vec2d velocity;
    pcurve.D1(middle, point, velocity);
    const gp_XY left = gp_XY(-velocity.Y(), velocity.X()) / velocity.Magnitude();
    gp_XY shift;
    for (const int axis : {1, 2}) {
      const double period = carrier_.Period(axis);
      if (period == 0) continue;
      const gp_XY inside = point.XY() + (forward ? kBeside : -kBeside) * period * left;
      shift.SetCoord(axis, period * std::round((centre_ - inside).Coord(axis) / period));
    }
    return Handle(Geom2d_Curve)::DownCast(pcurve.Translated(gp_Vec2d(shift)));
  }

  gp_XY EndOf(const TopoDS_Edge& edge, bool last) const {
    gp_Pnt2d from;
    gp_Pnt2d to;
    BRep_Tool::UVPoints(edge, blank_, from, to);
    return (last == (edge.Orientation() == TopAbs_FORWARD) ? to : from).XY();
  }

  /// Adds a degenerate edge where just two edges meet at a pole of the surface.
  void BridgePoles() {
    ShapeIndex vertices;
    std::map<int, std::array<std::vector<gp_XY>, 2>> ends;
    for (const TopoDS_Edge& edge : edges_) {
      ends[vertices.Add(TopExp::LastVertex(edge, true))][0].push_back(EndOf(edge, true));
      ends[vertices.Add(TopExp::FirstVertex(edge, true))][1].push_back(EndOf(edge, false));
    }
    for (const auto& [index, places] : ends) {
      if (Size(places[0]) != 1 || Size(places[1]) != 1) continue;
      const TopoDS_Vertex& vertex = TopoDS::Vertex(vertices(index));
      const gp_XY from = places[0][0];
      const gp_XY way = places[1][0] - from;
      if (way.Modulus() < kLeastPoleWidth) continue;
      const Jet middle = carrier_.At(from + way / 2);
      if ((way.X() * middle.du + way.Y() * middle.dv).Modulus() > kConfusion) continue;
      const TopoDS_Edge& edge = edges_.emplace_back(MakeEdge(nullptr, vertex, vertex));
      BRep_Builder().UpdateEdge(edge, new Geom2d_Line(gp_Pnt2d(from), gp_Dir2d(way)), blank_, 0);
      BRep_Builder().Range(edge, 0, way.Modulus());
    }
  }

  TopoDS_Face host_;
  TopoDS_Face blank_;
  Carrier carrier_;
  double tolerance_;
  gp_XY centre_;
  std::vector<TopoDS_Edge> edges_;  // As the blank uses them.
  ShapeIndex laid_;
  std::vector<Handle(Geom2d_Curve)> pcurves_;  // Of those.
};

}  // namespace

TopoDS_Face Spliced(const Splice& splice, const ShapeIndex& dropped, double tolerance) {
  SplicedOutline outline(splice, tolerance);
  for (const TopoDS_Face& face : splice.faces) {
    const bool shared = HaveOneSurface(face, splice.faces.front());
    for (TopExp_Explorer it(face, TopAbs_EDGE); it.More(); it.Next()) {
      if (dropped.Contains(it.Current())) continue;
      if (shared) {
        outline.Keep(it.Current());
      } else if (!BRep_Tool::Degenerated(TopoDS::Edge(it.Current())) &&
                 !outline.Lay(it.Current())) {
        return {};
      }
    }
  }
  for (const TopoDS_Edge& edge : splice.added) {
    if (!outline.Lay(edge)) return {};
  }
  return outline.Face();
}

}  // namespace occ_spatch
