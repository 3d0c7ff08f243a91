// Guides, the bulge, bridges and transitions.

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepLProp_SLProps.hxx>
#include <BRepOffsetAPI_MakeThickSolid.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepTools.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <nlohmann/json.hpp>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "tests/support/surfacing.hpp"
#include "tests/unit/filling.hpp"

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(shaping)

TopoDS_Edge ArcThrough(const gp_Pnt& a, const gp_Pnt& b, const gp_Pnt& c) {
  return BRepBuilderAPI_MakeEdge(Handle(Geom_Curve)(GC_MakeArcOfCircle(a, b, c).Value()));
}

TopoDS_Wire Round(double radius) { return Circle({0, 0}, radius, 0); }

/// The largest difference of two tangent faces' mean curvatures, doubled, which is the jump across
/// their edge; over the neighbour's largest curvature.
double JumpAlong(const SupportedEdge& side, const TopoDS_Face& face) {
  const BRepAdaptor_Curve curve(side.edge);
  double jump = 0;
  double largest = 1.0 / 30;  // Beside a flat neighbour, as on the pipes of these tests.
  for (int k = 0; k < 20; ++k) {
    const gp_Pnt point = curve.Value(
        curve.FirstParameter() + (curve.LastParameter() - curve.FirstParameter()) * (k + 0.5) / 20);
    const auto shape_of = [&](const TopoDS_Face& of) {
      const gp_Pnt2d uv = Projector(of)(point).uv;
      return BRepLProp_SLProps(BRepAdaptor_Surface(of), uv.X(), uv.Y(), 2, 1e-9);
    };
    BRepLProp_SLProps a = shape_of(side.face);
    BRepLProp_SLProps b = shape_of(face);
    jump = std::max(
        jump, 2 * std::abs(a.MeanCurvature() - b.MeanCurvature() * (a.Normal() * b.Normal())));
    largest = std::max({largest, a.MaxCurvature(), -a.MinCurvature()});
  }
  return jump / largest;
}

/// The same along all edges of a wall but its seam.
double JumpAround(const TopoDS_Shape& shape, const TopoDS_Face& wall) {
  double jump = 0;
  for (const SupportedEdge& side : Surroundings(shape, wall)) {
    if (side.face.IsNull() || side.face.IsSame(wall)) continue;
    jump = std::max(jump, JumpAlong(side, wall));
  }
  return jump;
}

void CheckThickens(const TopoDS_Shape& face) {
  BRepOffsetAPI_MakeThickSolid thick;
  thick.MakeThickSolidBySimple(face, 0.5);
  BOOST_TEST(IsValid(thick.Shape()));
  const Projector onto(thick.Shape());
  const Foot foot = Projector(face)(Centre(face));
  const gp_Vec step = 0.5 * foot.normal.Normalized();
  BOOST_TEST(std::min(onto(foot.point.Translated(step)).distance,
                      onto(foot.point.Translated(-step)).distance) < 1e-3);
}

BOOST_AUTO_TEST_CASE(ANetworkBecomesOneFaceNearItsSurface) {
  for (const unsigned seed : {4, 5, 6, 7}) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const CurveNetwork network = SeededNetwork(seed, 6, 4, /*cut*/ seed > 5);
    HoleFiller filler(network.Curves());
    BOOST_TEST_REQUIRE((filler.Shape().ShapeType() == TopAbs_FACE && IsValid(filler.Shape())));
    BOOST_TEST(filler.Notes().empty());
    BOOST_TEST(OffCurves(filler.Shape(), network.border) <= 1e-3);
    BOOST_TEST(OffTruth(filler.Shape(), network) < 0.2);
    const std::vector<HoleGuide>& guides = filler.Report()[0].guides;
    BOOST_TEST(guides.size() == network.inner.size());
    double reported = 0;
    for (const HoleGuide& guide : guides) reported = std::max(reported, guide.distance);
    BOOST_TEST(reported <= 1e-3);
    BOOST_TEST(OffCurves(filler.Shape(), network.inner) <= 1.05 * reported);
    BOOST_TEST(filler.IsDeleted(network.inner[0]));
  }
}

BOOST_AUTO_TEST_CASE(ACurveAcrossAHoleGuidesItAndAnotherIsNamed) {
  const TopoDS_Edge ridge = ArcThrough({-15, 0, 0}, {0, 0, 9}, {15, 0, 0});
  const TopoDS_Edge stray = BRepBuilderAPI_MakeEdge(gp_Pnt(0, 15, 0), gp_Pnt(0, 8, 7));
  HoleFiller filler(MakeCompound({Pipe(Round(15), gp::XOY()), ridge, stray}));
  BOOST_TEST(OffCurves(filler.Report()[0].faces[0], {ridge}) <= 1e-3);
  BOOST_TEST(Count(filler.Shape(), TopAbs_SOLID) == 1);
  BOOST_TEST(PartsOf(filler.Shape(), TopAbs_EDGE, TopAbs_FACE).size() == 1U);
  BOOST_TEST(Has(filler.Notes().at(0), "not used: from (0, 15, 0) to (0, 8, 7)"));
}

