// What other programs do with the files. The time is mostly theirs, so sanitizer runs skip it.

#include <cmath>

#include <BRepOffsetAPI_MakeOffsetShape.hxx>
#include <BRep_Tool.hxx>

#include "tests/unit/check.hpp"

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(downstream)

BOOST_AUTO_TEST_CASE(EveryFormComesBackMeshesAndCanBeCut) {
  const Workspace space;
  for (const auto& [n, d] : {std::pair(3, 4),
                             {4, 3},
                             {5, 5},
                             {5, 11},
                             {6, 8},
                             {7, 6},
                             {8, 5},
                             {9, 4},
                             {12, 4},
                             {15, 2}}) {
    const SPatch patch = NoisyPatch(n, d, {1, 0.5});
    Converter converter(patch);
    WriteStep(converter.Shape(), space.Path("a.step"));
    WriteIges(converter.Shape(), space.Path("a.igs"));
    for (const char* name : {"a.step", "a.igs"}) {
      BOOST_TEST_INFO_SCOPE(n << " sides, depth " << d << ", " << name);
      const TopoDS_Shape back = ReadShape(space.Path(name));
      const Likeness likeness = Compare(back, patch);
      BOOST_TEST(IsValid(back));
      BOOST_TEST(likeness.deviation < (converter.Report().patches[0].exact ? 1e-10 : 1e-5));
      BOOST_TEST(likeness.flipped == 0);
      // A cut at degree 24 takes seconds, and both files hold the same poles.
      if (n == 15 || (n > 5 && name == std::string("a.step"))) continue;
      BOOST_TEST(Meshes(back));
      const TopoDS_Shape drilled = Drilled(back, 8);
      BOOST_TEST(IsValid(drilled));
      BOOST_TEST(Count(drilled, TopAbs_EDGE) > Count(back, TopAbs_EDGE));
    }
  }
}

BOOST_AUTO_TEST_CASE(ASolidSurvivesIgesGmshAndACut) {
  const Workspace space;
  const TopoDS_Shape solid = Converter(FromCage(Prism(5))).Shape();
  WriteIges(solid, space.Path("a.igs"));
  WriteStep(solid, space.Path("a.step"));
  const TopoDS_Shape back = ReadShape(space.Path("a.igs"));
  BOOST_TEST(Count(back, TopAbs_SOLID) == 1);
  BOOST_TEST(IsValid(back));
  BOOST_TEST(std::abs(Volume(back) / Volume(solid) - 1) < 1e-6);
  const TopoDS_Shape drilled = Drilled(back, 5);
  BOOST_TEST((IsValid(drilled) && Count(drilled, TopAbs_SOLID) == 1));
  const Projector project(solid);
  const double height = project({3, 2, 70}).point.Z() - project({3, 2, 0}).point.Z();
  BOOST_TEST(std::abs((Volume(back) - Volume(drilled)) / (25 * 3.1416 * height) - 1) < 0.03);
  for (const std::string name : {"a.step", "a.igs"}) {
    const Ending gmsh = space.Shell("gmsh -3 -clmax 15 -o a.inp " + name);
    BOOST_TEST(gmsh.code == 0);
    BOOST_TEST(Has(space.Read("a.inp"), "C3D4"));
  }
}

BOOST_AUTO_TEST_CASE(TheSamplesLimitSurfaceCanBeShelledCutAndMeshed) {
  const Workspace space;
  BOOST_TEST(space.Run({"subd", Source("samples/stand.obj"), "-o", "a.step", "-o", "a.igs"}).code ==
             0);
  for (const std::string name : {"a.step", "a.igs"}) {
    BOOST_TEST_INFO_SCOPE(name);
    const TopoDS_Shape solid = PartsOf(ReadShape(space.Path(name)), TopAbs_SOLID).at(0);
    BOOST_TEST(IsValid(solid));
    BOOST_TEST(Meshes(solid));
    BOOST_TEST(space.Shell("gmsh -3 -clmax 15 -o a.inp " + name).code == 0);
    BOOST_TEST(Has(space.Read("a.inp"), "C3D4"));

    const TopoDS_Shape drilled = Drilled(solid, 5);
    BOOST_TEST((IsValid(drilled) && Count(drilled, TopAbs_SOLID) == 1));
    // The bar takes the head and the body, about 65 mm of them.
    BOOST_TEST(std::abs((Volume(solid) - Volume(drilled)) / (25 * 3.1416 * 65) - 1) < 0.05);

    BRepOffsetAPI_MakeOffsetShape inner;
    inner.PerformByJoin(solid, -1, 1e-4);
    BOOST_TEST((IsValid(inner.Shape()) && Count(inner.Shape(), TopAbs_SOLID) == 1));
    const Projector onto(solid);
    for (const TopoDS_Face& face : FacesOf(inner.Shape()))
      BOOST_TEST(std::abs(onto(BRep_Tool::Surface(face)->Value(0.3, 0.6)).distance - 1) < 1e-6);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
