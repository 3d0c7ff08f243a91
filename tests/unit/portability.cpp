// Faces that other kernels take: of a low degree, and with no surface that crosses itself.

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepOffsetAPI_MakeThickSolid.hxx>
#include <BRep_Tool.hxx>

#include "occ_spatch/brep/tangles.hpp"
#include "tests/support/cages.hpp"
#include "tests/support/surfacing.hpp"
#include "tests/unit/filling.hpp"

namespace occ_spatch::test {
namespace {

/// Whether every edge lies on the border of the surface.
bool IsUntrimmed(const TopoDS_Face& face) {
  std::array<double, 4> bounds{};
  BRep_Tool::Surface(face)->Bounds(bounds[0], bounds[1], bounds[2], bounds[3]);
  for (const TopoDS_Shape& edge : PartsOf(face, TopAbs_EDGE)) {
    const BRepAdaptor_Curve2d curve(TopoDS::Edge(edge), face);
    const gp_Pnt2d uv = curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2);
    if (std::min({uv.X() - bounds[0], bounds[1] - uv.X(), uv.Y() - bounds[2], bounds[3] - uv.Y()}) >
        1e-12)
      return false;
  }
  return true;
}

void CheckSuitsOthers(const Hole& hole) {
  BOOST_TEST(std::max(hole.patch.degree[0], hole.patch.degree[1]) <= 16);
  BOOST_TEST(hole.patch.warning == "");
  for (const TopoDS_Face& face : hole.faces) BOOST_TEST(!SelfCrossingOf(*BRep_Tool::Surface(face)));
}

bool Thickens(const TopoDS_Shape& shell) {
  BRepOffsetAPI_MakeThickSolid thick;
  try {
    thick.MakeThickSolidBySimple(shell, 0.5);
    return IsValid(thick.Shape()) &&
           std::abs(std::abs(Volume(thick.Shape())) / Area(shell) - 0.5) < 0.05;
  } catch (const Standard_Failure&) {
    return false;
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(portability)

BOOST_AUTO_TEST_CASE(PortableFacesAreUntrimmedAndExactWhereSplitIs) {
  Options portable;
  portable.portable = true;
  for (const auto& [sides, depth] : {std::pair(3, 16),
                                     {3, 17},
                                     {4, 3},
                                     {5, 8},
                                     {5, 9},
                                     {7, 4},
                                     {11, 2},
                                     {12, 2},
                                     {15, 1},
                                     {16, 1}}) {
    BOOST_TEST_INFO_SCOPE(sides << " sides, depth " << depth);
    const SPatch patch = NoisyPatch(sides, depth, {1, 0.5});
    Converter converter(patch, portable);
    const PatchReport& report = converter.Report().patches.at(0);
    BOOST_TEST(std::max(report.degree[0], report.degree[1]) <= 16);
    BOOST_TEST(report.exact == (std::max(sides - 3, 1) * depth <= 16 && sides <= 15));
    BOOST_TEST((report.weights[0] >= 1e-3 && report.weights[1] <= 100));
    BOOST_TEST(report.warning == "");
    BOOST_TEST(Compare(converter.Shape(), patch).deviation < (report.exact ? 1e-10 : 1e-5));
    for (const TopoDS_Face& face : FacesOf(converter.Shape())) BOOST_TEST(IsUntrimmed(face));
  }
  BOOST_TEST(!IsUntrimmed(TopoDS::Face(Converter(NoisyPatch(5, 2)).Shape())));
  portable.form = Form::Bezier;
  CHECK_FAILS(Converter(NoisyPatch(5, 2), portable).Shape(), "it is trimmed, and so not portable");
}

BOOST_AUTO_TEST_CASE(OneLineWarnsOfAFaceThatOthersMayRefuse) {
  const Workspace space;
  space.Write("low.sp", SpText({NoisyPatch(5, 2)}));
  space.Write("high.sp", SpText({NoisyPatch(5, 6, {1, 0.01})}));
  BOOST_TEST(!Has(space.Shell("occ-spatch convert low.sp -o a.step").out, "other kernels"));
  BOOST_TEST(Has(space.Shell("occ-spatch convert high.sp -o a.step").out,
                 "since its surface is of degree 18; --portable avoids that\n"));
  BOOST_TEST(Has(space.Shell("occ-spatch convert high.sp -o a.step --json").out,
                 R"("warning":"its surface is of degree 18")"));
  BOOST_TEST(
      !Has(space.Shell("occ-spatch convert high.sp -o a.step --portable").out, "other kernels"));
}

BOOST_AUTO_TEST_CASE(TheFillersOwnFacesDoNotCrossThemselves) {
  const TopoDS_Shape corner = ReadShape(Source("samples/setback.step"));
  CheckSuitsOthers(Fill(corner, {}).holes.at(1));
  FillOptions smooth;
  smooth.continuity = Continuity::Smooth;
  for (const auto& [thickness, blunt] : {std::pair(0.1, true), {0.12, false}}) {
    BOOST_TEST_INFO_SCOPE("a wing of " << thickness);
    CheckSuitsOthers(HoleFiller(Wing(thickness, blunt), smooth).Report().at(0));
  }

  FillOptions forced;
  forced.conversion.form = Form::Bezier;
  const Hole hole = HoleFiller(corner, forced).Report().at(1);
  BOOST_TEST((hole.surface == FillSurface::SPatch && hole.patch.crosses_itself));
  BOOST_TEST(Has(hole.patch.warning, "crosses itself outside its trim"));
}

BOOST_AUTO_TEST_CASE(SubdivisionNamesPatchesTooSmallForOthersAndTheCure) {
  const SubdivisionCage tip{BoxCage(), {}, {{0, kSharp}}};
  Subdivider fine(tip, {1e-4});
  BOOST_TEST_REQUIRE(Size(fine.Notes()) == 1);
  const std::string note = fine.Notes()[0];
  BOOST_TEST_REQUIRE(Has(note, "other kernels may not resolve less than 0.001 mm"));
  const double cure = std::stod(note.substr(note.find("one of ") + 7));
  BOOST_TEST(Subdivider(tip, {cure}).Notes().empty());
  BOOST_TEST(Subdivider({BoxCage()}).Notes().empty());
}

BOOST_AUTO_TEST_CASE(AnOpenCageThickensOrANoteNamesTheOption) {
  Subdivider pipes({ThreePipes()});
  BOOST_TEST((pipes.Notes().empty() && Thickens(pipes.Shape())));

  const SubdivisionCage sheet{StarCage(5, false, 1).polygons};
  Subdivider rounded(sheet);
  BOOST_TEST_REQUIRE(Size(rounded.Notes()) == 1);
  BOOST_TEST(Has(rounded.Notes()[0], "rounds off 5 corners"));
  BOOST_TEST(Has(rounded.Notes()[0], "--keep-corners cures that"));
  Subdivider kept(sheet, {{}, {}, /*keep_corners*/ true});
  BOOST_TEST((kept.Notes().empty() && Thickens(kept.Shape())));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
