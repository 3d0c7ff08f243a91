#include "tests/support/census.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <ctime>
#include <optional>
#include <set>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepGProp.hxx>
#include <BRepTools.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#include <TopoDS_Wire.hxx>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/contact.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/shapes.hpp"

namespace occ_spatch::test {
namespace {

constexpr int kEdgeSamples = 11;
constexpr double kTangent = 0.1;
constexpr double kTight = 5e-4;
constexpr double kRestored = 1e-3;
constexpr double kNearShare = 0.01;
// A grid gets finer until it has this many points in the face.
constexpr int kLeastPoints = 30;

GeomAbs_SurfaceType TypeOf(const TopoDS_Face& face) {
  return BRepAdaptor_Surface(face, false).GetType();
}

/// The nearest points of a face's whole surface.
class Nearest {
 public:
  explicit Nearest(const TopoDS_Face& face)
      : face_(face), analysis_(new ShapeAnalysis_Surface(BRep_Tool::Surface(face))) {}

  double operator()(const gp_Pnt& point) {
    double distance =
        analysis_->Value(analysis_->ValueOfUV(point, kRestored / 100)).Distance(point);
    // OCCT's search can end in the wrong valley of a spline.
    if (distance > kTight && TypeOf(face_) > GeomAbs_Torus) {
      if (!projector_) projector_.emplace(face_);
      distance = std::min(distance, (*projector_)(point).distance);
    }
    return distance;
  }

 private:
  TopoDS_Face face_;
  Handle(ShapeAnalysis_Surface) analysis_;
  std::optional<Projector> projector_;
};

std::vector<gp_Pnt> PointsIn(const TopoDS_Face& face) {
  std::array<double, 4> b{};
  BRepTools::UVBounds(face, b[0], b[1], b[2], b[3]);
  const BRepTopAdaptor_FClass2d inside(face, 1e-7);
  const BRepAdaptor_Surface surface(face, false);
  std::vector<gp_Pnt> points;
  for (int steps = 7; steps < 100 && Size(points) < kLeastPoints; steps *= 3) {
    points.clear();
    for (int k = 0; k < steps * steps; ++k) {
      const int row = k / steps;
      const gp_Pnt2d uv(b[0] + (b[1] - b[0]) * (k % steps + 0.5) / steps,
                        b[2] + (b[3] - b[2]) * (row + 0.5) / steps);
      if (inside.Perform(uv, false) == TopAbs_IN) points.push_back(surface.Value(uv.X(), uv.Y()));
    }
  }
  return points;
}

double Farthest(const std::vector<TopoDS_Face>& from, const std::vector<TopoDS_Face>& to) {
  std::vector<Nearest> surfaces(to.begin(), to.end());
  double farthest = 0;
  for (const TopoDS_Face& face : from) {
    for (const gp_Pnt& point : PointsIn(face)) {
      double distance = HUGE_VAL;
      for (int k = 0; k < Size(surfaces) && distance > farthest; ++k)
        distance = std::min(distance, surfaces[k](point));
      farthest = std::max(farthest, distance);
    }
  }
  return farthest;
}

double RoughArea(const TopoDS_Shape& faces) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(faces, properties);
  return std::abs(properties.Mass());
}

CensusEntry CompareFaces(const std::vector<TopoDS_Face>& lost, const std::vector<TopoDS_Face>& made,
                         bool guess) {
  const TopoDS_Shape before = MakeCompound({lost.begin(), lost.end()});
  const TopoDS_Shape after = MakeCompound({made.begin(), made.end()});
  if (!IsValid(after) && IsValid(before)) return {Outcome::Wrong, "invalid"};
  Bnd_Box box;
  BRepBndLib::AddOptimal(before, box, false, false);
  const double size = std::sqrt(box.SquareExtent());
  // The right surface may still be taken on the wrong side of the rim.
  const double ratio = RoughArea(after) / RoughArea(before);
  const double distance = std::abs(std::log(ratio)) < 0.2 ? DistanceBetween(lost, made) : size;
  const auto types = [](const std::vector<TopoDS_Face>& faces) {
    std::set<GeomAbs_SurfaceType> all;
    for (const TopoDS_Face& face : faces) all.insert(TypeOf(face));
    return all;
  };
  const Outcome outcome = distance <= kRestored           ? Outcome::Restored
                          : distance <= kNearShare * size ? Outcome::Near
                          : guess                         ? Outcome::Guessed
                                                          : Outcome::Wrong;
  return {outcome,
          Text(BRep_Tool::Surface(lost[0])->DynamicType()->Name(), " as ",
               BRep_Tool::Surface(made[0])->DynamicType()->Name(), ", ", distance, " mm off in ",
               size, ", area times ", ratio),
          outcome == Outcome::Restored && types(lost) == types(made), guess};
}

TopoDS_Shape BodyOf(const TopoDS_Shape& part, const TopoDS_Face& face) {
  for (const TopAbs_ShapeEnum type : {TopAbs_SOLID, TopAbs_SHELL}) {
    for (const TopoDS_Shape& body : PartsOf(part, type)) {
      for (TopExp_Explorer it(body, TopAbs_FACE); it.More(); it.Next()) {
        if (it.Current().IsSame(face)) return body;
      }
    }
  }
  return part;
}

}  // namespace

