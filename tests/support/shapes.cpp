#include "tests/support/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <IGESControl_Reader.hxx>
#include <NCollection_IndexedDataMap.hxx>
#include <NCollection_List.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/files/file_kind.hpp"
#include "tests/support/patches.hpp"

namespace occ_spatch::test {
namespace {

using Ancestors = NCollection_IndexedDataMap<TopoDS_Shape, NCollection_List<TopoDS_Shape>,
                                             TopTools_ShapeMapHasher>;

Ancestors FacesOnEdges(const TopoDS_Shape& shape) {
  Ancestors map;
  TopExp::MapShapesAndAncestors(shape, TopAbs_EDGE, TopAbs_FACE, map);
  return map;
}

TopoDS_Shape Transfer(XSControl_Reader&& reader, const std::filesystem::path& path) {
  if (reader.ReadFile(path.c_str()) != IFSelect_RetDone)
    throw std::runtime_error("cannot read " + path.string());
  reader.TransferRoots();
  return reader.OneShape();
}

}  // namespace

bool IsValid(const TopoDS_Shape& shape) { return BRepCheck_Analyzer(shape).IsValid(); }

int Count(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) { return Size(PartsOf(shape, type)); }

int FreeEdges(const TopoDS_Shape& shape) {
  const Ancestors map = FacesOnEdges(shape);
  int count = 0;
  for (int e = 1; e <= map.Extent(); ++e) {
    if (map(e).Extent() == 1 && !BRep_Tool::Degenerated(TopoDS::Edge(map.FindKey(e)))) ++count;
  }
  return count;
}

gp_Pnt Centre(const TopoDS_Shape& faces) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(faces, properties);
  return properties.CentreOfMass();
}

double Area(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(shape, properties, 1e-4);
  return properties.Mass();
}

double Volume(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::VolumeProperties(shape, properties);
  return properties.Mass();
}

double LargestTolerance(const TopoDS_Shape& shape) {
  return std::max({BRep_Tool::MaxTolerance(shape, TopAbs_FACE),
                   BRep_Tool::MaxTolerance(shape, TopAbs_EDGE),
                   BRep_Tool::MaxTolerance(shape, TopAbs_VERTEX)});
}

bool Meshes(const TopoDS_Shape& shape) {
  const TopoDS_Shape copy = BRepBuilderAPI_Copy(shape).Shape();
  const BRepMesh_IncrementalMesh mesher(copy, 0.5);
  const std::vector<TopoDS_Face> faces = FacesOf(copy);
  return std::all_of(faces.begin(), faces.end(), [](const TopoDS_Face& face) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
    return mesh && mesh->NbTriangles() > 0;
  });
}

TopoDS_Shape Drilled(const TopoDS_Shape& shape, double radius) {
  BRepPrimAPI_MakeCylinder bar(gp_Ax2({3, 2, -200}, gp::DZ()), radius, 400);
  BRepAlgoAPI_Cut cut(shape, bar.Shape());
  if (cut.HasErrors()) throw std::runtime_error("the cut failed");
  return cut.Shape();
}

TopoDS_Shape ReadShape(const std::filesystem::path& path) {
  if (ShapeFormatOf(path) == ShapeFormat::Step) return Transfer(STEPControl_Reader(), path);
  if (ShapeFormatOf(path) == ShapeFormat::Iges) return Transfer(IGESControl_Reader(), path);
  TopoDS_Shape shape;
  if (!BRepTools::Read(shape, path.c_str(), BRep_Builder()))
    throw std::runtime_error("cannot read " + path.string());
  return shape;
}

Projector::Projector(const TopoDS_Shape& shape) {
  constexpr int kSteps = 20;
  for (const TopoDS_Face& face : FacesOf(shape)) {
    std::array<double, 4> bounds{};
    BRepTools::UVBounds(face, bounds[0], bounds[1], bounds[2], bounds[3]);
    const Sheet sheet{BRep_Tool::Surface(face),
                      face.Orientation() == TopAbs_REVERSED,
                      {bounds[0], bounds[2]},
                      {bounds[1], bounds[3]}};
    for (int k = 0; k < kSteps * kSteps; ++k) {
      const std::div_t cell = std::div(k, kSteps);
      const gp_XY share = gp_XY(cell.quot + 0.5, cell.rem + 0.5) / kSteps;
      const gp_XY uv = sheet.low + share.Multiplied(sheet.high - sheet.low);
      seeds_.push_back({0, uv, sheet.surface->Value(uv.X(), uv.Y()), {}, Size(sheets_)});
    }
    sheets_.push_back(sheet);
  }
}

