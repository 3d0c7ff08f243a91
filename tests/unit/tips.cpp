// Wing tips, whose tangency fades into the crease of a trailing edge.

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <GeomAPI_Interpolate.hxx>

#include "occ_spatch/base/angles.hpp"
#include "tests/support/surfacing.hpp"
#include "tests/unit/filling.hpp"

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(tips)

/// The length of a face's edges along which it meets the shape's other faces at a larger angle.
double KinkedLength(const TopoDS_Shape& shape, const TopoDS_Face& face, double degrees) {
  const Projector own(face);
  double length = 0;
  for (const SupportedEdge& side : Surroundings(shape, face)) {
    const Projector other(side.face);
    const BRepAdaptor_Curve curve(side.edge);
    const double step = (curve.LastParameter() - curve.FirstParameter()) / 300;
    for (int k = 0; k < 300; ++k) {
      const double t = curve.FirstParameter() + (k + 0.5) * step;
      const double kink = Degrees(own(curve.Value(t)).normal.Angle(other(curve.Value(t)).normal));
      length += kink > degrees ? step * curve.DN(t, 1).Magnitude() : 0;
    }
  }
  return length;
}

BOOST_AUTO_TEST_CASE(ATipFadesIntoTheTrailingEdge) {
  for (const auto& [thickness, blunt] :
       {std::pair(0.06, false), {0.07, false}, {0.12, true}, {0.18, false}}) {
    const TopoDS_Shape wing = Wing(thickness, blunt);
    BOOST_TEST(Has(Refused(wing, Under(Continuity::G1)).problem, "try continuity smooth"));
    HoleFiller filler(wing, Under(Continuity::Smooth));
    const Hole& hole = filler.Report()[0];
    BOOST_TEST((filler.Shape().ShapeType() == TopAbs_SOLID && IsValid(filler.Shape()) &&
                Meshes(filler.Shape())));
    double fade = 0;
    for (const HoleSide& side : hole.rim)
      fade += side.continuity == Continuity::G0 ? side.length : side.fade;
    const double kinked = KinkedLength(filler.Shape(), hole.faces[0], 0.1);
    BOOST_TEST(kinked < 0.2 * 245);
    BOOST_TEST(std::abs(kinked - fade) < 4);
    // Without a dent, it rises once along the camber line and falls once.
    std::vector<double> heights;
    for (double x = 0.02; x < 1; x += 0.04)
      heights.push_back(HeightAt(hole.faces[0], 50 + 120 * x, 9.6 * x * (1 - x)));
    const auto top = std::max_element(heights.begin(), heights.end());
    BOOST_TEST((std::is_sorted(heights.begin(), top) &&
                std::is_sorted(top, heights.end(), std::greater())));
    BOOST_TEST(heights.back() > 300);
    // It is about half as high as the wing is thick.
    BOOST_TEST(std::abs((*top - 300) / (60 * thickness) - 1) < 0.25);
    BOOST_TEST(hole.guess == "");
  }
}

// Its cubic spline is far rougher than the section that it stands for.
BOOST_AUTO_TEST_CASE(ATipOnASectionFromATableOfPointsIsMostlyTangent) {
  const Handle(TColgp_HArray1OfPnt) points = new TColgp_HArray1OfPnt(1, 25);
  for (int k = -12; k <= 12; ++k) {
    const double r = std::sin(kPi * k / 24);
    const double x = r * r;
    const double rest = x * (0.126 + x * (0.3516 - x * (0.2843 - x * 0.1015)));
    points->SetValue(k + 13, {40 * x, 16 * (0.2969 * r - std::copysign(rest, r)), 0});
  }
  GeomAPI_Interpolate spline(points, false, 1e-7);
  spline.Perform();
  const TopoDS_Wire section = BRepBuilderAPI_MakeWire(
      BRepBuilderAPI_MakeEdge(Handle(Geom_Curve)(spline.Curve().get())).Edge(),
      BRepBuilderAPI_MakeEdge(points->Last(), points->First()).Edge());
  HoleFiller filler(Pipe(section, gp::XOY()), Under(Continuity::Smooth));
  const Hole& hole = filler.Report()[0];
  BOOST_TEST(KinkedLength(filler.Shape(), hole.faces[0], 0.1) < 0.2 * 81);
  BOOST_TEST(hole.guess == "");
}

BOOST_AUTO_TEST_CASE(ALidInThePlaceOfATipIsCalledAGuess) {
  HoleFiller filler(Wing(0.12, false), Limits(1e-6, 1e-5, Continuity::Smooth));
  BOOST_TEST((filler.Report()[0].surface == FillSurface::Plane));
  BOOST_TEST(Has(filler.Report()[0].guess, "no face was found that is smooth"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
