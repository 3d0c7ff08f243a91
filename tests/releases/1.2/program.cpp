// A user's program for release 1.2, with what that added to 1.1. It must build and pass with every
// later release, so never change it to make it do so. It runs in the folder of that release's
// files.

#include <cmath>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <GProp_GProps.hxx>
#include <Standard_Version.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <occ_spatch/cad_file.hpp>
#include <occ_spatch/occ_spatch.hpp>

#define EXPECT(condition) \
  if (!(condition)) throw std::logic_error("line " + std::to_string(__LINE__) + ": " #condition)

namespace {

namespace sp = occ_spatch;

constexpr double kPi = 3.14159265358979323846;

TopoDS_Shape Load(const char* name) {
  TopoDS_Shape shape;
  EXPECT(BRepTools::Read(shape, name, BRep_Builder()));
  return shape;
}

bool IsSolidOf(const TopoDS_Shape& shape, double volume) {
  GProp_GProps properties;
  BRepGProp::VolumeProperties(shape, properties);
  return BRepCheck_Analyzer(shape).IsValid() && std::abs(properties.Mass() / volume - 1) < 1e-6;
}

void Subdivide() {
  sp::SubdivisionCage cube;
  cube.polygons = {
      {{0, 0, 0}, {2, 0, 0}, {2, 2, 0}, {0, 2, 0}, {0, 0, 2}, {2, 0, 2}, {2, 2, 2}, {0, 2, 2}},
      {{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}}};
  EXPECT(IsSolidOf(sp::Subdivider(cube, {1e-3, 45.0, true, false}).Shape(), 8));

  cube.creases = {{4, 5, sp::kSharp}, {5, 6}, {6, 7}, {7, 4}};
  cube.corners = {{0, 1.5}};
  cube.holes = {1};
  cube.chaikin = cube.smooth_triangles = true;
  sp::Subdivider cup(cube);
  cup.Build();
  const sp::SubdivisionReport& report = cup.Report();
  EXPECT(report.faces > 0 && report.shells == 1 && report.solids == 0 && report.free_edges == 4);
  EXPECT(report.sharp_edges == 0 && report.stars > 0 && report.degree == 5 && report.poles > 0);
  EXPECT(report.deviation <= report.tolerance && report.gap < 1e-7 && report.kink < 0.1);
  EXPECT(cup.Notes().empty());

  const sp::SubdividedFile file =
      sp::SubdivideFile("tent.obj", {}, {sp::Unit::Centimetre, sp::UpAxis::Y});
  EXPECT(file.report.shells == 2 && file.report.solids == 1 && file.notes.empty());
  EXPECT(sp::WriteCadFile(file.document, "tent.stpZ").empty());
  EXPECT(!sp::ReadCadFile("tent.stpZ", sp::ReadOptions{true}).document.IsNull());
}

void JoinAndRemove() {
  sp::FillOptions joined;
  joined.surface = sp::SurfaceChoice::Cylinder;
  joined.joins = {{1, 2}};
  sp::HoleFiller bore(Load("bore.brep"), joined);
  EXPECT(IsSolidOf(bore.Shape(), 24000 - 500 * kPi));
  const sp::Hole& wall = bore.Report().at(0);
  EXPECT(wall.surface == sp::FillSurface::Cylinder && wall.patch.form == sp::Form::Analytic);
  EXPECT(wall.joined_to == 2 && std::abs(wall.radius - 5) < 1e-9 && wall.guess.empty());
  EXPECT(std::abs(wall.axis.Direction().Z()) > 0.999 && wall.minor_radius == 0);
  EXPECT(wall.half_angle == 0 && !wall.construction && wall.crack == 0);

  sp::FillOptions walls;
  walls.walls = true;
  EXPECT(sp::HoleFiller(Load("bore.brep"), walls).Report().at(1).joined_to == 1);

  const TopoDS_Shape drilled = Load("drilled.brep");
  sp::FillOptions removal;
  for (TopExp_Explorer it(drilled, TopAbs_FACE); it.More(); it.Next())
    removal.remove = {TopoDS::Face(it.Current())};
  sp::HoleFiller plain(drilled, removal);
  EXPECT(IsSolidOf(plain.Shape(), 24000) && plain.IsDeleted(removal.remove.front()));
  EXPECT(plain.Report().at(0).surface == sp::FillSurface::Grown);
}

void Shape() {
  sp::FillOptions guided;
  guided.guides = {Load("arc.brep")};
  const sp::HoleGuide guide = sp::HoleFiller(Load("ring.brep"), guided).Report().at(0).guides.at(0);
  EXPECT(guide.number == 1 && guide.distance < 1e-3 && std::abs(guide.length - 22.07) < 0.01);
  EXPECT(std::abs(guide.place.Z() - 4) < 1e-3);

  sp::FillOptions domed;
  domed.continuity = sp::Continuity::Smooth;
  domed.bulge = 1.2;
  EXPECT(sp::HoleFiller(Load("lidless.brep"), domed).Report().at(0).rim.at(0).fade > 0);
}

void Heal() {
  sp::FillOptions options;
  options.solid = true;
  options.sew = 0.1;
  sp::HoleFiller filler(Load("cracked.brep"), options);
  const sp::Healing& healed = filler.Healed();
  EXPECT(healed.cracks == 1 && std::abs(healed.widest_crack - 0.05) < 1e-6);
  EXPECT(std::abs(healed.widest_crack_place.Z() - 10) < 0.1 && healed.duplicate_faces == 0);
  EXPECT(healed.faces_of_no_size + healed.edges_of_no_size + healed.mended_solids == 0);
  EXPECT(healed.open_bodies == 0 && healed.invalid_bodies.empty());

  const sp::CadFile file = sp::ReadCadFile("cracked.brep");
  EXPECT(sp::FindHoles(file.document, options).empty());
  sp::Healing healing;
  EXPECT(sp::FillHoles(file.document, options, {}, nullptr, &healing).empty());
  EXPECT(healing.cracks == 1);
}

/// Programs store these numbers.
void CheckEnumerations() {
  static_assert(static_cast<int>(sp::Continuity::Smooth) == 4);
  static_assert(static_cast<int>(sp::Form::Analytic) == 7);
  static_assert(static_cast<int>(sp::ErrorCode::NotSolid) == 6);
  static_assert(static_cast<int>(sp::HoleCause::Crack) == 10);
  static_assert(static_cast<int>(sp::HoleCause::GuidesDisagree) == 11);
  static_assert(static_cast<int>(sp::UpAxis::Y) == 1);
  int number = 0;
  using Choice = sp::SurfaceChoice;
  for (const Choice choice :
       {Choice::Auto, Choice::Fitted, Choice::Cylinder, Choice::Cone, Choice::Sphere, Choice::Torus,
        Choice::Extrusion, Choice::Revolution, Choice::Neighbour})
    EXPECT(static_cast<int>(choice) == number++);
  number = 4;
  using Kind = sp::FillSurface;
  for (const Kind kind : {Kind::Cylinder, Kind::Cone, Kind::Sphere, Kind::Torus, Kind::Extrusion,
                          Kind::Revolution, Kind::Neighbour, Kind::Grown, Kind::Several})
    EXPECT(static_cast<int>(kind) == number++);
}

}  // namespace

int main() try {
  Subdivide();
  JoinAndRemove();
  Shape();
  Heal();
  CheckEnumerations();
  EXPECT(sp::RegisterProvider() == (OCC_VERSION_HEX >= 0x070700));
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