BOOST_AUTO_TEST_CASE(GuidesThatContradictAreRefusedWithThePlace) {
  const TopoDS_Shape pipe = Pipe(Round(15), gp::XOY());
  FillOptions options;
  options.guides = {ArcThrough({-15, 0, 0}, {0, 0, 6}, {15, 0, 0}),
                    ArcThrough({0, -15, 0}, {0, 0, 6.5}, {0, 15, 0})};
  BOOST_TEST((Refused(pipe, options).cause == HoleCause::GuidesDisagree));
  CHECK_FAILS(HoleFiller(pipe, options).Shape(),
              "guides 1 and 2 pass each other 0.5 mm apart at (");
  options.guides.pop_back();
  options.continuity = Continuity::G1;
  CHECK_FAILS(HoleFiller(pipe, options).Shape(), "guide 1 leaves its neighbour's tangent plane");
  options.continuity = Continuity::G0;
  options.guides = {ArcThrough({-15, 0, 0}, {0, 0, 3}, {40, 0, -9})};
  BOOST_TEST((Refused(pipe, options).cause == HoleCause::GuidesDisagree));
  options.guides = {pipe};
  CHECK_FAILS(HoleFiller(pipe, options), "a guide must be curves or points");
}

BOOST_AUTO_TEST_CASE(TheCommandTakesGuidesFromAFile) {
  const Workspace space;
  const TopoDS_Edge ridge = ArcThrough({-15, 0, 0}, {0, 0, 6}, {15, 0, 0});
  BRepTools::Write(Pipe(Round(15), gp::XOY()), space.Path("pipe.brep").c_str());
  BRepTools::Write(MakeCompound({ridge, MakeVertex({0, 8, 4})}), space.Path("guides.brep").c_str());
  const Ending ending =
      space.Shell("occ-spatch fill --guide guides.brep pipe.brep -o a.step --json");
  BOOST_TEST_REQUIRE(ending.code == 0, ending.err);
  BOOST_TEST(nlohmann::json::parse(ending.out)["holes"][0]["guides"][0]["distance"] < 1e-3);
  const TopoDS_Shape filled = ReadShape(space.Path("a.step"));
  BOOST_TEST(OffCurves(filled, {ridge}) <= 1e-3);
  BOOST_TEST(std::abs(HeightAt(filled, 0, 8) - 4) < 2e-3);
  BOOST_TEST(Has(space.Shell("occ-spatch fill pipe.brep --guide pipe.brep -o a.step").err,
                 "no loose curves"));
  BOOST_TEST(Has(space.Shell("occ-spatch fill pipe.brep --guide guides.brep -o guides.brep").err,
                 "also an input"));
  BOOST_TEST(space.Shell("occ-spatch fill pipe.brep --bulge 9 -o a.step").code == 2);
}

BOOST_AUTO_TEST_CASE(AGuideFileMayHoldPointsAlone) {
  const Workspace space;
  BRepTools::Write(Pipe(Round(15), gp::XOY()), space.Path("pipe.brep").c_str());
  const TopoDS_Shape points = MakeCompound({MakeVertex({0, 6, 4}), MakeVertex({0, -6, 3})});
  BRepTools::Write(points, space.Path("points.brep").c_str());
  WriteStep(points, space.Path("points.step"));
  WriteIges(points, space.Path("points.igs"));
  for (const std::string name : {"points.brep", "points.step", "points.igs"}) {
    const Ending ending = space.Shell("occ-spatch fill pipe.brep -o a.brep --guide " + name);
    BOOST_TEST_REQUIRE(ending.code == 0, ending.err);
    const TopoDS_Shape filled = ReadShape(space.Path("a.brep"));
    BOOST_TEST(std::abs(HeightAt(filled, 0, 6) - 4) < 2e-3);
    BOOST_TEST(std::abs(HeightAt(filled, 0, -6) - 3) < 2e-3);
    BOOST_TEST(Has(space.Shell("occ-spatch fill -o a.brep " + name).err, "no faces and no edges"));
  }
}

BOOST_AUTO_TEST_CASE(TheBulgeMakesADomeFullerOrFlatter) {
  FillOptions options = Under(Continuity::G1);
  std::vector<double> heights;
  for (const double bulge : {0.5, 1.0, 1.01, 2.0}) {
    options.bulge = bulge;
    const TopoDS_Shape dome = Fill(Pipe(Round(10), gp::XOY()), options).shape;
    heights.push_back(HeightAt(dome, 0.1, 0.1));
    BOOST_TEST(std::abs(HeightAt(dome, 5, 0) - HeightAt(dome, -3, 4)) < 0.1);
  }
  BOOST_TEST((heights[0] < 0.8 * heights[1] && heights[3] > 1.3 * heights[1]));
  BOOST_TEST(std::abs(heights[2] - heights[1]) < 0.5);
}

