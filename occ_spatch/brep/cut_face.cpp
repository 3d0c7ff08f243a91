#include "occ_spatch/brep/cut_face.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include <BOPAlgo_BuilderFace.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Line.hxx>
#include <TopExp.hxx>
#include <gp_Lin2d.hxx>

#include "occ_spatch/base/bisect.hpp"
#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/face_measures.hpp"
#include "occ_spatch/brep/faces.hpp"

namespace occ_spatch {
namespace {

// The steps along an edge between which a crossing is sought.
constexpr int kCrossingSteps = 128;
// The two sides of a seam cross the line at one parameter, up to this share of the edge.
constexpr double kSameCrossing = 1e-4;
// The share by which the area of the pieces may differ from the face's.
constexpr double kCutAreaShare = 1e-4;

class FaceCutter {
 public:
  FaceCutter(const TopoDS_Face& face, int axis, double place)
      : face_(face),
        axis_(axis),
        place_(place),
        surface_(BRep_Tool::Surface(face)),
        line_(axis == 1 ? surface_->UIso(place) : surface_->VIso(place)) {
    for (TopExp_Explorer it(face, TopAbs_EDGE); it.More(); it.Next())
      FindCrossings(TopoDS::Edge(it.Current()));
    for (int e = 1; e <= edges_.Extent(); ++e) parts_.push_back(PartsOfEdge(e));
  }

  /// There are none if the line misses the face.
  std::vector<TopoDS_Face> Pieces() {
    if (crossings_.empty() || crossings_.size() % 2 == 1) return {};
    NCollection_List<TopoDS_Shape> bounds;
    for (TopExp_Explorer it(face_, TopAbs_EDGE); it.More(); it.Next()) {
      for (const TopoDS_Shape& part : parts_[edges_.FindIndex(it.Current()) - 1])
        bounds.Append(part.Oriented(it.Current().Orientation()));
    }
    // The line enters the face and leaves it in turn.
    for (auto entry = crossings_.begin(); entry != crossings_.end(); std::advance(entry, 2)) {
      const TopoDS_Edge edge = EdgeBetween(*entry, *std::next(entry));
      bounds.Append(edge);
      bounds.Append(edge.Reversed());
    }
    BOPAlgo_BuilderFace builder;
    builder.SetFace(face_);
    builder.SetShapes(bounds);
    builder.Perform();
    return FacesOf(MakeCompound({builder.Areas().begin(), builder.Areas().end()}));
  }

  void RecordEdges(BRepTools_ReShape& editor) const {
    for (int e = 1; e <= edges_.Extent(); ++e) {
      if (parts_[e - 1].size() > 1) editor.Replace(edges_(e), MakeCompound(parts_[e - 1]));
    }
  }

 private:
  using Stop = std::pair<const double, TopoDS_Vertex>;

  void FindCrossings(const TopoDS_Edge& use) {
    const int number = edges_.Add(use.Oriented(TopAbs_FORWARD));
    double first = 0;
    double last = 0;
    const Handle(Geom2d_Curve) pcurve = BRep_Tool::CurveOnSurface(use, face_, first, last);
    if (!pcurve || use.Orientation() > TopAbs_REVERSED) return;
    const auto is_beyond = [&](double t) { return pcurve->Value(t).Coord(axis_) > place_; };
    for (int k = 0; k < kCrossingSteps; ++k) {
      const double low = first + (last - first) * k / kCrossingSteps;
      const double high = first + (last - first) * (k + 1) / kCrossingSteps;
      const bool side = is_beyond(high);
      if (side == is_beyond(low)) continue;
      const double t = Bisect(low, high, [&](double at) { return is_beyond(at) == side; });
      const gp_Pnt2d uv = pcurve->Value(t);
      const TopoDS_Vertex vertex = VertexAt(number, t, kSameCrossing * (last - first));
      const double miss = BRep_Tool::Pnt(vertex).Distance(line_->Value(uv.Coord(3 - axis_)));
      BRep_Builder().UpdateVertex(vertex, miss + kConfusion);
      crossings_.emplace(uv.Coord(3 - axis_), vertex);
    }
  }

  TopoDS_Vertex VertexAt(int number, double t, double slack) {
    std::map<double, TopoDS_Vertex>& stops = stops_[number];
    if (const auto near = stops.lower_bound(t - slack);
        near != stops.end() && near->first < t + slack)
      return near->second;
    const TopoDS_Edge& edge = TopoDS::Edge(edges_(number));
    double first = 0;
    double last = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
    return stops[t] = curve ? MakeVertex(curve->Value(t), BRep_Tool::Tolerance(edge))
                            : TopExp::FirstVertex(edge);
  }

  std::vector<TopoDS_Shape> PartsOfEdge(int number) {
    const TopoDS_Edge& edge = TopoDS::Edge(edges_(number));
    std::map<double, TopoDS_Vertex>& stops = stops_[number];
    if (stops.empty()) return {edge};
    double first = 0;
    double last = 0;
    BRep_Tool::Range(edge, face_, first, last);
    stops[first] = TopExp::FirstVertex(edge);
    stops[last] = TopExp::LastVertex(edge);
    std::vector<TopoDS_Shape> parts;
    for (auto from = stops.begin(), to = std::next(from); to != stops.end(); ++from, ++to)
      parts.push_back(SplitEdge(edge, from->first, to->first, from->second, to->second));
    return parts;
  }

  TopoDS_Edge EdgeBetween(const Stop& from, const Stop& to) const {
    const gp_Lin2d along =
        axis_ == 1 ? gp_Lin2d({place_, 0}, gp::DY2d()) : gp_Lin2d({0, place_}, gp::DX2d());
    TopoDS_Edge whole;
    BRep_Builder().MakeEdge(whole, line_, kConfusion);
    BRep_Builder().UpdateEdge(whole, new Geom2d_Line(along), face_, kConfusion);
    return SplitEdge(whole, from.first, to.first, from.second, to.second);
  }

  TopoDS_Face face_;
  int axis_;
  double place_;
  Handle(Geom_Surface) surface_;
  Handle(Geom_Curve) line_;
  ShapeIndex edges_;
  std::map<int, std::map<double, TopoDS_Vertex>> stops_;  // Of each edge, by its parameter.
  std::vector<std::vector<TopoDS_Shape>> parts_;          // Of each edge.
  std::multimap<double, TopoDS_Vertex> crossings_;        // By the parameter of the line.
};

}  // namespace

void CutFace(const TopoDS_Face& face, int axis, double place, BRepTools_ReShape& editor) {
  FaceCutter cutter(face, axis, place);
  const std::vector<TopoDS_Face> pieces = cutter.Pieces();
  double area = 0;
  for (const TopoDS_Face& piece : pieces) area += std::abs(MeasureFace(piece).area);
  if (std::abs(area / MeasureFace(face).area - 1) > kCutAreaShare) return;
  cutter.RecordEdges(editor);
  editor.Replace(face, MakeCompound({pieces.begin(), pieces.end()}));
}

}  // namespace occ_spatch
