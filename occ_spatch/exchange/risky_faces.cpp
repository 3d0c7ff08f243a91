#include "occ_spatch/exchange/risky_faces.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <utility>

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepTools_ReShape.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <ShapeBuild_ReShape.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/cut_face.hpp"
#include "occ_spatch/brep/face_bounds.hpp"
#include "occ_spatch/exchange/generatrix.hpp"

namespace occ_spatch {
namespace {

/// 1 for u and 2 for v, as gp_XY counts them.
int MainAxisOf(const gp_XY& way) { return std::abs(way.X()) > std::abs(way.Y()) ? 1 : 2; }

std::array<gp_Pnt2d, 2> EndsInParameters(const TopoDS_Shape& edge, const TopoDS_Face& face) {
  std::array<gp_Pnt2d, 2> ends;
  BRep_Tool::UVPoints(TopoDS::Edge(edge), face, ends[0], ends[1]);
  return ends;
}

/// The parameters in which a face closes on itself.
std::set<int> ClosedAxesOf(const TopoDS_Face& face) {
  std::set<int> axes;
  for (const TopoDS_Shape& edge : PartsOf(face, TopAbs_EDGE)) {
    if (!BRep_Tool::IsClosed(TopoDS::Edge(edge), face)) continue;
    axes.insert(MainAxisOf(EndsInParameters(edge.Reversed(), face)[0].XY() -
                           EndsInParameters(edge, face)[0].XY()));
  }
  return axes;
}

/// The parameters to cut so that no piece has a seam or two poles. A face with neither is cut
/// across the way to its pole.
std::set<int> AxesToCut(const TopoDS_Face& face) {
  std::set<int> axes = ClosedAxesOf(face);
  std::vector<int> to_poles;
  for (const TopoDS_Shape& edge : PartsOf(face, TopAbs_EDGE)) {
    if (!BRep_Tool::Degenerated(TopoDS::Edge(edge))) continue;
    const auto [start, end] = EndsInParameters(edge, face);
    to_poles.push_back(3 - MainAxisOf(end.XY() - start.XY()));
  }
  if (axes.empty() || to_poles.size() > 1) axes.insert(to_poles.begin(), to_poles.end());
  return axes;
}

/// Changes the wires of a face in place.
void OrderEdges(const TopoDS_Face& face) {
  for (TopoDS_Shape wire : PartsOf(face, TopAbs_WIRE)) {
    wire.Free(true);
    for (const TopoDS_Edge& edge : EdgesInOrder(TopoDS::Wire(wire), face)) {
      BRep_Builder().Remove(wire, edge);
      BRep_Builder().Add(wire, edge);
    }
    wire.Free(false);
  }
}

/// A value in the middle third of a parameter's range, far from the vertices, so that the cut
/// leaves no tiny edge.
double PlaceOfCut(const TopoDS_Face& face, const ParameterBox& box, int axis) {
  const double third = (box.high - box.low).Coord(axis) / 3;
  const double low = box.low.Coord(axis) + third;
  std::vector<double> taken{low, low + third};
  for (TopExp_Explorer it(face, TopAbs_EDGE); it.More(); it.Next()) {
    for (const gp_Pnt2d& end : EndsInParameters(it.Current(), face))
      taken.push_back(std::clamp(end.Coord(axis), low, low + third));
  }
  std::sort(taken.begin(), taken.end());
  std::size_t widest = 1;
  for (std::size_t k = 2; k < taken.size(); ++k) {
    if (taken[k] - taken[k - 1] > taken[widest] - taken[widest - 1]) widest = k;
  }
  return (taken[widest - 1] + taken[widest]) / 2;
}

TopoDS_Face Unplaced(const TopoDS_Shape& face) {
  return TopoDS::Face(face.Located({}).Oriented(TopAbs_FORWARD));
}

/// Cuts the faces of a copy. Each cut has an editor of its own, since an editor loses a piece that
/// it is told to replace by pieces in turn.
class FaceSplitter {
 public:
  // A cut may widen the tolerance of a pole, so the caller's shape must not share that vertex.
  explicit FaceSplitter(const TopoDS_Shape& shape)
      : copier_(shape, /*geometry*/ false), shape_(copier_.Shape()) {}

