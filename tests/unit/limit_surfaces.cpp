// Subdivider, against OpenSubdiv's evaluation.

#include <cstdlib>
#include <fstream>

#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>

#include "occ_spatch/brep/contact.hpp"
#include "occ_spatch/construct/cage_checks.hpp"
#include "occ_spatch/formats/obj_contents.hpp"
#include "tests/support/cages.hpp"
#include "tests/support/opensubdiv.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(limit_surfaces)

/// The gap and the kink of each shared edge, by OCCT's own evaluation in each span, ends included.
std::vector<Joint> JointsOf(const TopoDS_Shape& shape) {
  const std::vector<TopoDS_Face> faces = FacesOf(shape);
  std::vector<Joint> joints;
  for (const EdgeUses& uses : UsesOfEdges(faces)) {
    if (Size(uses.faces) != 2) continue;
    Joint& joint = joints.emplace_back();
    double first = 0;
    double last = 0;
    const auto curve =
        Handle(Geom_BSplineCurve)::DownCast(BRep_Tool::Curve(uses.edge, first, last));
    for (int k = 4; k <= 4 * curve->NbKnots(); ++k) {
      const double t =
          curve->Knot(k / 4) + (curve->Knot((k + 3) / 4) - curve->Knot(k / 4)) * (k % 4) / 4;
      std::array<gp_XYZ, 2> normals;
      for (const int side : {0, 1}) {
        const TopoDS_Face& face = faces[uses.faces[side]];
        const gp_Pnt2d uv = BRep_Tool::CurveOnSurface(uses.edge, face, first, last)->Value(t);
        gp_Pnt point;
        gp_Vec du;
        gp_Vec dv;
        BRep_Tool::Surface(face)->D1(uv.X(), uv.Y(), point, du, dv);
        joint.gap = std::max(joint.gap, point.Distance(curve->Value(t)));
        // A vertex of valence 2 has no normal.
        if (du.CrossMagnitude(dv) > 1e-6 * du.Magnitude() * dv.Magnitude())
          normals[side] = (du ^ dv).XYZ();
      }
      joint.kink = std::max(joint.kink, Kink(normals[0], normals[1]));
    }
  }
  return joints;
}

/// All that holds of every result. Returns its report.
SubdivisionReport CheckAgainst(const ReferenceLimit& limit, const SubdivisionCage& cage,
                               const SubdivisionOptions& options, double kink) {
  Subdivider subdivider(cage, options);
  const TopoDS_Shape shape = subdivider.Shape();
  const SubdivisionReport report = subdivider.Report();
  const double distance = limit.DistanceFrom(shape);
  BOOST_TEST(distance <= (report.stars == 0 ? 1e-6 : 1) * report.tolerance);
  // Both figures are from samples, and the judge's descents give only bounds.
  BOOST_TEST(distance <= 1.5 * report.deviation + 1e-6 * report.tolerance);
  BOOST_TEST(IsValid(shape));
  BOOST_TEST(LargestTolerance(shape) == 1e-7);
  BOOST_TEST(Count(shape, TopAbs_FACE) == report.faces);
  BOOST_TEST(Count(shape, TopAbs_SOLID) == report.solids);
  BOOST_TEST(FreeEdges(shape) == report.free_edges);
  Joint worst;
  int kinked = 0;
  for (const Joint& joint : JointsOf(shape)) {
    worst.gap = std::max(worst.gap, joint.gap);
    kinked += joint.kink < kink ? 0 : 1;
  }
  BOOST_TEST(worst.gap < 1e-8 * report.tolerance);
  BOOST_TEST(kinked <= report.sharp_edges);
  BOOST_TEST(report.kink < kink);
  BOOST_TEST_MESSAGE("distance " << distance / report.tolerance << " of the tolerance, reported "
                                 << report.deviation / report.tolerance << "; kink "
                                 << report.kink);
  return report;
}

SubdivisionReport CheckLimit(const SubdivisionCage& cage, const SubdivisionOptions& options = {},
                             double kink = 1e-6) {
  return CheckAgainst(ReferenceLimit(cage, options.keep_corners), cage, options, kink);
}

