// What other programs do with the files. The time is all theirs, so sanitizer runs leave it out.

#include <cmath>

#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

void CheckMeshesAndCanBeCut(const std::filesystem::path& path) {
  BOOST_TEST_INFO_SCOPE(path.filename());
  const TopoDS_Shape shape = ReadShape(path);
  BOOST_TEST(Meshes(shape));
  const TopoDS_Shape drilled = Drilled(shape, 8);
  BOOST_TEST(IsValid(drilled));
  BOOST_TEST(Count(drilled, TopAbs_EDGE) > Count(shape, TopAbs_EDGE));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(downstream)

BOOST_AUTO_TEST_CASE(EveryFormMeshesAndCanBeCut) {
  const Workspace space;
  for (const auto& [n, d] :
       {std::pair(3, 4), {4, 3}, {5, 5}, {5, 11}, {6, 8}, {7, 6}, {8, 5}, {9, 4}, {12, 4}}) {
    BOOST_TEST_INFO_SCOPE(n << " sides, depth " << d);
    const TopoDS_Shape shape = Converter(NoisyPatch(n, d, {1, 0.5})).Shape();
    WriteIges(shape, space.Path("a.igs"));
    CheckMeshesAndCanBeCut(space.Path("a.igs"));
    if (n > 5) continue;  // A cut at degree 24 takes seconds, and both files hold the same poles.
    WriteStep(shape, space.Path("a.step"));
    CheckMeshesAndCanBeCut(space.Path("a.step"));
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

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