  const TopoDS_Shape& Shape() const { return shape_; }

  void Split(const TopoDS_Face& original) {
    const ParameterBox box = ParameterBoxOf(original);
    for (const int axis : AxesToCut(original)) {
      // The pieces are looked up anew, since the cut of one may divide an edge of another. From
      // the last on, those before it keep their positions.
      for (int k = Size(ImagesOf(original)) - 1; k >= 0; --k) {
        const TopoDS_Face piece = Unplaced(ImagesOf(original)[k]);
        const Handle(BRepTools_ReShape) editor = new ShapeBuild_ReShape;
        editor->ModeConsiderLocation() = true;
        CutFace(piece, axis, PlaceOfCut(piece, box, axis), *editor);
        shape_ = editor->Apply(shape_);
        editors_.push_back(editor);
      }
    }
  }

  std::vector<TopoDS_Shape> ImagesOf(const TopoDS_Shape& original) const {
    std::vector<TopoDS_Shape> images{copier_.ModifiedShape(original)};
    for (const Handle(BRepTools_ReShape) & editor : editors_) {
      for (const TopoDS_Shape& before : std::exchange(images, {})) {
        for (const TopoDS_Shape& after : PartsOf(editor->Apply(before), original.ShapeType()))
          images.push_back(after);
      }
    }
    return images;
  }

 private:
  BRepBuilderAPI_Copy copier_;
  TopoDS_Shape shape_;
  std::vector<Handle(BRepTools_ReShape)> editors_;
};

}  // namespace

bool IsRisky(const TopoDS_Face& face) {
  for (TopExp_Explorer it(face, TopAbs_EDGE); it.More(); it.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(it.Current());
    if (BRep_Tool::Degenerated(edge)) return true;
    if (BRep_Tool::IsClosed(edge, face) &&
        BRepAdaptor_Surface(face, /*bounded*/ false).GetType() != GeomAbs_Cylinder)
      return true;
  }
  return false;
}

bool IsClosedBothWays(const TopoDS_Face& face) { return ClosedAxesOf(face).size() == 2; }

bool IsAmbiguousInStep(const TopoDS_Face& face) {
  if (face.NbChildren() < 2) return false;
  for (const TopoDS_Shape& wire : PartsOf(face, TopAbs_WIRE)) {
    bool has_pole = false;
    bool has_rim = false;
    for (const TopoDS_Shape& edge : PartsOf(wire, TopAbs_EDGE)) {
      const bool is_pole = BRep_Tool::Degenerated(TopoDS::Edge(edge));
      has_pole = has_pole || is_pole;
      has_rim = has_rim || !(is_pole || BRep_Tool::IsClosed(TopoDS::Edge(edge), face));
    }
    if (has_pole && !has_rim) return true;
  }
  return false;
}

EditedShape WithFacesEdited(const TopoDS_Shape& shape, const FaceEdits& edits) {
  const auto splitter = std::make_shared<FaceSplitter>(shape);
  FaceEdits left = edits;
  for (const TopoDS_Face& face : FacesOf(shape)) {
    if (left.to_bound.erase(face.TShape().get()) > 0)
      BoundGeneratrix(Unplaced(splitter->ImagesOf(face).front()));
    if (left.to_order.erase(face.TShape().get()) > 0)
      OrderEdges(Unplaced(splitter->ImagesOf(face).front()));
    if (left.to_split.erase(face.TShape().get()) > 0) splitter->Split(face);
  }
  return {splitter->Shape(),
          [splitter](const TopoDS_Shape& part) { return splitter->ImagesOf(part); }};
}

}  // namespace occ_spatch