/// At the usual tolerance, and at a tenth of it.
SubdivisionReport CheckBothTolerances(const SubdivisionCage& cage, double kink = 1e-6) {
  const ReferenceLimit limit(cage);
  const SubdivisionReport report = CheckAgainst(limit, cage, {}, kink);
  CheckAgainst(limit, cage, {report.tolerance / 10}, kink);
  return report;
}

BOOST_AUTO_TEST_CASE(ABoxIsSixFacesHoweverOftenItIsSubdivided) {
  const SubdivisionReport report = CheckBothTolerances({BoxCage()});
  BOOST_TEST(report.faces == 6);
  BOOST_TEST(report.stars == 8);
  BOOST_TEST(report.solids == 1);
  BOOST_TEST(report.degree == 5);
  BOOST_TEST(std::abs(report.tolerance - 1e-4 * 20 * std::sqrt(3)) < 1e-15);
  BOOST_TEST(CheckLimit(Refined(Refined({BoxCage()}))).faces == 6);
}

BOOST_AUTO_TEST_CASE(ARegularTorusIsFourExactCubicFaces) {
  for (const auto& [around, across] : {std::pair(3, 3), std::pair(12, 5)}) {
    const SubdivisionReport report = CheckLimit({Torus(around, across)});
    BOOST_TEST(report.faces == 4);
    BOOST_TEST(report.stars == 0);
    BOOST_TEST(report.degree == 3);
  }
}

BOOST_AUTO_TEST_CASE(CreasesOfAnySharpnessKeepABoxAtSixFaces) {
  for (const double sharpness : {0.25, 1.5, 8.125, kSharp}) {
    BOOST_TEST_CONTEXT("sharpness " << sharpness) {
      const SubdivisionReport report = CheckBothTolerances(CreasedBox(sharpness));
      BOOST_TEST(report.faces == 6);
      BOOST_TEST(report.sharp_edges == (sharpness == kSharp ? 4 : 0));
    }
  }
}

BOOST_AUTO_TEST_CASE(PipesReachTheirBorders) {
  BOOST_TEST(CheckBothTolerances({ThreePipes()}).faces <= 15);
  const Projector onto(Subdivider({ThreePipes()}).Shape());
  // The middle of a side of the cubic B-spline of a square.
  BOOST_TEST(onto({50, 0, 10 * 11.0 / 12}).distance < 1e-9);
}

BOOST_AUTO_TEST_CASE(StarsInside) {
  for (int valence = 3; valence <= 16; ++valence) {
    BOOST_TEST_CONTEXT("valence " << valence)
    CheckBothTolerances(StarCage(valence, false, valence));
  }
}

BOOST_AUTO_TEST_CASE(StarsOnBorders) {
  for (int valence = 2; valence <= 16; ++valence) {
    BOOST_TEST_CONTEXT("valence " << valence)
    CheckBothTolerances(StarCage(valence - 1, true, valence), 0.1);
  }
}

BOOST_AUTO_TEST_CASE(StarsOnCreases) {
  for (int valence = 3; valence <= 16; ++valence) {
    SubdivisionCage cage = StarCage(valence, false, 100 + valence);
    CreaseSpoke(cage, 0);
    CreaseSpoke(cage, 1 + valence / 3);
    BOOST_TEST_CONTEXT("valence " << valence) CheckBothTolerances(cage, 0.1);
  }
}

BOOST_AUTO_TEST_CASE(EndsOfCreasesCornersAndTips) {
  for (const int valence : {3, 4, 7}) {
    for (int creases = 0; creases <= 3; ++creases) {
      SubdivisionCage cage = StarCage(valence, false, 10 * valence + creases);
      for (int k = 0; k < creases; ++k) CreaseSpoke(cage, k * valence / 3);
      if (creases % 2 == 0) cage.corners.push_back({0});
      BOOST_TEST_CONTEXT(creases << " creases at valence " << valence)
      CheckBothTolerances(cage, 0.1);
    }
  }
}