std::vector<TopoDS_Face> CensusFaces(const TopoDS_Shape& part) {
  TopTools_IndexedDataMapOfShapeListOfShape faces_on;
  TopExp::MapShapesAndUniqueAncestors(part, TopAbs_EDGE, TopAbs_FACE, faces_on);
  std::vector<TopoDS_Face> faces;
  for (const TopoDS_Face& face : FacesOf(part)) {
    Nearest own(face);
    bool tight = true;
    bool bounded = false;
    for (const TopoDS_Shape& shape : PartsOf(face, TopAbs_EDGE)) {
      const TopoDS_Edge& edge = TopoDS::Edge(shape);
      const auto& both = faces_on.FindFromKey(edge);
      if (BRep_Tool::Degenerated(edge) || (both.Size() == 1 && BRep_Tool::IsClosed(edge, face)))
        continue;
      bounded = true;
      tight = tight && both.Size() == 2;
      if (!tight) break;
      const BRepAdaptor_Curve here(edge, face);
      const BRepAdaptor_Curve there(
          edge, TopoDS::Face(both.First().IsSame(face) ? both.Last() : both.First()));
      for (int k = 0; k <= kEdgeSamples && tight; ++k) {
        const double t = there.FirstParameter() +
                         (there.LastParameter() - there.FirstParameter()) * k / kEdgeSamples;
        tight = there.Value(t).Distance(here.Value(t)) <= kTight || own(there.Value(t)) <= kTight;
      }
    }
    if (tight && bounded) faces.push_back(face);
  }
  return faces;
}

std::vector<std::vector<TopoDS_Face>> CensusGroups(const TopoDS_Shape& part, int count) {
  const std::vector<TopoDS_Face> faces = CensusFaces(part);
  std::vector<std::set<int>> adjoining(faces.size());
  for (const EdgeUses& uses : UsesOfEdges(faces)) {
    if (uses.faces.front() == uses.faces.back()) continue;
    adjoining[uses.faces.front()].insert(uses.faces.back());
    adjoining[uses.faces.back()].insert(uses.faces.front());
  }
  std::vector<std::vector<TopoDS_Face>> groups;
  for (int a = 0; a < Size(faces); ++a) {
    if (count == 1) groups.push_back({faces[a]});
    for (const int b : adjoining[a]) {
      if (count == 2 && b > a) groups.push_back({faces[a], faces[b]});
      std::set<int> others = adjoining[a];
      others.insert(adjoining[b].begin(), adjoining[b].end());
      others.erase(a);
      others.erase(b);
      if (count != 3 || b < a || others.empty()) continue;
      groups.push_back(
          {faces[a], faces[b], faces[*std::next(others.begin(), (a + b) % Size(others))]});
    }
  }
  return groups;
}

bool IsRound(const TopoDS_Face& face) {
  return TypeOf(face) >= GeomAbs_Cylinder && TypeOf(face) <= GeomAbs_Torus;
}

