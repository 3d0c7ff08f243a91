#include "tests/support/round_trips.hpp"

#include <cmath>

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Writer.hxx>
#include <STEPControl_Writer.hxx>

#include "occ_spatch/base/text.hpp"
#include "tests/support/shapes.hpp"

namespace occ_spatch::test {
namespace {

struct AreaAndVolume {
  double area = 0;
  double volume = 0;
};

AreaAndVolume ByMesh(const TopoDS_Shape& shape) {
  AreaAndVolume sum;
  const TopoDS_Shape copy = BRepBuilderAPI_Copy(shape, /*geometry*/ false).Shape();
  Bnd_Box box;
  BRepBndLib::Add(copy, box);
  if (box.IsVoid() || box.IsOpen()) return sum;
  IMeshTools_Parameters fineness;
  fineness.Deflection = 2e-4 * std::sqrt(box.SquareExtent());
  fineness.DeflectionInterior = 10 * fineness.Deflection;
  fineness.ControlSurfaceDeflection = false;  // It can take minutes beside a pole.
  const BRepMesh_IncrementalMesh mesher(copy, fineness);
  const gp_XYZ apex = (box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2;
  for (const TopoDS_Face& face : FacesOf(copy)) {
    TopLoc_Location place;
    const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, place);
    const BRepAdaptor_Surface surface(face, /*bounded*/ false);
    for (int t = 1; mesh && t <= mesh->NbTriangles(); ++t) {
      // The surface is integrated over each triangle of parameters, by the middles of its sides.
      const auto corner = [&](int k) { return mesh->UVNode(mesh->Triangle(t)(k % 3 + 1)).XY(); };
      const double weight = ((corner(1) - corner(0)) ^ (corner(2) - corner(0))) / 6;
      for (int k = 0; k < 3; ++k) {
        const gp_XY uv = (corner(k) + corner(k + 1)) / 2;
        gp_Pnt point;
        gp_Vec du;
        gp_Vec dv;
        surface.D1(uv.X(), uv.Y(), point, du, dv);
        const double side = face.Orientation() == TopAbs_REVERSED ? -1 : 1;
        sum.area += weight * du.CrossMagnitude(dv);
        sum.volume += side * weight * (point.XYZ() - apex).DotCross(du.XYZ(), dv.XYZ()) / 3;
      }
    }
  }
  return sum;
}

std::string DifferenceBetween(const AreaAndVolume& found, const AreaAndVolume& right) {
  constexpr double kShare = 5e-3;
  if (!(std::abs(found.area / right.area - 1) < kShare))
    return Text(found.area / right.area, " of the area");
  if (!(std::abs(found.volume / right.volume - 1) < kShare))
    return Text(found.volume / right.volume, " of the volume");
  return "";
}

}  // namespace

std::string DifferenceOf(const std::filesystem::path& path, const FileKind& kind,
                         const TopoDS_Shape& right) {
  const TopoDS_Shape shape = ReadShape(path);
  if (shape.IsNull()) return "no shape";
  const int solids = Count(shape, TopAbs_SOLID);
  if (kind.KeepsSolids() && solids < Count(right, TopAbs_SOLID)) return Counted(solids, "solid");
  if (DifferenceBetween({Area(shape), Volume(shape)}, {Area(right), Volume(right)}).empty())
    return "";
  return DifferenceBetween(ByMesh(shape), ByMesh(right));
}

void WriteStock(const TopoDS_Shape& shape, const std::filesystem::path& path,
                const FileKind& kind) {
  if (kind.iges == IgesMode::Auto) {
    STEPControl_Writer writer;
    writer.Transfer(shape, STEPControl_AsIs);
    writer.Write(path.c_str());
    return;
  }
  IGESControl_Controller::Init();
  IGESControl_Writer writer("MM", kind.KeepsSolids() ? 1 : 0);
  writer.AddShape(shape);
  writer.ComputeModel();
  writer.Write(path.c_str());
}

}  // namespace occ_spatch::test
