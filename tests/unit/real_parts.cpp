// Faces of the parts in Debian's occt-misc, taken out and filled again.

#include "tests/support/census.hpp"
#include "tests/unit/filling.hpp"

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(real_parts)

BOOST_AUTO_TEST_CASE(AllTheirBlendsCloseTangent) {
  for (const auto& [name, holes] : {std::pair("bottle.brep", 14), {"Bottom.brep", 76}}) {
    const TopoDS_Shape part = ReadShape(RealPart(name));
    const Filled filled = Fill(Without(part, RemovableFaces(part)), Under(Continuity::G1));
    BOOST_TEST(Size(filled.holes) == holes);
    CheckClosed(filled.shape, Volume(part), 1e-4);
  }
}

BOOST_AUTO_TEST_CASE(EachFaceComesBackAsItWas) {
  for (const auto& [name, least] : {std::pair("Pump_Nut.brep", 25), {"CrankArm.brep", 44}}) {
    const TopoDS_Shape part = ReadShape(RealPart(name));
    int restored = 0;
    // The nut has two slivers of 0.002 mm, whose holes would be sewn as cracks.
    FillOptions options;
    options.sew = 0;
    for (const TopoDS_Face& face : CensusFaces(part)) {
      const CensusEntry entry = Refill(part, {face}, options);
      BOOST_TEST((entry.outcome != Outcome::Wrong), name << ": " << entry.remark);
      restored += entry.outcome == Outcome::Restored ? 1 : 0;
    }
    BOOST_TEST(restored >= least);
  }
}

BOOST_AUTO_TEST_CASE(OneHardSideDoesNotCostTheOthersTheirTangency) {
  const TopoDS_Shape part = ReadShape(RealPart("CrankArm.brep"));
  const TopoDS_Face blend = FacesOf(part).at(41);
  const auto tangent_edges = [](const TopoDS_Shape& shape, const TopoDS_Face& face) {
    const std::vector<EdgeJoint> joints = JointsOf(shape, {face}, 12);
    return std::count_if(joints.begin(), joints.end(),
                         [](const Joint& j) { return j.kink <= 0.1; });
  };
  const Filled filled = Fill(Without(part, {blend}));
  BOOST_TEST(tangent_edges(filled.shape, filled.holes.at(0).faces.at(0)) >=
             tangent_edges(part, blend));
}

BOOST_AUTO_TEST_CASE(ANeighbourThatTurnsAwayBetweenItsCornersLeavesNoWrinkle) {
  const Workspace space;
  std::filesystem::copy_file(RealPart("Propeller.rle"), space.Path("a.brep"));
  const TopoDS_Shape part = ReadShape(space.Path("a.brep"));
  // A blade's root fillet, which meets the next one at 0° at both ends and 14° between them.
  const TopoDS_Face fillet = FacesOf(part).at(12);
  const Filled filled = Fill(Without(part, {fillet}));
  const auto creased = [](const HoleSide& side) { return side.continuity == Continuity::G0; };
  const Hole& hole = filled.holes.at(0);
  BOOST_TEST(std::count_if(hole.rim.begin(), hole.rim.end(), creased) == 1);
  BOOST_TEST(MeasureMiddle(hole.faces.at(0), {}).least_radius > 1.5);
}

BOOST_AUTO_TEST_CASE(FacesThatIgesPlacesByAReflectionAreRead) {
  const Workspace space;
  const TopoDS_Shape bottle = ReadShape(RealPart("bottle.brep"));
  WriteIges(Without(bottle, RemovableFaces(bottle)), space.Path("a.igs"));
  CheckClosed(HoleFiller(ReadShape(space.Path("a.igs"))).Shape(), Volume(bottle), 1e-3);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