Filled Joined(const TopoDS_Wire& inlet, const TopoDS_Wire& outlet, const gp_Ax2& mouth,
              FillOptions options) {
  options.joins = {{1, 2}};
  const TopoDS_Shape pipes = MakeCompound({Pipe(inlet, gp::XOY()), Pipe(outlet, mouth)});
  HoleFiller filler(pipes, options);
  BOOST_TEST((filler.Shape().ShapeType() == TopAbs_SOLID && IsValid(filler.Shape())));
  const Joint joint = MeasureJoints(filler.Shape(), filler.Report()[0].faces, 24);
  BOOST_TEST(joint.gap <= options.tolerance);
  if (options.continuity != Continuity::G0 && filler.Report()[0].faces.size() == 1)
    BOOST_TEST(joint.kink <= options.angle);
  return {filler.Shape(), filler.Report()};
}

BOOST_AUTO_TEST_CASE(CirclesOnOneAxisGiveASurfaceOfRevolution) {
  std::vector<double> radii;
  for (const double bulge : {1.0, 1.6}) {
    FillOptions options = Under(Continuity::G2);
    options.bulge = bulge;
    const Filled duct = Joined(Round(15), Round(8), {{0, 0, 30}, -gp::DZ(), {1, 2, 0}}, options);
    const TopoDS_Face& wall = duct.holes[0].faces.at(0);
    BOOST_TEST(JumpAround(duct.shape, wall) <= 0.05);
    const BRepAdaptor_Surface surface(wall);
    BOOST_TEST(surface.IsUPeriodic());
    const Projector onto(wall);
    for (double v = 0.1; v < 1; v += 0.2) {
      const gp_Pnt point = surface.Value(0.3, v);
      for (int k = 1; k < 17; ++k)
        BOOST_TEST(onto(point.Rotated(gp::OZ(), 2 * kPi * k / 17)).distance < 1e-3);
    }
    radii.push_back(onto({20, 0, 8}).distance);
    CheckThickens(wall);
  }
  BOOST_TEST(radii[1] < radii[0] - 0.1);
}

BOOST_AUTO_TEST_CASE(UnlikeLoopsAreJoinedWithoutTwist) {
  const gp_Ax2 aslant({8, 4, 45}, {-0.3, 0, -1}, gp::DY());
  const Filled duct = Joined(RoundedBox(50, 30, 6), Round(12), aslant, Under(Continuity::G2));
  BOOST_TEST(JumpAround(duct.shape, duct.holes[0].faces.at(0)) <= 0.05);
  BOOST_TEST(duct.holes[0].least_radius > 4);
  CheckThickens(duct.holes[0].faces[0]);
  BOOST_TEST(Joined(RoundedBox(50, 30, 0), Round(12), aslant, Under(Continuity::G2))
                 .holes[0]
                 .faces.size() == 4U);

  // A twist would make this less than the oblique frustum that it is.
  FillOptions ruled = Under(Continuity::G0);
  ruled.surface = SurfaceChoice::Fitted;
  const double frustum = kPi * 30 / 3 * (15 * 15 + 15 * 8 + 8 * 8);
  CheckClosed(Joined(Round(15), Round(8), {{9, 4, 30}, -gp::DZ(), {1, 3, 0}}, ruled).shape,
              frustum + kPi * 20 * (15 * 15 + 8 * 8), 1e-4);
  // Half a turn, within 3% of a torus by Pappus's rule.
  ruled.continuity = Continuity::G1;
  CheckClosed(Joined(Round(10), Round(10), {{60, 0, 0}, gp::DZ(), {1, 3, 0}}, ruled).shape,
              kPi * 100 * (kPi * 30 + 40), 0.03);
}

/// A panel that ends in an edge, which it reaches in this direction.
SupportedEdge PanelTo(const TopoDS_Edge& edge, const gp_Vec& direction, Continuity continuity) {
  return {edge, TopoDS::Face(BRepPrimAPI_MakePrism(edge, -direction).Shape()), continuity};
}

BOOST_AUTO_TEST_CASE(ABridgeMeetsEachEndAsAsked) {
  for (const Continuity far : {Continuity::G0, Continuity::G1, Continuity::G2}) {
    for (const double flip : {1.0, -1.0}) {
      const std::vector ends{
          PanelTo(ArcThrough({0, -20, 0}, {0, 0, 5}, {0, 20, 0}), {30, 0, 0}, Continuity::G2),
          PanelTo(ArcThrough({40, -15 * flip, 18}, {44, 0, 15}, {40, 15 * flip, 18}), {-30, 0, 8},
                  far)};
      HoleFiller filler(ends);
      BOOST_TEST_REQUIRE((filler.Shape().ShapeType() == TopAbs_FACE && IsValid(filler.Shape())));
      BOOST_TEST(filler.Report()[0].least_radius > 7);
      for (const SupportedEdge& end : ends) {
        const Joint joint = MeasureJoint(end.edge, end.face, Projector(filler.Shape()), 24);
        BOOST_TEST(joint.gap <= 1e-3);
        BOOST_TEST((std::min(joint.kink, 180 - joint.kink) <= 0.1) ==
                   (end.continuity != Continuity::G0));
        if (end.continuity == Continuity::G2)
          BOOST_TEST(JumpAlong(end, TopoDS::Face(filler.Shape())) <= 0.05);
      }
      if (flip > 0) CheckThickens(filler.Shape());
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
