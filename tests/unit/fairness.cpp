// The middle of a fill, against the closed forms of the bodies that it was cut from.

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepOffsetAPI_MakeThickSolid.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>

#include "occ_spatch/base/angles.hpp"
#include "tests/support/peer.hpp"
#include "tests/unit/filling.hpp"

namespace occ_spatch::test {
namespace {

TopoDS_Shape RandomWindow(const Body& body, int sides, double roughness, unsigned seed) {
  return Windowed(body, {WireOf(RandomOutline(sides, 25, roughness, seed), 10)});
}

TopoDS_Shape OpenTube() { return OpenAt(BRepPrimAPI_MakeCylinder(10, 40).Shape(), 40); }

}  // namespace

BOOST_AUTO_TEST_SUITE(fairness)

BOOST_AUTO_TEST_CASE(IrregularWindowsComeBackAsTheirBodies) {
  for (const auto& [body, limit] :
       {std::pair(Sphere(), 0.003), {Cylinder(), 0.005}, {Ring(), 0.012}}) {
    for (int sides = 3; sides <= 12; ++sides) {
      BOOST_TEST_CONTEXT(sides << " sides, within " << limit) {
        const Filled filled =
            Fill(RandomWindow(body, sides, sides % 2 == 0 ? 0 : 0.2, 100 + sides));
        const Hole& hole = filled.holes.at(0);
        BOOST_REQUIRE(hole.faces.size() == 1);
        BOOST_TEST((IsTangent(hole) && hole.sides == sides));
        if (sides == 4 || sides == 6)
          BOOST_TEST((hole.surface == FillSurface::SPatch && hole.patch.exact));
        if (sides > 8) BOOST_TEST((hole.surface == FillSurface::BSpline));
        const Middle middle = MeasureMiddle(hole.faces[0], body.distance);
        BOOST_TEST(middle.deviation < limit);
        BOOST_TEST(hole.least_radius / middle.least_radius == 1,
                   boost::test_tools::tolerance(0.02));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(AWindowIsNearerThanThePeers) {
  for (const Body& body : {Sphere(), Cylinder(), Ring()}) {
    const Filled filled = Fill(RandomWindow(body, 5, 0, 7));
    const TopoDS_Face& face = filled.holes.at(0).faces.at(0);
    const TopoDS_Shape peers = MakeFilling(Surroundings(filled.shape, face), PeerLimits::Ours);
    BOOST_TEST(MeasureMiddle(face, body.distance).deviation <
               MeasureMiddle(TopoDS::Face(peers), body.distance).deviation);
  }
}

BOOST_AUTO_TEST_CASE(SetbackBlendsAreAsRoundAsTheirFillets) {
  using Triple = std::array<double, 3>;
  for (const bool chords : {false, true}) {
    for (const auto& [radii, setbacks] : {std::pair(Triple{5, 5, 5}, Triple{10, 10, 10}),
                                          {{2, 2, 2}, {3, 3, 3}},
                                          {{3, 5, 8}, {12, 14, 16}},
                                          {{5, 5, 5}, {7, 10, 15}}}) {
      const Hole hole = Fill(SetbackCorner(radii, setbacks, chords)).holes.at(1);
      BOOST_REQUIRE(hole.faces.size() == 1);
      BOOST_TEST(IsTangent(hole));
      BOOST_TEST(MeasureMiddle(hole.faces[0]).least_radius >= 0.8 * radii[0]);
      BOOST_TEST(hole.least_radius >= 0.8 * radii[0]);
      // OCCT bounds a face by its poles.
      Bnd_Box poles;
      BRepBndLib::Add(hole.faces[0], poles, false);
      BOOST_TEST(std::sqrt(poles.SquareExtent()) < 10 * hole.size);
    }
  }
}

BOOST_AUTO_TEST_CASE(CapsAreRound) {
  const Filled dome = Fill(OpenTube(), Under(Continuity::G1));
  const auto hemisphere = [](const gp_Pnt& p) { return std::abs(p.Distance({0, 0, 40}) - 10); };
  BOOST_TEST(MeasureMiddle(dome.holes.at(0).faces.at(0), hemisphere).deviation < 0.02);
  const Filled nose =
      Fill(OpenAt(BRepPrimAPI_MakeCone(24, 12, 30).Shape(), 30), Under(Continuity::G1));
  BOOST_TEST(MeasureMiddle(nose.holes.at(0).faces.at(0)).least_radius > 12);
}

BOOST_AUTO_TEST_CASE(G2MatchesTheNeighboursCurvature) {
  for (const TopoDS_Shape& model : {RandomWindow(Ring(), 6, 0, 3), OpenTube()}) {
    for (const double percent : {5.0, 1.0}) {
      FillOptions options = Under(Continuity::G2);
      options.curvature = percent;
      const Filled filled = Fill(model, options);
      const double jump = 100 * CurvatureJump(filled.shape, filled.holes.at(0).faces.at(0));
      BOOST_TEST(jump <= percent);
      BOOST_TEST(std::abs(filled.holes[0].curvature_jump - jump) < 0.1 * percent);
    }
  }
  // A tangent cap has the tube's radius across the rim, where the tube is straight.
  BOOST_TEST(std::abs(Fill(OpenTube(), Under(Continuity::G1)).holes[0].curvature_jump - 100) < 2);
  const Hole clash = Refused(SetbackCorner({5, 5, 5}, {10, 10, 10}, false), Under(Continuity::G2));
  BOOST_TEST((clash.cause == HoleCause::CurvaturesClash));
  BOOST_TEST(Has(clash.problem, "clash by 100% at the corner ("));
}

BOOST_AUTO_TEST_CASE(AFillFollowsASimilarity) {
  gp_Trsf similarity;
  similarity.SetRotation({{5, 0, 0}, {1, 2, 3}}, 2.1);
  similarity.SetTranslationPart({700, -300, 90});
  for (const TopoDS_Shape& model :
       {RandomWindow(Ring(), 6, 0, 1), RandomWindow(Ring(), 11, 0.4, 2)}) {
    const TopoDS_Face face = HoleFiller(model, Fitted()).Report().at(0).faces.at(0);
    for (const double scale : {1.0, 0.05, 40.0}) {
      similarity.SetScaleFactor(scale);
      HoleFiller moved(BRepBuilderAPI_Transform(model, similarity, true).Shape(),
                       Limits(1e-3 * scale, 0.1));
      const Projector project(moved.Report().at(0).faces.at(0));
      const auto apart = [&](const gp_Pnt& p) {
        return project(p.Transformed(similarity)).distance;
      };
      BOOST_TEST(MeasureMiddle(face, apart, 8).deviation < 1e-5 * scale);
    }
  }
}

BOOST_AUTO_TEST_CASE(FillsMeshThickenAndCutAfterExchange) {
  const Workspace space;
  for (const int sides : {5, 10}) {
    const Filled filled = Fill(RandomWindow(Sphere(), sides, 0, 4));
    BRepOffsetAPI_MakeThickSolid thick;
    thick.MakeThickSolidBySimple(filled.holes.at(0).faces.at(0), 1);
    // Between the spheres of radii 50 and 51.
    const double shell = Area(filled.holes[0].faces[0]) * (51 * 51 * 51 - 50 * 50 * 50) / 7500;
    BOOST_TEST(std::abs(std::abs(Volume(thick.Shape())) / shell - 1) < 1e-2);
    WriteStep(filled.shape, space.Path("a.step"));
    WriteIges(filled.shape, space.Path("a.igs"));
    for (const char* name : {"a.step", "a.igs"}) {
      const TopoDS_Shape back = ReadShape(space.Path(name));
      const TopoDS_Shape cut = Drilled(back, 5);
      BOOST_TEST((Meshes(back) && IsValid(cut)));
      BOOST_TEST(std::abs(Volume(cut) / Volume(Drilled(Sphere().solid, 5)) - 1) < 1e-3);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
