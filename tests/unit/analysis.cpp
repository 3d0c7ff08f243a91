// Every front sees the same holes under the same options.

#include <BRepBuilderAPI_MakePolygon.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <nlohmann/json.hpp>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/cad_file.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "tests/unit/filling.hpp"

namespace occ_spatch::test {
namespace {

/// A square at the height z, whose last side stops `short_by` before its first corner.
TopoDS_Shape OpenSquare(double x, double side, double z, double short_by = 0) {
  BRepBuilderAPI_MakePolygon polygon({x, 0, z}, {x + side, 0, z}, {x + side, side, z},
                                     {x, side, z});
  polygon.Add(gp_Pnt(x, short_by, z));
  return polygon.Shape();
}

TopLoc_Location ShiftedBy(const gp_Vec& way) {
  gp_Trsf shift;
  shift.SetTranslation(way);
  return shift;
}

Handle(TDocStd_Document) AssemblyOf(const std::vector<std::pair<TopoDS_Shape, gp_Vec>>& parts) {
  Handle(TDocStd_Document) document = NewDocument();
  const auto shapes = XCAFDoc_DocumentTool::ShapeTool(document->Main());
  const TDF_Label assembly = shapes->NewShape();
  for (const auto& [shape, way] : parts)
    shapes->AddComponent(assembly, shapes->AddShape(shape, false), ShiftedBy(way));
  shapes->UpdateAssemblies();
  return document;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(analysis)

BOOST_AUTO_TEST_CASE(InfoAndFillNumberLoopsAlikeUnderOneTolerance) {
  const Workspace space;
  const TopoDS_Shape wires = MakeCompound({OpenSquare(0, 40, 0, 0.01), OpenSquare(100, 10, 0)});
  space.Write("a.brep", RenderShape(wires, ShapeFormat::Brep, {}));
  const auto holes = [&](const std::string& arguments) {
    return nlohmann::json::parse(space.Shell("occ-spatch " + arguments + " --json").out)["holes"];
  };
  BOOST_TEST(holes("info a.brep").size() == 1U);
  const nlohmann::json listed = holes("info a.brep --tolerance 0.02");
  const nlohmann::json filled = holes("fill --hole 1 a.brep --tolerance 0.02 -o b.brep");
  BOOST_TEST_REQUIRE(listed.size() == 2U);
  for (const int k : {0, 1}) BOOST_TEST(listed[k]["place"] == filled[k]["place"]);
  BOOST_TEST(std::abs(Area(ReadShape(space.Path("b.brep"))) - 1600) < 0.5);
  BOOST_TEST(holes("fill --hole 2 1 a.brep --tolerance 0.02 -o b.brep")[1]["filled"] == true);
}

BOOST_AUTO_TEST_CASE(IslandsFollowTheTolerance) {
  for (const double height : {0.01, 0.2}) {
    const TopoDS_Shape wires = MakeCompound({Circle({0, 0}, 30, 0), Circle({5, 0}, 8, height)});
    HoleFiller filler(wires, Limits(2 * height, 0.1, Continuity::Auto));
    BOOST_TEST(filler.Report().at(1).island_of == 1);
    BOOST_TEST(std::abs(Area(filler.Shape()) / (kPi * (900 - 64)) - 1) < 1e-3);
  }
}

BOOST_AUTO_TEST_CASE(APointGoesToTheSameHoleInAnAssemblyAsInOneShape) {
  // The point is over the small hole, and yet nearer to the large one as a share of its size.
  const TopoDS_Shape large = Circle({0, 0}, 100, 0);
  const TopoDS_Shape small = Circle({0, 0}, 10, 0);
  const gp_Vec away(115, 0, 0);
  FillOptions options;
  options.through = {{115, 0, 14}};
  const std::vector<Hole> holes = FillHoles(AssemblyOf({{large, {}}, {small, away}}), options);
  HoleFiller whole(MakeCompound({large, small.Moved(ShiftedBy(away))}), options);
  for (const std::vector<Hole>& report : {holes, whole.Report()}) {
    BOOST_TEST((report.at(0).surface == FillSurface::Plane));
    BOOST_TEST(Projector(report.at(1).faces.at(0))(options.through[0]).distance < 1e-3);
  }
}

BOOST_AUTO_TEST_CASE(MessagesHaveTheNumbersAndPlacesOfTheDocument) {
  const auto assembly = [] {
    return AssemblyOf({{Circle({0, 0}, 5, 0), {}}, {LidlessBox(), {5000, 0, 0}}});
  };
  FillOptions options = Under(Continuity::G1);
  const std::string message = ErrorOf([&] { FillHoles(assembly(), options); });
  BOOST_TEST(Has(message, "hole 2 at (50"));
  BOOST_TEST(Has(message, "at the corner (5"));
  options.sides = {{2, 1, Continuity::G1}};
  CHECK_FAILS(FillHoles(AssemblyOf({{LidlessBox(), {}}, {Circle({0, 0}, 5, 0), {}}}), options),
              "side 1 of hole 2 has no neighbouring face");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