Foot Projector::Descend(Foot foot, const gp_Pnt& point) const {
  const Sheet& sheet = sheets_[foot.face];
  for (int step = 0; step < 40; ++step) {
    gp_Vec du;
    gp_Vec dv;
    sheet.surface->D1(foot.uv.X(), foot.uv.Y(), foot.point, du, dv);
    foot.point = sheet.surface->Value(foot.uv.X(), foot.uv.Y());  // D1's is less accurate.
    const gp_Vec miss(foot.point, point);
    const gp_Vec normal = du ^ dv;
    foot.distance = miss.Magnitude();
    foot.normal = sheet.reversed ? -normal : normal;
    if (normal.SquareMagnitude() == 0) break;
    gp_XY move = gp_XY((miss ^ dv) * normal, (du ^ miss) * normal) / normal.SquareMagnitude();
    // Against a border, slide along it.
    const auto blocked = [&](int c) {
      return foot.uv.Coord(c) == (move.Coord(c) < 0 ? sheet.low : sheet.high).Coord(c);
    };
    if (blocked(1)) move = {0, miss * dv / dv.SquareMagnitude()};
    if (blocked(2)) move = {miss * du / du.SquareMagnitude(), 0};
    const gp_Pnt2d before = foot.uv;
    for (const int c : {1, 2}) {
      const double reach = (sheet.high - sheet.low).Coord(c) / 8;
      foot.uv.SetCoord(c, std::clamp(foot.uv.Coord(c) + std::clamp(move.Coord(c), -reach, reach),
                                     sheet.low.Coord(c), sheet.high.Coord(c)));
    }
    if (before.Distance(foot.uv) < 1e-15) break;
  }
  return foot;
}

Foot Projector::operator()(const gp_Pnt& point) const {
  constexpr int kTries = 8;
  std::vector<std::pair<double, int>> order(seeds_.size());
  for (int k = 0; k < Size(seeds_); ++k) order[k] = {seeds_[k].point.SquareDistance(point), k};
  std::partial_sort(order.begin(), order.begin() + kTries, order.end());
  Foot best = Descend(seeds_[order[0].second], point);
  for (int k = 1; k < kTries && best.distance > 1e-12; ++k) {
    const Foot foot = Descend(seeds_[order[k].second], point);
    if (foot.distance < best.distance) best = foot;
  }
  return best;
}

Likeness Compare(const TopoDS_Shape& shape, const SPatch& patch) {
  const std::vector<TopoDS_Face> faces = FacesOf(shape);
  const Projector project(shape);
  Likeness likeness;
  for (const gp_XY& at : DomainSamples(patch.Sides())) {
    const Foot foot = project(Reference(patch, at));
    const GeomAdaptor_Surface adaptor(BRep_Tool::Surface(faces[foot.face]));
    const SPatch::Derivatives d = patch.D1(at);
    likeness.deviation = std::max(likeness.deviation, foot.distance);
    likeness.adaptor =
        std::max(likeness.adaptor, adaptor.Value(foot.uv.X(), foot.uv.Y()).Distance(foot.point));
    if (foot.normal.Magnitude() > 1e-6 && foot.normal * (d.dx ^ d.dy) < 0) ++likeness.flipped;
  }
  return likeness;
}

Joint MeasureJoint(const TopoDS_Edge& edge, const TopoDS_Face& neighbour, const Projector& other,
                   int samples) {
  const BRepAdaptor_Curve2d rim(edge, neighbour);
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(neighbour);
  Joint joint;
  for (int k = 0; k < samples; ++k) {
    const gp_Pnt2d uv = rim.Value(
        rim.FirstParameter() + (rim.LastParameter() - rim.FirstParameter()) * (k + 0.5) / samples);
    gp_Pnt point;
    gp_Vec du;
    gp_Vec dv;
    surface->D1(uv.X(), uv.Y(), point, du, dv);
    const gp_Vec normal = neighbour.Orientation() == TopAbs_REVERSED ? dv ^ du : du ^ dv;
    const Foot foot = other(point);
    joint.gap = std::max(joint.gap, foot.distance);
    joint.kink = std::max(
        joint.kink, Degrees(std::atan2(normal.CrossMagnitude(foot.normal), normal * foot.normal)));
  }
  return joint;
}

std::vector<EdgeJoint> JointsOf(const TopoDS_Shape& shape, const std::vector<TopoDS_Face>& faces,
                                int samples) {
  const Ancestors map = FacesOnEdges(shape);
  ShapeIndex own;
  for (const TopoDS_Face& face : faces) own.Add(face);
  std::vector<EdgeJoint> joints;
  for (const TopoDS_Face& face : faces) {
    const Projector project(face);
    for (const TopoDS_Shape& edge : PartsOf(face, TopAbs_EDGE)) {
      for (const TopoDS_Shape& neighbour : map.FindFromKey(edge)) {
        if (neighbour.IsSame(face)) continue;
        GProp_GProps line;
        if (!own.Contains(neighbour)) BRepGProp::LinearProperties(edge, line);
        joints.push_back(
            {MeasureJoint(TopoDS::Edge(edge), TopoDS::Face(neighbour), project, samples),
             line.Mass()});
      }
    }
  }
  return joints;
}

Joint MeasureJoints(const TopoDS_Shape& shape, const std::vector<TopoDS_Face>& faces, int samples) {
  Joint worst;
  for (const Joint& joint : JointsOf(shape, faces, samples))
    worst = {std::max(worst.gap, joint.gap), std::max(worst.kink, joint.kink)};
  return worst;
}

}  // namespace occ_spatch::test
