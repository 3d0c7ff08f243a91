// Adjoining faces are taken from bodies with closed forms, in more than one size and place.

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <ShapeFix_ShapeTolerance.hxx>
#include <ShapeUpgrade_ShapeDivideClosed.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/text.hpp"
#include "tests/support/census.hpp"
#include "tests/support/features.hpp"
#include "tests/unit/filling.hpp"

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(several)

namespace {

TopoDS_Shape Block(const gp_Pnt& low = {0, 0, 0}, const gp_Pnt& high = {50, 30, 20}) {
  return BRepPrimAPI_MakeBox(low, high).Shape();
}

template <class Test>
TopoDS_Shape Lacking(const TopoDS_Shape& body, const Test& is_lost) {
  std::vector<TopoDS_Face> lost;
  for (const TopoDS_Face& face : FacesOf(body)) {
    if (is_lost(Centre(face))) lost.push_back(face);
  }
  return Stripped(body, lost);
}

TopoDS_Shape Notched(const TopoDS_Shape& body, const TopoDS_Shape& tool) {
  const Featured featured = Machined(body, tool);
  return Stripped(featured.model, featured.faces);
}

FillOptions FirstLoop() {
  FillOptions options;
  options.holes = {1};
  return options;
}

/// As it is, and small and large in odd places.
void CheckCloses(const TopoDS_Shape& model, double volume, int new_faces,
                 const FillOptions& options = FirstLoop()) {
  for (const double scale : {1.0, 0.07, 23.0}) {
    gp_Trsf move;
    if (scale != 1) move.SetRotation(gp_Ax1({70, -20, 5}, gp_Dir(1, scale, 3)), scale);
    gp_Trsf stretch;
    stretch.SetScale({}, scale);
    BOOST_TEST_CONTEXT("scale " << scale) {
      HoleFiller filler(BRepBuilderAPI_Transform(model, move * stretch, true).Shape(), options);
      CheckClosed(filler.Shape(), volume * scale * scale * scale, 1e-6);
      BOOST_TEST(IsValid(filler.Shape()));
      const Hole& hole = filler.Report().at(0);
      BOOST_TEST((hole.surface == FillSurface::Several));
      BOOST_TEST(Size(hole.faces) == new_faces);
      BOOST_TEST(hole.guess == "");
    }
  }
}

/// With each closed face cut in two, as many systems write them.
TopoDS_Shape Halved(const TopoDS_Shape& body) {
  ShapeUpgrade_ShapeDivideClosed divider(body);
  divider.Perform();
  return divider.Result();
}

/// Each group of so many adjoining faces in turn.
void CheckCensus(const TopoDS_Shape& body, int count) {
  for (const std::vector<TopoDS_Face>& group : CensusGroups(body, count)) {
    const CensusEntry entry = Refill(body, group);
    const gp_Pnt a = Centre(group.front());
    const gp_Pnt b = Centre(group.back());
    BOOST_TEST((entry.outcome == Outcome::Restored),
               Place(a.XYZ()) << " and " << Place(b.XYZ()) << ": " << entry.remark);
  }
}

/// Rows of poles from the deck down to the keel, which is in y = 0.
TopoDS_Shape HalfHull(double sheer, double transom) {
  NCollection_Array2<gp_Pnt> poles(0, 2, 0, 3);
  for (int k = 0; k < 4; ++k) {
    const double x = 100.0 * k / 3;
    const double beam = k == 3 ? 0 : k == 0 ? transom : 16;
    poles(0, k) = {x, beam, sheer * (k == 3 ? 2 : k == 0 ? 1 : 0)};
    poles(1, k) = {k == 3 ? 98 : x, beam, k == 3 ? -6.0 : -11};
    poles(2, k) = {k == 3 ? 94 : x, 0, k % 3 == 0 ? -11.5 : -13};
  }
  return BRepBuilderAPI_MakeFace(new Geom_BezierSurface(poles), 1e-7).Face();
}

/// The volume between a face and the plane y = 0, by the midpoint rule.
double VolumeBeside(const TopoDS_Shape& face) {
  constexpr int kSteps = 400;
  const BRepAdaptor_Surface surface(TopoDS::Face(face));
  double sum = 0;
  for (int i = 0; i < kSteps; ++i) {
    for (int j = 0; j < kSteps; ++j) {
      gp_Pnt point;
      gp_Vec du;
      gp_Vec dv;
      surface.D1((i + 0.5) / kSteps, (j + 0.5) / kSteps, point, du, dv);
      sum += point.Y() * (du ^ dv).Y();
    }
  }
  return std::abs(sum) / (kSteps * kSteps);
}

int PlanesAmong(const std::vector<TopoDS_Face>& faces) {
  return static_cast<int>(std::count_if(faces.begin(), faces.end(), [](const TopoDS_Face& face) {
    return BRepAdaptor_Surface(face).GetType() == GeomAbs_Plane;
  }));
}

}  // namespace