TopoDS_Shape Stripped(const TopoDS_Shape& shape, const std::vector<TopoDS_Face>& lost) {
  TopoDS_Shape copy = BRepBuilderAPI_Copy(Without(shape, lost), /*geometry*/ false).Shape();
  BRepTools::RemoveUnusedPCurves(copy);
  return copy;
}

double DistanceBetween(const std::vector<TopoDS_Face>& a, const std::vector<TopoDS_Face>& b) {
  return std::max(Farthest(a, b), Farthest(b, a));
}

CensusEntry Refill(const TopoDS_Shape& part, const std::vector<TopoDS_Face>& lost,
                   FillOptions options) {
  const TopoDS_Shape body = BodyOf(part, lost.front());
  BRepBuilderAPI_Copy copier(Without(body, lost), /*geometry*/ false);
  BRepTools::RemoveUnusedPCurves(copier.Shape());
  options.walls = true;
  options.conversion.parallel = false;
  // The other holes of an open body are not the subject.
  const bool open = FreeEdges(body) > 0;
  options.solid = !open;
  // Nor are the flaws that it came with.
  options.partial = open || !IsValid(body);
  const std::clock_t start = std::clock();
  const auto seconds = [&] { return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC; };
  try {
    HoleFiller filler(copier.Shape(), options);
    filler.Build();
    const double time = seconds();
    ShapeIndex rest;
    TopExp::MapShapes(Without(body, lost), TopAbs_EDGE, rest);
    ShapeIndex on_rim;
    for (const TopoDS_Shape& edge :
         PartsOf(MakeCompound({lost.begin(), lost.end()}), TopAbs_EDGE)) {
      if (!rest.Contains(edge) || BRep_Tool::Degenerated(TopoDS::Edge(edge))) continue;
      const auto& faces = filler.Generated(copier.ModifiedShape(edge));
      if (faces.IsEmpty())
        return {options.partial ? Outcome::Refused : Outcome::Wrong, "left open", false, false,
                time};
      for (const TopoDS_Shape& face : faces) on_rim.Add(face);
    }
    std::vector<TopoDS_Face> made;
    ShapeIndex known;
    bool guess = false;
    for (const Hole& hole : filler.Report()) {
      const auto ours = [&](const TopoDS_Face& face) { return on_rim.Contains(face); };
      if (std::none_of(hole.faces.begin(), hole.faces.end(), ours)) continue;
      guess = guess || !hole.guess.empty();
      for (const TopoDS_Face& face : hole.faces) {
        if (known.Add(face) > Size(made)) made.push_back(face);
      }
    }
    if (made.empty()) return {Outcome::Wrong, "no new face", false, false, time};
    CensusEntry entry = CompareFaces(lost, made, guess);
    entry.seconds = time;
    return entry;
  } catch (const Error& error) {
    return {Outcome::Refused, error.what(), false, false, seconds()};
  }
}

CensusEntry RefillByPeer(const TopoDS_Shape& part, const TopoDS_Face& face, PeerLimits limits) {
  if (Count(face, TopAbs_WIRE) > 1) return {Outcome::Refused, "it has islands"};
  const Projector original(face);
  const std::vector<SupportedEdge> sides = Surroundings(part, face);
  std::vector<SupportedEdge> rim;
  for (BRepTools_WireExplorer it(BRepTools::OuterWire(face), face); it.More(); it.Next()) {
    if (BRep_Tool::IsClosed(it.Current(), face)) return {Outcome::Refused, "it has a seam"};
    for (SupportedEdge side : sides) {
      if (!side.edge.IsSame(it.Current())) continue;
      if (MeasureJoint(side.edge, side.face, original, kEdgeSamples).kink > kTangent)
        side.face.Nullify();
      rim.push_back(side);
    }
  }
  const TopoDS_Shape filling = MakeFilling(rim, limits);
  return filling.IsNull() ? CensusEntry{Outcome::Refused, "it failed"}
                          : CompareFaces({face}, FacesOf(filling), false);
}

}  // namespace occ_spatch::test
