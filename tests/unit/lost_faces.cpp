// Faces that come back as the surfaces that they were.

#include <random>

#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <Geom_BezierCurve.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/exact/recognize.hpp"
#include "tests/support/census.hpp"
#include "tests/unit/filling.hpp"

namespace occ_spatch::test {
namespace {

TopoDS_Shape Less(const TopoDS_Shape& body, const TopoDS_Shape& tool) {
  return PartsOf(BRepAlgoAPI_Cut(body, tool).Shape(), TopAbs_SOLID).at(0);
}

TopoDS_Shape Slab() { return BRepPrimAPI_MakeBox(gp_Pnt(-25, -15, -10), 50, 30, 20).Shape(); }

/// Turned and moved by chance.
TopoDS_Shape Anywhere(const TopoDS_Shape& shape, unsigned seed) {
  std::mt19937 random(seed);
  const auto next = [&] { return static_cast<double>(random() % 2001) / 10 - 100; };
  gp_Trsf motion;
  motion.SetRotation({{next(), next(), next()}, gp_XYZ{next(), next(), 1}}, next());
  return BRepBuilderAPI_Transform(shape, motion, /*copy*/ true).Shape();
}

TopoDS_Face FaceOfType(const TopoDS_Shape& body, GeomAbs_SurfaceType type, int skip = 0) {
  for (const TopoDS_Face& face : FacesOf(body)) {
    if (BRepAdaptor_Surface(face).GetType() == type && skip-- == 0) return face;
  }
  throw Error("the body has no such face");
}

TopoDS_Shape RoundedRod(double angle, bool chamfer) {
  const TopoDS_Shape rod = BRepPrimAPI_MakeCylinder(12, 40, angle).Shape();
  const TopoDS_Edge rim = TopoDS::Edge(PartsOf(rod, TopAbs_EDGE).front());
  BRepFilletAPI_MakeFillet fillet(rod);
  BRepFilletAPI_MakeChamfer bevel(rod);
  chamfer ? bevel.Add(3, rim) : fillet.Add(3, rim);
  return PartsOf(chamfer ? bevel.Shape() : fillet.Shape(), TopAbs_SOLID).at(0);
}

/// A flat face in y = 0, between the z axis and a curve that is no conic.
TopoDS_Face Profile() {
  NCollection_Array1<gp_Pnt> poles(1, 4);
  for (int k = 0; k < 4; ++k) poles(k + 1) = {std::array{10., 22., 4., 13.}[k], 0, 10. * k};
  const auto line = [](const gp_Pnt& a, const gp_Pnt& b) {
    return BRepBuilderAPI_MakeEdge(a, b).Edge();
  };
  return BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakeWire(
      BRepBuilderAPI_MakeEdge(Handle(Geom_Curve)(new Geom_BezierCurve(poles))),
      line(poles(4), {2, 0, 30}), line({2, 0, 30}, {2, 0, 0}), line({2, 0, 0}, poles(1))));
}

struct Loss {
  const char* name;
  TopoDS_Shape body;
  GeomAbs_SurfaceType type;
  FillSurface surface;
  double radius = 0;
  int skip = 0;
};

std::vector<Loss> Losses() {
  using S = FillSurface;
  const gp_Dir up(0, 0, 1);
  const TopoDS_Shape cross = Less(Rod({0, 0, 0}, up, 12, 40), Rod({-20, 0, 20}, {1, 0, 0}, 5, 40));
  const TopoDS_Shape ball = BRepPrimAPI_MakeSphere(gp_Pnt(0, 0, 7), 5).Shape();
  return {
      {"groove", Less(Slab(), Rod({3, -20, 12}, {0, 1, 0}, 5, 40)), GeomAbs_Cylinder, S::Cylinder,
       5},
      {"corner", FilletedBox(), GeomAbs_Sphere, S::Sphere, 10},
      {"fillet", FilletedBox(), GeomAbs_Cylinder, S::Cylinder, 10},
      {"torus sector", RoundedRod(2, false), GeomAbs_Torus, S::Torus, 9},
      {"cone sector", RoundedRod(4, true), GeomAbs_Cone, S::Cone, 12},
      {"half cone", BRepPrimAPI_MakeCone(5, 0, 9, 2.5).Shape(), GeomAbs_Cone, S::Cone, 5},
      {"fillet ring", RoundedRod(2 * kPi, false), GeomAbs_Torus, S::Torus, 9},
      {"shaft", Rod({0, 0, 0}, up, 5, 40), GeomAbs_Cylinder, S::Cylinder, 5},
      {"taper", BRepPrimAPI_MakeCone(14, 8, 30).Shape(), GeomAbs_Cone, S::Cone, 14},
      {"blind bore", Less(Slab(), Rod({5, 0, -2}, up, 5, 20)), GeomAbs_Cylinder, S::Cylinder, 5},
      {"slanted bore", Less(Slab(), Rod({0, -5, -15}, {0, 1, 3}, 5, 40)), GeomAbs_Cylinder,
       S::Cylinder, 5},
      {"wall with islands", cross, GeomAbs_Cylinder, S::Cylinder, 12},
      {"cross bore", cross, GeomAbs_Cylinder, S::Cylinder, 5, 1},
      {"ball with a bore", Less(ball, Rod({0, 1, 0}, up, 2, 20)), GeomAbs_Sphere, S::Sphere, 5},
      {"elbow", BRepPrimAPI_MakeTorus(20, 5, 1.2).Shape(), GeomAbs_Torus, S::Torus, 20},
      {"extrusion", BRepPrimAPI_MakePrism(Profile(), gp_Vec(2, 15, 1)).Shape(),
       GeomAbs_SurfaceOfExtrusion, S::Extrusion},
      {"revolution", BRepPrimAPI_MakeRevol(Profile(), gp::OZ(), 2.0).Shape(),
       GeomAbs_SurfaceOfRevolution, S::Revolution}};
}

FillOptions AsOneSolid() {
  FillOptions options;
  options.walls = true;
  options.solid = true;
  return options;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(lost_faces)

BOOST_AUTO_TEST_CASE(EachComesBackAsItsOwnSurfaceAndSurvivesExchange) {
  const Workspace space;
  unsigned seed = 0;
  for (const Loss& loss : Losses()) {
    BOOST_TEST_CONTEXT(loss.name) {
      const TopoDS_Shape body = Anywhere(loss.body, ++seed);
      const TopoDS_Face lost = FaceOfType(body, loss.type, loss.skip);
      const Filled filled = Fill(Stripped(body, {lost}), AsOneSolid());
      const Hole& hole = filled.holes.at(0);
      BOOST_TEST((hole.surface == loss.surface));
      BOOST_TEST(std::abs(hole.radius - loss.radius) < 1e-7);
      BOOST_TEST(DistanceBetween({lost}, hole.faces) < 1e-6);
      BOOST_TEST(Count(filled.shape, TopAbs_FACE) == Count(body, TopAbs_FACE));
      CheckClosed(filled.shape, Volume(body), 1e-5);
      BOOST_TEST(Meshes(filled.shape));
      WriteStep(filled.shape, space.Path("a.step"));
      WriteIges(filled.shape, space.Path("a.igs"));
      if (loss.surface == FillSurface::Cylinder)
        BOOST_TEST(Has(space.Read("a.step"), "CYLINDRICAL_SURFACE"));
      const gp_Pnt middle = Centre(lost);
      const TopoDS_Shape tool = BRepPrimAPI_MakeBox(middle, 100, 100, 100).Shape();
      const double rest = Volume(BRepAlgoAPI_Cut(body, tool).Shape());
      BOOST_TEST(std::abs(Volume(BRepAlgoAPI_Cut(filled.shape, tool).Shape()) / rest - 1) < 1e-4);
      for (const char* name : {"a.step", "a.igs"}) {
        const TopoDS_Shape read = ReadShape(space.Path(name));
        BOOST_TEST(IsValid(read), name);
        BOOST_TEST(std::abs(Volume(read) / Volume(body) - 1) < 1e-4, name);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(ARimOfSplinesGivesThePrimitiveToo) {
  const TopoDS_Shape body = RoundedRod(2, false);
  const TopoDS_Face torus = FaceOfType(body, GeomAbs_Torus);
  const Hole hole =
      Fill(BRepBuilderAPI_NurbsConvert(Stripped(body, {torus})).Shape(), {}).holes.at(0);
  BOOST_TEST((hole.surface == FillSurface::Torus));
  BOOST_TEST(std::abs(hole.minor_radius - 3) < 1e-7);
}

BOOST_AUTO_TEST_CASE(AWindowGetsItsNeighboursOwnSurfaceUnlessAFitIsAskedFor) {
  const TopoDS_Shape sheet = WithWindow(FreeFormFace(), Window(5, {0.5, 0.5}, {0.2, 0.2}));
  const Hole own = Fill(sheet, {}).holes.at(1);
  BOOST_TEST((own.surface == FillSurface::Neighbour));
  BOOST_TEST(DistanceBetween(own.faces, FacesOf(sheet)) < 1e-9);
  BOOST_TEST((Fill(sheet, Fitted()).holes.at(1).surface != FillSurface::Neighbour));
  FillOptions options;
  options.conversion.form = Form::Split;
  BOOST_TEST((Fill(CornerlessBox(), options).holes.at(0).surface == FillSurface::SPatch));
}

BOOST_AUTO_TEST_CASE(ARingIsAFilletOrAChamferAndSaysSo) {
  const TopoDS_Shape body = RoundedRod(2 * kPi, true);
  const TopoDS_Shape open = Stripped(body, {FaceOfType(body, GeomAbs_Cone)});
  const Hole fillet = Fill(open, {}).holes.at(0);
  BOOST_TEST((fillet.surface == FillSurface::Torus && fillet.joined_to == 2));
  BOOST_TEST(Has(fillet.guess, "--continuity g0"));
  FillOptions options;
  options.continuity = Continuity::G0;
  const Filled chamfer = Fill(open, options);
  BOOST_TEST(std::abs(chamfer.holes.at(0).half_angle - 45) < 1e-7);
  BOOST_TEST(chamfer.holes.at(0).guess.empty());
  CheckClosed(chamfer.shape, Volume(body), 1e-9);
}

BOOST_AUTO_TEST_CASE(WallsAreTakenOnlyWhereCapsAreWrongOrNotWanted) {
  const TopoDS_Shape bored = Less(Slab(), Rod({5, 0, -20}, {0, 0, 1}, 5, 40));
  const TopoDS_Shape open = Stripped(bored, {FaceOfType(bored, GeomAbs_Cylinder)});
  const Filled capped = Fill(open, {});
  CheckClosed(capped.shape, 30000, 1e-9);
  BOOST_TEST(Has(capped.holes.at(0).guess, "--join 1,2"));
  FillOptions join;
  join.joins = {{2, 1}};
  CheckClosed(Fill(open, join).shape, 30000 - 500 * kPi, 1e-9);
  join.joins = {{1, 3}};
  CHECK_FAILS(Fill(open, join), "there is no hole 3");
  join.joins = {{1, 1}};
  CHECK_FAILS(Fill(open, join), "loop 1 can be joined to only one other");

  const TopoDS_Shape blind = Less(Slab(), Rod({5, 0, -2}, {0, 0, 1}, 5, 20));
  CheckClosed(Fill(Stripped(blind, {FaceOfType(blind, GeomAbs_Cylinder)}), {}).shape, Volume(blind),
              1e-9);
  const TopoDS_Shape shaft = Rod({0, 0, 0}, {0, 0, 1}, 5, 40);
  BOOST_TEST(Count(Fill(Stripped(shaft, {FaceOfType(shaft, GeomAbs_Cylinder)}), {}).shape,
                   TopAbs_FACE) == 2);
}

BOOST_AUTO_TEST_CASE(TwoSheetsThatTheirFileCallsOneSolidAreJoined) {
  const TopoDS_Shape shaft = Rod({0, 0, 0}, {0, 0, 1}, 5, 40);
  const TopoDS_Shape ends = Stripped(shaft, {FaceOfType(shaft, GeomAbs_Cylinder)});
  CheckClosed(Fill(MakeBody(FacesOf(ends), /*closed*/ true), {}).shape, 1000 * kPi, 1e-9);
}

BOOST_AUTO_TEST_CASE(TheBoresOfAForkAreNotJoinedAcrossItsGap) {
  const TopoDS_Shape fork =
      Less(Less(Slab(), BRepPrimAPI_MakeBox(gp_Pnt(-10, -20, -2), 50, 40, 4).Shape()),
           Rod({10, 0, -20}, {0, 0, 1}, 5, 40));
  const TopoDS_Shape open =
      Stripped(fork, {FaceOfType(fork, GeomAbs_Cylinder), FaceOfType(fork, GeomAbs_Cylinder, 1)});
  CheckClosed(Fill(open, AsOneSolid()).shape, Volume(fork), 1e-9);
}

BOOST_AUTO_TEST_CASE(TwoChosenLoopsGetAWall) {
  const auto edge = [](double radius, double z) {
    return SupportedEdge{TopoDS::Edge(PartsOf(Circle({0, 0}, radius, z), TopAbs_EDGE).at(0)), {}};
  };
  BOOST_TEST(std::abs(Area(HoleFiller({edge(5, 0), edge(8, 4)}).Shape()) - kPi * 13 * 5) < 1e-6);
}

BOOST_AUTO_TEST_CASE(TheCommandNamesTheSurfaceAndTheGuess) {
  const Workspace space;
  const TopoDS_Shape body = RoundedRod(2 * kPi, false);
  space.Write("a.brep", RenderShape(Stripped(body, {FaceOfType(body, GeomAbs_Torus)}),
                                    ShapeFormat::Brep, {}));
  const std::string text = space.Shell("occ-spatch fill a.brep -o b.step").out;
  BOOST_TEST(Has(
      text,
      "a torus of radii 9 and 3 mm, about an axis through (0, 0, 37) along (0, 0, 1); a guess"));
  BOOST_TEST(Has(text, "note: a guess at hole 1: a chamfer fits as well"));
  const std::string json = space.Shell("occ-spatch fill a.brep -o b.step --join 1,2 --json").out;
  for (const char* part :
       {R"("surface":"torus")", R"("joined_to":2)", R"("guess":"a chamfer)", R"("minor_radius":)"})
    BOOST_TEST(Has(json, part));
}

// A half-round between the two circles is flat at both, so it does not see their noise.
BOOST_AUTO_TEST_CASE(ABoreWithRoughRimsStaysACylinder) {
  for (const double noise : {3e-6, 3e-5, 2e-4}) {
    std::vector<Trace> rims(2);
    for (int k = 0; k < 2 * 49; ++k) {
      const int rim = k / 49;
      const double angle = kPi * (k % 49) / 24;
      const gp_XYZ out(std::cos(angle), std::sin(angle), 0);
      const gp_XYZ point = (5 + noise * std::sin(7 * angle)) * out + gp_XYZ(0, 0, 3 * rim);
      rims[rim].push_back({point, {-out.Y(), out.X(), 0}});
    }
    Primitive first;
    BOOST_TEST(Recognize(rims, {1e-3, 0.1}, [&](const Primitive& primitive) {
      first = primitive;
      return true;
    }));
    BOOST_TEST((first.kind == PrimitiveKind::Cylinder));
    BOOST_TEST(std::abs(first.radius - 5) <= noise);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