BOOST_AUTO_TEST_CASE(RandomTagsOnAnyPolygons) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    Random random(seed);
    SubdivisionCage cage{seed % 2 == 0 ? Prism(3 + static_cast<int>(seed))
                                       : StarCage(5, seed % 4 == 1, seed).polygons};
    const auto sharpness = [&] {
      return random() > 0.4 ? kSharp : std::round(8 + 7 * random()) / 4;
    };
    for (const std::vector<int>& face : cage.polygons.faces) {
      if (random() > -0.3) cage.creases.push_back({face[1], face[2], sharpness()});
      if (random() > 0.7) cage.corners.push_back({face[0], sharpness()});
    }
    if (seed % 3 == 0) cage.holes = {2};
    cage.chaikin = seed >= 5;
    cage.smooth_triangles = seed == 0;
    SubdivisionOptions options;
    options.keep_corners = seed % 4 == 3;
    BOOST_TEST_CONTEXT("seed " << seed) CheckLimit(cage, options, 0.1);
  }
}

BOOST_AUTO_TEST_CASE(ASideIsSplitWhereATraceEndsOnIt) {
  const SubdivisionCage cage{StuddedTorus(256, 3)};
  const SubdivisionReport report = CheckLimit(cage);
  BOOST_TEST(report.solids == 1);
  BOOST_TEST(Count(Subdivider(cage).Shape(), TopAbs_EDGE) > 2 * report.faces);
}

BOOST_AUTO_TEST_CASE(ASoftCreaseAddsKnotsOnlyAcrossIt) {
  SubdivisionCage cage{Torus(12, 6)};
  for (int k = 0; k < 6; ++k) cage.creases.push_back({18 + k, 18 + (k + 1) % 6, 8.5});
  // Nine knots on either side of it, in the two faces of 3 quads and 6 poles that it crosses.
  BOOST_TEST(CheckLimit(cage).poles <= Subdivider({cage.polygons}).Report().poles + 2 * 18 * 6);
}

BOOST_AUTO_TEST_CASE(KeptCornersMakeOneQuadItself) {
  const SubdivisionCage quad{{{{0, 0, 0}, {4, 0, 0}, {4, 3, 0}, {0, 3, 0}}, {{0, 1, 2, 3}}}};
  SubdivisionOptions options;
  options.keep_corners = true;
  BOOST_TEST(CheckLimit(quad, options).stars == 0);
  BOOST_TEST(std::abs(Area(Subdivider(quad, options).Shape()) - 12) < 1e-12);
  BOOST_TEST(CheckLimit(quad).stars == 4);
}

BOOST_AUTO_TEST_CASE(TheCreaseAngleSharpensFoldsThatHaveNoTag) {
  SubdivisionOptions options;
  options.crease_angle = 89;
  BOOST_TEST(std::abs(Volume(Subdivider({BoxCage()}, options).Shape()) - 8000) < 1e-9);
  BOOST_TEST(Subdivider(CreasedBox(0), options).Report().sharp_edges == 8);
  options.crease_angle = 90;
  BOOST_TEST(Subdivider({BoxCage()}, options).Report().sharp_edges == 0);
}

BOOST_AUTO_TEST_CASE(WindingAndCopiesOfVerticesDoNotMatter) {
  const SubdivisionCage box = CreasedBox(kSharp);
  SubdivisionCage loose;
  for (const std::vector<int>& face : box.polygons.faces) {
    const int first = Size(loose.polygons.vertices);
    for (const int v : face) loose.polygons.vertices.push_back(box.polygons.vertices[v]);
    loose.polygons.faces.push_back({first + 3, first + 2, first + 1, first});
  }
  for (int k = 0; k < 4; ++k) loose.creases.push_back({20 + k, 20 + (k + 1) % 4});
  Subdivider subdivider(loose);
  BOOST_TEST(ReferenceLimit(box).DistanceFrom(subdivider.Shape()) < subdivider.Report().tolerance);
  BOOST_TEST(std::abs(Volume(subdivider.Shape()) / Volume(Subdivider(box).Shape()) - 1) < 1e-6);
}

