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

MeshedMeasures::MeshedMeasures(const TopoDS_Shape& shape) : solids(Count(shape, TopAbs_SOLID)) {
  const TopoDS_Shape copy = BRepBuilderAPI_Copy(shape, /*geometry*/ false).Shape();
  Bnd_Box box;
  BRepBndLib::Add(copy, box);
  if (box.IsVoid() || box.IsOpen()) return;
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
        area += weight * du.CrossMagnitude(dv);
        volume += side * weight * (point.XYZ() - apex).DotCross(du.XYZ(), dv.XYZ()) / 3;
      }
    }
  }
}

std::string DifferenceOf(const std::filesystem::path& path, const FileKind& kind,
                         const MeshedMeasures& right) {
  constexpr double kShare = 5e-3;
  const TopoDS_Shape shape = ReadShape(path);
  if (shape.IsNull()) return "no shape";
  const MeshedMeasures found(shape);
  if (kind.KeepsSolids() && found.solids < right.solids) return Counted(found.solids, "solid");
  if (!(std::abs(found.area / right.area - 1) < kShare))
    return Text(found.area / right.area, " of the area");
  if (!(std::abs(found.volume / right.volume - 1) < kShare))
    return Text(found.volume / right.volume, " of the volume");
  return "";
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