BOOST_AUTO_TEST_CASE(NeighboursGoOnAcrossANotch) {
  CheckCloses(Notched(Block(), Block({20, 25, 15}, {32, 40, 30})), 30000, 2);
  CheckCloses(Notched(Block(), Block({42, 24, 15}, {60, 40, 30})), 30000, 3);
  const TopoDS_Shape shaft = BRepPrimAPI_MakeCylinder(20, 40).Shape();
  CheckCloses(Notched(shaft, Block({-30, -4, 33}, {-15, 6, 50})), kPi * 16000, 2);
}

BOOST_AUTO_TEST_CASE(NewPlanesMeetInEdgesAndCorners) {
  CheckCloses(Lacking(Block(), [](const gp_Pnt& p) { return p.Z() > 19 || p.Y() > 29; }), 30000, 2);
  const auto far = [](const gp_Pnt& p) { return p.Z() > 19 || p.Y() > 29 || p.X() > 49; };
  CheckCloses(Lacking(Block(), far), 30000, 3);
}

BOOST_AUTO_TEST_CASE(TwoLostFacesAreLikelierThanFourThatGoOn) {
  const TopoDS_Shape step = Notched(Block(), Block({-1, 25, 15}, {60, 40, 30}));
  HoleFiller filler(step);
  CheckClosed(filler.Shape(), 30000 - 50 * 5 * 5, 1e-9);
  BOOST_TEST(Has(filler.Report().at(0).guess, "others may fit"));
}

BOOST_AUTO_TEST_CASE(AGrooveMeetsALidInACrease) {
  const TopoDS_Shape rod = BRepPrimAPI_MakeCylinder(gp_Ax2({-1, 30, 20}, gp::DX()), 8, 60).Shape();
  const TopoDS_Shape body = Machined(Block(), rod).model;
  CheckCloses(Lacking(body, [](const gp_Pnt& p) { return p.Z() > 12; }), 30000 - kPi * 16 * 50, 2);
}

BOOST_AUTO_TEST_CASE(ALidKeepsItsBore) {
  const TopoDS_Shape drill = BRepPrimAPI_MakeCylinder(gp_Ax2({12, 9, 4}, gp::DZ()), 3, 30).Shape();
  const TopoDS_Shape body = Machined(Block(), drill).model;
  CheckCloses(Lacking(body, [](const gp_Pnt& p) { return p.Z() > 19 || p.Y() > 29; }),
              30000 - kPi * 9 * 16, 2);
}

BOOST_AUTO_TEST_CASE(ABoreOrItsHalfComesBackWithItsLid) {
  const TopoDS_Shape plate = Machined(Block(), Rod({12, 9, -1}, gp::DZ(), 3, 30)).model;
  CheckCensus(plate, 2);
  CheckCensus(Halved(plate), 2);
}

BOOST_AUTO_TEST_CASE(AShoulderComesBackWithHalfOfAWall) {
  const TopoDS_Shape shaft =
      Machined(Rod({}, gp::DZ(), 12, 20), Rod({0, 0, 20}, gp::DZ(), 7, 15), /*add*/ true).model;
  CheckCensus(Halved(shaft), 2);
}

BOOST_AUTO_TEST_CASE(ALidComesBackRoundABossThatStandsInAGroove) {
  TopoDS_Shape body = Machined(Block(), Rod({25, 15, 16}, gp::DZ(), 9, 9)).model;
  body = Machined(body, Rod({25, 15, 16}, gp::DZ(), 5, 12), /*add*/ true).model;
  const auto lost = [](const gp_Pnt& p) { return std::abs(p.Z() - 20) < 1e-6 || p.Y() > 29; };
  CheckCloses(Lacking(body, lost), 30000 - kPi * 81 * 4 + kPi * 25 * 12, 2);
}

// Its corners take the mitre for a tangent side.
BOOST_AUTO_TEST_CASE(HalfOfAMitredTubeGoesOnFromTheOtherHalf) {
  const auto along = [](const gp_Dir& axis) {
    const gp_Ax2 frame(gp_Pnt(-20 * axis.XYZ()), axis, gp::DZ());
    return BRepPrimAPI_MakeCylinder(frame, 10, 70).Shape();
  };
  const TopoDS_Shape cross = Machined(along(gp::DX()), along(gp::DY()), /*add*/ true).model;
  const TopoDS_Shape body = Halved(cross);
  for (const TopoDS_Face& face : FacesOf(body)) {
    const CensusEntry entry = Refill(body, {face});
    BOOST_TEST((entry.outcome == Outcome::Restored && entry.same_kind && !entry.guess),
               Place(Centre(face).XYZ()) << ": " << entry.remark);
  }
}

