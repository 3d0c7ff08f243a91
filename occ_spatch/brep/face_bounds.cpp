#include "occ_spatch/brep/face_bounds.hpp"

#include <algorithm>
#include <set>

#include <BRepTools.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <BndLib_Add2dCurve.hxx>
#include <Bnd_Box2d.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Surface.hxx>
#include <TopExp.hxx>
#include <TopoDS_Wire.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"

namespace occ_spatch {
namespace {

bool IsBoundary(const TopoDS_Shape& shape) {
  return shape.Orientation() == TopAbs_FORWARD || shape.Orientation() == TopAbs_REVERSED;
}

/// Whether each edge starts where the one before it ends, and no vertex is passed twice.
bool IsChain(const std::vector<TopoDS_Edge>& edges) {
  ShapeIndex starts;
  for (int k = 0; k < Size(edges); ++k) {
    const TopoDS_Vertex start = TopExp::FirstVertex(edges[k], true);
    if (!IsBoundary(edges[k]) || start.IsNull() || starts.Add(start) != k + 1 ||
        !start.IsSame(TopExp::LastVertex(edges[Wrap(k - 1, Size(edges))], true)))
      return false;
  }
  return true;
}

}  // namespace

std::vector<TopoDS_Edge> EdgesInOrder(const TopoDS_Wire& wire, const TopoDS_Face& face) {
  std::vector<TopoDS_Edge> edges;
  for (TopoDS_Iterator it(wire); it.More(); it.Next()) edges.push_back(TopoDS::Edge(it.Value()));
  // OCCT's explorer asks the surface for its resolution, which is slow at a high degree.
  if (IsChain(edges)) return edges;
  edges.clear();
  ShapeIndex numbers;
  std::set<std::pair<int, TopAbs_Orientation>> taken;
  const auto take = [&](const TopoDS_Shape& edge) {
    if (IsBoundary(edge) && taken.emplace(numbers.Add(edge), edge.Orientation()).second)
      edges.push_back(TopoDS::Edge(edge));
  };
  for (BRepTools_WireExplorer it(wire, face); it.More(); it.Next()) take(it.Current());
  // The explorer stops where a wire is broken.
  for (TopoDS_Iterator it(wire); it.More(); it.Next()) take(it.Value());
  return edges;
}

ParameterBox ParameterBoxOf(const TopoDS_Face& face) {
  Bnd_Box2d box;
  for (TopExp_Explorer it(face, TopAbs_EDGE); it.More(); it.Next()) {
    double first = 0;
    double last = 0;
    if (const auto pcurve =
            BRep_Tool::CurveOnSurface(TopoDS::Edge(it.Current()), face, first, last))
      BndLib_Add2dCurve::AddOptimal(pcurve, first, last, 0, box);
  }
  double u0 = 0;
  double u1 = 0;
  double v0 = 0;
  double v1 = 0;
  if (box.IsVoid()) {
    TopLoc_Location unused;
    BRep_Tool::Surface(face, unused)->Bounds(u0, u1, v0, v1);
  } else {
    box.SetGap(0);
    box.Get(u0, v0, u1, v1);
  }
  return {{u0, v0}, {u1, v1}};
}

std::vector<std::vector<TopoDS_Edge>> OrderedLoopsOf(const TopoDS_Face& face) {
  const TopoDS_Face forward = TopoDS::Face(face.Oriented(TopAbs_FORWARD));
  const TopoDS_Wire outer = BRepTools::OuterWire(forward);
  std::vector<std::vector<TopoDS_Edge>> loops;
  for (const TopoDS_Shape& wire : PartsOf(forward, TopAbs_WIRE)) {
    std::vector<TopoDS_Edge> edges = EdgesInOrder(TopoDS::Wire(wire), forward);
    if (!edges.empty())
      loops.insert(wire.IsSame(outer) ? loops.begin() : loops.end(), std::move(edges));
  }
  return loops;
}

}  // namespace occ_spatch
