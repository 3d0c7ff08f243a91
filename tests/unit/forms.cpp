#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierSurface.hxx>

#include "occ_spatch/patch/net.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

Options Forcing(Form form) {
  Options options;
  options.form = form;
  return options;
}

Options Limited(int max_degree, double tolerance) {
  Options options;
  options.max_degree = max_degree;
  options.tolerance = tolerance;
  return options;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(forms)

BOOST_AUTO_TEST_CASE(TheBezierFaceIsExactByBothMethodsAndPlacements) {
  for (const auto& [n, d, degree] :
       std::vector<std::array<int, 3>>{{3, 4, 4}, {4, 5, 5}, {5, 5, 15}, {6, 3, 12}}) {
    for (int variant = 0; variant < 6; ++variant) {
      BOOST_TEST_INFO_SCOPE(n << " sides, variant " << variant);
      const SPatch patch = NoisyPatch(n, d, {3, 0.5, variant % 2 == 1 ? 0.02 : 0});
      Options options;
      options.method = variant / 2 == 1 ? Method::Compose : Method::Direct;
      options.placement = variant / 2 == 2 ? Placement::Paper : Placement::Tight;
      Converter converter(patch, options);
      const auto surface =
          Handle(Geom_BezierSurface)::DownCast(BRep_Tool::Surface(converter.Face()));
      BOOST_REQUIRE(!surface.IsNull());
      BOOST_TEST((surface->UDegree() == degree && surface->VDegree() == degree));
      BOOST_TEST((surface->IsURational() || surface->IsVRational()) ==
                 (n > 4 || patch.IsRational()));
      const Likeness likeness = Compare(converter.Shape(), patch);
      BOOST_TEST(likeness.deviation < 1e-12 * SizeOf(patch));
      BOOST_TEST(likeness.flipped == 0);
      BOOST_TEST(IsValid(converter.Shape()));
      BOOST_TEST(LargestTolerance(converter.Shape()) == 1e-7);
      for (const TopoDS_Shape& edge : PartsOf(converter.Shape(), TopAbs_EDGE)) {
        BOOST_TEST(BRepAdaptor_Curve(TopoDS::Edge(edge)).Degree() == d);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(APatchFarFromTheOriginStaysExact) {
  const SPatch patch = NoisyPatch(5, 5, {1, 2, 0, 50'000});
  for (const Method method : {Method::Direct, Method::Compose}) {
    Options options = Forcing(Form::Bezier);
    options.method = method;
    BOOST_TEST(Compare(Converter(patch, options).Shape(), patch).deviation < 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(BareTrimsHaveTheParameterOfTheBoundary) {
  for (const auto& [n, form] : {std::pair(3, Form::Bezier),
                                {4, Form::Bezier},
                                {5, Form::Bezier},
                                {5, Form::Spline},
                                {6, Form::Spline},
                                {7, Form::Spline},
                                {8, Form::Spline}}) {
    const SPatch patch = NoisyPatch(n, 3);
    const std::vector<TrimmedSurface> faces = ToSurfaces(patch, Forcing(form));
    BOOST_REQUIRE(faces.size() == 1);
    BOOST_REQUIRE(Size(faces[0].trims) == n);
    for (int i = 0; i < n; ++i) {
      const gp_Pnt2d uv = faces[0].trims[i]->Value(0.3);
      BOOST_TEST(
          faces[0].surface->Value(uv.X(), uv.Y()).Distance(Reference(patch, OnSide(n, i, 0.3))) <
          1e-12);
    }
  }
}

BOOST_AUTO_TEST_CASE(EveryFormCanBeForced) {
  for (const auto& [form, n, faces] :
       std::vector<std::tuple<Form, int, int>>{{Form::Spline, 3, 1},
                                               {Form::Spline, 4, 1},
                                               {Form::Spline, 6, 1},
                                               {Form::Split, 3, 3},
                                               {Form::Split, 4, 4},
                                               {Form::Split, 7, 7},
                                               {Form::Fit, 3, 3},
                                               {Form::Fit, 4, 1},
                                               {Form::Fit, 5, 5},
                                               {Form::Collapsed, 3, 1}}) {
    BOOST_TEST_INFO_SCOPE("form " << static_cast<int>(form) << ", " << n << " sides");
    const SPatch patch = NoisyPatch(n, 3, {4, 1, 0.05});
    Converter converter(patch, Forcing(form));
    const PatchReport& report = converter.Report().patches[0];
    const Likeness likeness = Compare(converter.Shape(), patch);
    BOOST_TEST((report.form == form));
    BOOST_TEST(report.exact == (form != Form::Fit));
    BOOST_TEST(likeness.deviation < (report.exact ? 1e-10 : 1e-5));
    BOOST_TEST(likeness.flipped == 0);
    BOOST_TEST(IsValid(converter.Shape()));
    BOOST_TEST(Count(converter.Shape(), TopAbs_FACE) == faces);
    BOOST_TEST(FreeEdges(converter.Shape()) == (faces > 1 ? 2 * n : n));
    if (faces > 1) CHECK_FAILS(converter.Face(), "use Shape() instead");
  }
}

BOOST_AUTO_TEST_CASE(TheReportSaysWhyFormsWerePassedOver) {
  const PatchReport report = Converter(NoisyPatch(9, 2)).Report().patches[0];
  BOOST_TEST((report.form == Form::Split));
  BOOST_REQUIRE(report.passed_over.size() == 2);
  BOOST_TEST(Has(report.passed_over[0].reason, "a weight of -"));
  BOOST_TEST(Has(report.passed_over[1].reason, "only for up to 8 sides"));
  BOOST_TEST(report.weights[1] == 1);
  BOOST_TEST(report.spread <= 1 + 1e-12);
}

BOOST_AUTO_TEST_CASE(AFitKeepsItsLimitsAndTellsItsDeviation) {
  const SPatch patch = NoisyPatch(5, 8, {2, 0.5});
  for (const auto& [degree, tolerance] : {std::pair(3, 1e-3), {5, 1e-6}}) {
    Converter converter(patch, Limited(degree, tolerance));
    const PatchReport& report = converter.Report().patches[0];
    BOOST_TEST(!report.exact);
    BOOST_TEST(report.deviation <= tolerance);
    BOOST_TEST(report.deviation >= 0.8 * Compare(converter.Shape(), patch).deviation);
    BOOST_TEST(IsValid(converter.Shape()));
    for (const TopoDS_Face& face : FacesOf(converter.Shape())) {
      BOOST_TEST(Handle(Geom_BSplineSurface)::DownCast(BRep_Tool::Surface(face))->UDegree() <=
                 degree);
    }
    for (const TopoDS_Shape& edge : PartsOf(converter.Shape(), TopAbs_EDGE)) {
      BOOST_TEST(BRepAdaptor_Curve(TopoDS::Edge(edge)).Degree() <= degree);
    }
  }
}

BOOST_AUTO_TEST_CASE(TheDeepestPatchesConvert) {
  for (const int n : {3, 4}) {
    const SPatch patch = NoisyPatch(n, n == 3 ? 40 : 26, {2, 0.05});
    Converter converter(patch);
    BOOST_TEST(Compare(converter.Shape(), patch).deviation < 1e-5);
    BOOST_TEST(IsValid(converter.Shape()));
  }
}

BOOST_AUTO_TEST_CASE(RefusalsSayWhyAndWhatWorks) {
  CHECK_FAILS(
      Converter(NoisyPatch(6, 8), Forcing(Form::Bezier)).Shape(),
      "the form bezier cannot work: it needs degree 32, and the limit is 25; the form spline can");
  CHECK_FAILS(Converter(NoisyPatch(5, 2), Forcing(Form::Collapsed)).Shape(),
              "only for triangles; the form bezier can");
  Options exact;
  exact.exact = true;
  CHECK_FAILS(Converter(NoisyPatch(12, 3), exact).Shape(),
              "it needs degree 27, and the limit is 25");
  CHECK_FAILS(Converter(NoisyPatch(5, 2), Limited(3, 1e-15)).Shape(), "out of reach; the best was");
  CHECK_FAILS(Converter(NoisyPatch(5, 2), Limited(2, 1)), "must be 3 to 25, not 2");
  CHECK_FAILS(Converter(NoisyPatch(5, 2), Limited(3, 0)), "must be a positive number");
  CHECK_FAILS(Converter(Scaled(NoisyPatch(5, 2), 1e-9)).Shape(), "check the unit");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