BOOST_AUTO_TEST_CASE(FilletsOfARoundedBoxComeBack) {
  const TopoDS_Shape box = FilletedBox();
  for (const int count : {2, 3}) {
    const std::vector<std::vector<TopoDS_Face>> groups = CensusGroups(box, count);
    for (int k = 0; k < Size(groups); k += count == 2 ? 11 : 22) {
      const CensusEntry entry = Refill(box, groups[k]);
      BOOST_TEST((entry.outcome == Outcome::Restored),
                 count << " faces, " << k << ": " << entry.remark);
    }
  }
}

BOOST_AUTO_TEST_CASE(ARingOfFilletsIsRebuilt) {
  const auto rounded = [](const TopoDS_Shape& body, double radius, double height) {
    BRepFilletAPI_MakeFillet fillet(body);
    for (const TopoDS_Shape& edge : PartsOf(body, TopAbs_EDGE)) {
      const BRepAdaptor_Curve curve(TopoDS::Edge(edge));
      const double z = curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2).Z();
      if (std::abs(z - height) < 1e-6) fillet.Add(radius, TopoDS::Edge(edge));
    }
    return fillet.Shape();
  };
  const TopoDS_Shape body = rounded(rounded(Block(), 8, 10), 3, 20);
  CheckCloses(Lacking(body, [](const gp_Pnt& p) { return p.Z() > 17 && p.Z() < 19.9; }),
              Volume(body), 8, {});
}

BOOST_AUTO_TEST_CASE(ATwistedQuadrangleAndAVertexBlendStayOneFace) {
  const TopoDS_Shape corner = SetbackCorner({5, 6, 7}, {14, 15, 16}, true);
  BOOST_TEST(Count(HoleFiller(corner).Shape(), TopAbs_FACE) == Count(corner, TopAbs_FACE) + 1);
  NCollection_Array2<gp_Pnt> poles(0, 1, 0, 1);
  for (int k = 0; k < 4; ++k)
    poles(k / 2, k % 2) = {k < 2 ? -5.0 : 55, k % 2 * 40.0 - 5, k == 0 ? 9.0 : 16};
  const TopoDS_Face saddle = BRepBuilderAPI_MakeFace(new Geom_BezierSurface(poles), 1e-7);
  const TopoDS_Shape body =
      Machined(Block(), BRepPrimAPI_MakePrism(saddle, gp_Vec(0, 0, 30)).Shape()).model;
  const TopoDS_Shape open = Lacking(body, [](const gp_Pnt& p) { return p.Z() > 11; });
  BOOST_TEST(HoleFiller(open, FirstLoop()).Report().at(0).faces.size() == 1);
}

BOOST_AUTO_TEST_CASE(AHalfHullGetsItsPlanes) {
  // With a flat deck or a sheer, and with a pointed stern or a transom.
  for (const auto& [sheer, transom, planes] :
       {std::tuple(0.0, 0.0, 2), {0, 9, 3}, {3, 0, 1}, {3, 9, 2}}) {
    BOOST_TEST_CONTEXT("sheer " << sheer << ", transom " << transom) {
      const TopoDS_Shape hull = HalfHull(sheer, transom);
      HoleFiller filler(hull, FirstLoop());
      CheckClosed(filler.Shape(), VolumeBeside(hull), 1e-4);
      BOOST_TEST(IsValid(filler.Shape()));
      const Hole& hole = filler.Report().at(0);
      BOOST_TEST(PlanesAmong(hole.faces) == planes);
      const auto central = [](const TopoDS_Face& face) {
        return std::abs(Centre(face).Y()) < 1e-9;
      };
      BOOST_TEST(std::count_if(hole.faces.begin(), hole.faces.end(), central) == 1);
      if (sheer > 0) BOOST_TEST(Has(hole.guess, "flat"));
    }
  }
}

BOOST_AUTO_TEST_CASE(AHalfHullWhoseKeelStraysGetsItsPlanesIfASolidIsMeant) {
  const TopoDS_Shape hull = HalfHull(0, 9);
  for (const TopoDS_Shape& shape : PartsOf(hull, TopAbs_EDGE)) {
    const TopoDS_Edge& edge = TopoDS::Edge(shape);
    double first = 0;
    double last = 0;
    const auto keel = Handle(Geom_BezierCurve)::DownCast(BRep_Tool::Curve(edge, first, last));
    if (keel->Value(0.5).Z() > -12) continue;
    keel->SetPole(2, keel->Pole(2).Translated(gp_Vec(0, 0, 0.03)));
    BRep_Builder().UpdateEdge(edge, 0.015);
  }
  ShapeFix_ShapeTolerance().LimitTolerance(hull, 0.015, 0, TopAbs_VERTEX);
  FillOptions options;
  options.solid = true;
  HoleFiller filler(hull, options);
  CheckClosed(filler.Shape(), VolumeBeside(hull), 1e-3);
  const Hole& hole = filler.Report().at(0);
  BOOST_TEST(PlanesAmong(hole.faces) == 3);
  BOOST_TEST((hole.gap > 0.01 && hole.gap < 0.015));
  BOOST_TEST(Has(filler.Notes().at(0), "stray edges"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
