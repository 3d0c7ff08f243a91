// STL, read from its bytes alone.

#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>

#include "tests/support/parts.hpp"
#include "tests/support/revolved_solids.hpp"
#include "tests/support/stl_file.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

StlFile AsStl(const TopoDS_Shape& shape, std::optional<double> deviation = {}) {
  const Workspace space;
  WriteOptions options;
  options.deviation = deviation;
  WriteShape(shape, space.Path("a.stl"), options);
  return StlFile(space.Read("a.stl"));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(stl_files)

BOOST_AUTO_TEST_CASE(TheDeviationIsKeptAndIsNotWasted) {
  for (const double deviation : {0.1, 0.03, 0.01}) {
    const StlFile ring = AsStl(BRepPrimAPI_MakeTorus(40, 20), deviation);
    double farthest = 0;
    for (const gp_XYZ& p : ring.middles)
      farthest =
          std::max(farthest, std::abs(std::hypot(std::hypot(p.X(), p.Y()) - 40, p.Z()) - 20));
    BOOST_TEST((farthest <= deviation && farthest > deviation / 10), farthest);
    BOOST_TEST(ring.open_sides == 0);
  }
}

BOOST_AUTO_TEST_CASE(SeededSolidsAreWatertight) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    const SeededSolid solid = RevolvedSolid(seed);
    if (solid.shape.IsNull()) continue;
    BOOST_TEST_INFO_SCOPE("seed " << seed << ", " << solid.recipe);
    const StlFile mesh = AsStl(solid.shape);
    BOOST_TEST(mesh.open_sides == 0);
    BOOST_TEST(std::abs(mesh.volume / Volume(solid.shape) - 1) < 0.01);
  }
}

BOOST_AUTO_TEST_CASE(EachPlacementIsWrittenTheRightWayOut) {
  const TopoDS_Shape box = BRepPrimAPI_MakeBox(1, 2, 3);
  gp_Trsf shift;
  shift.SetTranslation({10, 0, 0});
  const StlFile two = AsStl(MakeCompound({box, box.Moved(shift)}));
  BOOST_TEST((two.middles.size() == 24 && two.open_sides == 0));
  BOOST_TEST(two.volume == 12, boost::test_tools::tolerance(1e-9));
  BOOST_TEST(AsStl(LidlessBox()).open_sides == 4);
}

BOOST_AUTO_TEST_CASE(EveryVerbWritesIt) {
  const Workspace space;
  space.Write("cube.obj", ObjText(Prism(4)));
  for (const auto& [verb, input] : {std::pair("fill", Source("samples/bracket.step")),
                                    {"subd", Source("samples/stand.obj")},
                                    {"convert", space.Path("cube.obj")}}) {
    BOOST_TEST_INFO_SCOPE(verb);
    const Ending ending =
        space.Run({verb, input, "-o", "a.stl", "-o", "a.brep", "--deviation", "0.05"});
    BOOST_TEST_REQUIRE(ending.code == 0, ending.err);
    BOOST_TEST(Has(ending.out, "triangles, within 0.0"));
    const StlFile mesh(space.Read("a.stl"));
    const TopoDS_Shape solid = ReadShape(space.Path("a.brep"));
    BOOST_TEST(mesh.open_sides == 0);
    BOOST_TEST(std::abs(mesh.volume - Volume(solid)) < 0.05 * Area(solid));
  }
}

BOOST_AUTO_TEST_CASE(WhatCannotBeMetIsRefused) {
  const TopoDS_Shape ball = BRepPrimAPI_MakeSphere(gp_Pnt(1e5, 1e5, 1e5), 1);
  CHECK_FAILS(AsStl(ball), "STL has only seven digits");
  CHECK_FAILS(AsStl(ball, 1e-9), "is too small for a body of");
  CHECK_FAILS(AsStl(ball, -1), "must be a positive number");
  CHECK_FAILS(AsStl(PartsOf(ball, TopAbs_EDGE).back()), "STL holds only faces");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
