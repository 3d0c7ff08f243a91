// What our STEP and IGES files state, read from their text.

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <GProp_GProps.hxx>
#include <gp_Circ.hxx>

#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/exchange/iges_writer.hpp"
#include "occ_spatch/exchange/render.hpp"
#include "occ_spatch/exchange/step_writer.hpp"
#include "occ_spatch/exchange/written_text.hpp"
#include "tests/support/iges_text.hpp"
#include "tests/support/parts.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

IgesText IgesOf(const TopoDS_Shape& shape, IgesMode mode) {
  return IgesText(RenderIges(shape, {"a", Unit::Millimetre, StepSchema::Ap214, mode}));
}

double AreaOf(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(shape, properties, 1e-9);
  return properties.Mass();
}

TopoDS_Shape InForm(const SPatch& patch, Form form) {
  Options options;
  options.form = form;
  return Converter(patch, options).Shape();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(standards)

BOOST_AUTO_TEST_CASE(StepIsTypedAndNamesNoUser) {
  const TopoDS_Shape face = Converter(NoisyPatch(3, 1)).Shape();
  BOOST_TEST(
      Has(RenderStep(face, {"a", Unit::Inch}), "= LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.5"));
  BOOST_TEST(Has(RenderStep(face, {"a", Unit::Inch, StepSchema::Ap242}), "MIM_LF {"));
  BOOST_TEST(Has(RenderStep(face, {"a", Unit::Inch, StepSchema::Ap203}), "PERSON('','',$,$"));
}

BOOST_AUTO_TEST_CASE(AnAssemblyInAp203HasWhatThatRequires) {
  const Workspace space;
  const CadFile file = ReadCadFile(Source("samples/assembly.step"));
  WriteCadFile(file.document, space.Path("a.step"), {"", Unit::Millimetre, StepSchema::Ap203});
  const std::string text = space.Read("a.step");
  for (const char* part : {"'CONFIG_CONTROL_DESIGN'", "'SHAPE_APPEARANCE_LAYER_MIM'",
                           "= DESIGN_CONTEXT(", "= MECHANICAL_CONTEXT(", "_WITH_SPECIFIED_SOURCE(",
                           "= CC_DESIGN_APPROVAL(", "'design_owner'", "('C-200','Cover'"})
    BOOST_TEST(Has(text, part));
  for (const char* part :
       {"= PRODUCT_CONTEXT(", "= PRODUCT_DEFINITION_FORMATION(", "automotive", "/*"})
    BOOST_TEST(!Has(text, part), part);
  BOOST_TEST(Count(ReadShape(space.Path("a.step")), TopAbs_FACE) == 12);
  BOOST_TEST((ReadCadFile(space.Path("a.step")).options.schema == StepSchema::Ap203));
}

BOOST_AUTO_TEST_CASE(IgesHasOneIndependentEntityAndHonestShells) {
  const SPatch triangle = NoisyPatch(3, 2);
  const TopoDS_Shape solid = Converter(FromCage(Prism(4))).Shape();
  struct Case {
    TopoDS_Shape shape;
    int top;
    std::vector<int> shell_forms;
  };
  for (const Case& each : std::vector<Case>{{InForm(triangle, Form::Bezier), 514, {2}},
                                            {InForm(triangle, Form::Split), 514, {2}},
                                            {solid, 186, {1}},
                                            {PartsOf(FilletedBox(), TopAbs_SOLID).at(0), 186, {1}},
                                            {PartsOf(solid, TopAbs_SHELL).at(0), 514, {1}},
                                            {MakeCompound({solid, LidlessBox()}), 402, {1, 2}}}) {
    std::vector<int> tops;
    std::vector<int> forms;
    const IgesText iges = IgesOf(each.shape, IgesMode::Brep);
    for (const auto& [number, entity] : iges.Entities()) {
      // The status of a matrix (124) means nothing.
      if (entity.independent && entity.type != 124) tops.push_back(entity.type);
      if (entity.type == 514) forms.push_back(entity.form);
    }
    BOOST_TEST(tops == std::vector{each.top}, boost::test_tools::per_element());
    BOOST_TEST(forms == each.shell_forms);
    const Workspace space;
    WriteIges(each.shape, space.Path("a.igs"),
              {"", Unit::Millimetre, StepSchema::Ap214, IgesMode::Brep});
    BOOST_TEST(std::abs(AreaOf(ReadShape(space.Path("a.igs"))) / AreaOf(each.shape) - 1) < 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(IgesTrimsAreClosedInParameterSpace) {
  const Workspace space;
  const SPatch triangle = NoisyPatch(3, 4);
  for (const TopoDS_Shape& shape :
       {FilletedBox(), BRepPrimAPI_MakeCone(5, 0, 9).Shape(), BRepPrimAPI_MakeSphere(7).Shape(),
        InForm(triangle, Form::Collapsed)}) {
    const IgesMisses misses = IgesOf(shape, IgesMode::Faces).Misses();
    BOOST_TEST((misses.curves >= 2 && misses.trim < 1e-6), misses.trim);
    WriteIges(shape, space.Path("a.igs"),
              {"", Unit::Millimetre, StepSchema::Ap214, IgesMode::Faces});
    const TopoDS_Shape back = ReadShape(space.Path("a.igs"));
    BOOST_TEST((IsValid(back) && LargestTolerance(back) < 1e-4), LargestTolerance(back));
    BOOST_TEST(std::abs(AreaOf(back) / AreaOf(shape) - 1) < 1e-6);
  }
  BOOST_TEST(Compare(ReadShape(space.Path("a.igs")), triangle).deviation < 1e-11);
}

/// At depth 15 the edges are Bézier curves, and at 25 they have knots.
BOOST_AUTO_TEST_CASE(IgesEdgesOfHighDegreeAreTheBoundaries) {
  for (const SPatch& patch : {NoisyPatch(3, 15, {1, 0.2}), NoisyPatch(4, 25, {2, 0.2, 0.3})}) {
    const int n = patch.Sides();
    for (const IgesMode mode : {IgesMode::Faces, IgesMode::Brep}) {
      int edges = 0;
      const IgesText iges = IgesOf(Converter(patch).Shape(), mode);
      for (const auto& [number, curve] : iges.Entities()) {
        if (curve.type != 126 || curve.At(2) != patch.Depth()) continue;
        ++edges;
        double nearest = 1;
        for (int side = 0; side < n; ++side) {
          double off = 0;
          for (const double t : {0.1, 0.4, 0.7, 0.95})
            off = std::max(
                off, Reference(patch, OnSide(n, side, t)).Distance(iges.CurvePoint(number, t)));
          nearest = std::min(nearest, off);
        }
        BOOST_TEST(nearest < 1e-12);
      }
      BOOST_TEST(edges >= patch.Sides());
    }
  }
}

BOOST_AUTO_TEST_CASE(AFileThatDiffersFromItsShapeIsNotKept) {
  const TopoDS_Shape face = Converter(NoisyPatch(5, 2)).Shape();
  const std::string step = RenderStep(face, {"a"});
  const std::string iges = RenderIges(face, {"a"});
  CHECK_FAILS(VerifyStep(step, Unit::Metre, {}), "whose unit is not m");
  CHECK_FAILS(VerifyIges(iges, Unit::Inch, {}), "whose unit is not in");
  // What OCCT 7.8 does if it is not told to scale: the unit is right, and the numbers are in mm.
  CHECK_FAILS(VerifyStep(Replaced(step, ".MILLI.", "$"), Unit::Metre, {StepLandmarks(face)}),
              "lacks the shape's point");
  CHECK_FAILS(VerifyIges(Replaced(iges, "2,2HMM", "6,1HM "), Unit::Metre, IgesLandmarks(face)),
              "lacks the shape's point");
}

BOOST_AUTO_TEST_CASE(ShapesWithFewVerticesPassTheCheckInEveryUnit) {
  const Workspace space;
  gp_Trsf move;
  move.SetRotation({{30, 0, 0}, {0, 1, 1}}, 1);
  const TopoDS_Shape disc =
      BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(gp_Circ({}, 5))));
  const std::vector<TopoDS_Shape> shapes{
      BRepPrimAPI_MakeSphere(gp_Pnt(0, 0, 7), 7),
      BRepPrimAPI_MakeTorus(9, 2),
      BRepPrimAPI_MakeCone(5, 0, 9),
      disc,
      LidlessBox().Moved(move),
      MakeCompound({disc.Moved(move), LidlessBox().Moved(move)})};
  for (int unit = 0; unit <= static_cast<int>(Unit::Microinch); ++unit) {
    for (int k = 0; k < Size(shapes); ++k) {
      BOOST_TEST_INFO_SCOPE("unit " << unit << ", shape " << k);
      WriteStep(shapes[k], space.Path("a.step"), {"", static_cast<Unit>(unit)});
      WriteIges(shapes[k], space.Path("a.igs"), {"", static_cast<Unit>(unit)});
      for (const char* name : {"a.step", "a.igs"})
        BOOST_TEST(std::abs(AreaOf(ReadShape(space.Path(name))) / AreaOf(shapes[k]) - 1) < 1e-6,
                   name);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