BOOST_AUTO_TEST_CASE(TheJudgeTellsAnotherSurface) {
  const TopoDS_Shape shape = Subdivider(CreasedBox(1.5)).Shape();
  BOOST_TEST(ReferenceLimit(CreasedBox(1.75)).DistanceFrom(shape) > 0.05);
  BOOST_TEST(ReferenceLimit(CreasedBox(1.5)).DistanceFrom(FacesOf(shape)[0]) > 5);
}

BOOST_AUTO_TEST_CASE(BadCagesAndOptionsAreNamed) {
  CHECK_FAILS(Subdivider({BoxCage(), {{0, 7}}}).Shape(), "from vertex 0 to 7 is no edge");
  CHECK_FAILS(Subdivider({BoxCage(), {{0, 8}}}).Shape(), "vertex 8 is out of range");
  CHECK_FAILS(Subdivider({BoxCage(), {{0, 1, -1}}}).Shape(), "sharpness is -1");
  CHECK_FAILS(Subdivider({BoxCage(), {}, {{-1}}}).Shape(), "vertex -1 is out of range");
  CHECK_FAILS(Subdivider({BoxCage(), {}, {}, {6}}).Shape(), "face 6 is out of range");
  CHECK_FAILS(Subdivider({BoxCage(), {}, {}, {0, 1, 2, 3, 4, 5}}).Shape(), "every face");
  CHECK_FAILS(Subdivider({DoubleCone(65)}).Shape(), "valence 65");
  CHECK_FAILS(Subdivider({}).Shape(), "no faces");
  CHECK_FAILS(Subdivider({BoxCage()}, {0.0}), "tolerance");
  CHECK_FAILS(Subdivider({BoxCage()}, {{}, 181.0}), "crease angle");
  CHECK_FAILS(Subdivider(StarCage(16, false, 1), {1e-12}).Shape(),
              "cannot be met at the star of 16");
  Cage finned = BoxCage();
  finned.faces.push_back({0, 1, 7});
  CHECK_FAILS(Subdivider({finned}).Shape(), "non-manifold");
  Cage flat = BoxCage();
  for (gp_Pnt& vertex : flat.vertices) vertex.SetZ(0);
  CHECK_FAILS(Subdivider({flat}).Shape(), "holds no volume");
}

BOOST_AUTO_TEST_CASE(ThreadsChangeNothingAndWorkCanBeCancelled) {
  const SubdivisionCage cage{StuddedTorus(256, 3)};
  SubdivisionOptions serial;
  serial.parallel = false;
  Subdivider subdivider(cage, serial);
  Watcher watcher(0.1);
  subdivider.Build(watcher.Start());
  BOOST_TEST(!subdivider.IsDone());
  BOOST_TEST((Bodies(subdivider.Shape()) == Bodies(Subdivider(cage).Shape())));
}

bool HasCageFolder(boost::unit_test::test_unit_id /*test*/) {
  return std::getenv("OCC_SPATCH_TEST_CAGES") != nullptr;
}

/// Every .obj file in the folder that is not refused for its mesh.
BOOST_AUTO_TEST_CASE(CagesOfAFolder, *boost::unit_test::precondition(HasCageFolder)) {
  for (const auto& entry :
       std::filesystem::directory_iterator(std::getenv("OCC_SPATCH_TEST_CAGES"))) {
    if (entry.path().extension() != ".obj") continue;
    BOOST_TEST_MESSAGE(entry.path().stem());
    BOOST_TEST_CONTEXT(entry.path()) try {
      std::ifstream in(entry.path(), std::ios::binary);
      Scanner scanner(in, "");
      const ObjContents contents = ReadObjContents(scanner, ObjTags::Read);
      SubdivisionCage cage = contents.cage;
      cage.polygons = CheckedCage(cage.polygons);
      // OpenSubdiv keeps sharpness in single precision.
      for (Crease& crease : cage.creases) crease.sharpness = static_cast<float>(crease.sharpness);
      Subdivider(cage).Build();
      CheckLimit(cage, {{}, {}, contents.keep_corners}, 0.1);
    } catch (const Error& error) {
      BOOST_TEST((error.Code() == ErrorCode::BadInput), error.what());
      BOOST_TEST_MESSAGE("refused: " << error.what());
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
