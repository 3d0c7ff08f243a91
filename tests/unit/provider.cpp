// Patches through OCCT's DE_Wrapper, where there is one.

#include "occ_spatch/base/occt_version.hpp"
#include "occ_spatch/exchange/provider_settings.hpp"
#include "tests/unit/check.hpp"

#ifdef OCC_SPATCH_HAS_DE_WRAPPER
#include <DE_ConfigurationNode.hxx>
#include <DE_Wrapper.hxx>
#include <XCAFDoc_DocumentTool.hxx>

#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/looks.hpp"
#include "occ_spatch/patch/net.hpp"
#endif

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(provider)

BOOST_AUTO_TEST_CASE(TheSettingsAreTheOptions) {
  ProviderSettings settings;
  const auto tied = [](const Options& o) {
    return std::tuple(o.form, o.method, o.max_degree, o.tolerance, o.exact, o.parallel, o.check);
  };
  BOOST_TEST((tied(settings.ToOptions()) == tied(Options()) && settings.Millimetres() == 1));
  const std::array values{"IN", "Split", "compose", "9", "0.5", "1", "true", "off"};
  for (int k = 0; k < Size(values); ++k) (settings.*kProviderEntries.at(k)).value = values.at(k);
  BOOST_TEST((tied(settings.ToOptions()) ==
              std::tuple(Form::Split, Method::Compose, 9, 0.5, true, false, true)));
  BOOST_TEST(settings.Millimetres() == 25.4);
  for (const auto member : kProviderEntries) {
    ProviderSettings bad;
    (bad.*member).value = "1e99x";
    CHECK_FAILS(bad.Millimetres() + bad.ToOptions().tolerance, (bad.*member).key);
  }
}

#ifndef OCC_SPATCH_HAS_DE_WRAPPER

BOOST_AUTO_TEST_CASE(ThereIsNothingToRegisterWith) { BOOST_TEST(!RegisterProvider()); }

#else

BOOST_AUTO_TEST_CASE(AProgramThatKnowsOnlyTheWrapperWritesStep) {
  const Workspace space;
  for (const char* name : {"five_sided.sp", "saddle_frame.gbp"}) {
    const std::string path = Source("samples") / name;
    BOOST_TEST_REQUIRE(space.Shell("occ_spatch_de_wrapper '" + path + "' a.step").code == 0);
    // OCCT's own writer keeps 12 digits.
    BOOST_TEST(Compare(ReadShape(space.Path("a.step")), ReadSPatch(path)).deviation < 1e-8);
  }
  space.Write("a.sp", SpText({NoisyPatch(5, 3)}));
  space.Write("cubic",
              "provider.SPATCH.occ_spatch.read.max.degree : 3\n"
              "provider.SPATCH.occ_spatch.read.tolerance : 0.01\n");
  BOOST_TEST(
      Has(space.Shell("occ_spatch_de_wrapper a.sp a.step cubic").out, "approximated, within"));
  BOOST_TEST(Count(ReadShape(space.Path("a.step")), TopAbs_FACE) == 5);

  space.Write("bad.sp", "5 three\n");
  const Ending ending = space.Shell("occ_spatch_de_wrapper bad.sp b.step");
  BOOST_TEST(ending.code == 1);
  BOOST_TEST(Has(ending.out + ending.err, "occ_spatch: bad.sp:1: "));
}

BOOST_AUTO_TEST_CASE(SettingsAndUnitsReachShapesAndDocuments) {
  const Workspace space;
  const SPatch patch = NoisyPatch(5, 3);
  const std::string path = space.Write("dome.SP", SpText({patch}));
  DE_Wrapper first;
  BOOST_TEST_REQUIRE(RegisterProvider(&first));
  first.Load(
      TCollection_AsciiString("provider.SPATCH.occ_spatch.read.form : split\n"
                              "provider.SPATCH.occ_spatch.read.unit : in\n"
                              "global.general.length.unit : 10\n"));
  BOOST_TEST(RegisterProvider(&first));
  DE_Wrapper wrapper;
  RegisterProvider(&wrapper);
  wrapper.Load(first.Save());

  TopoDS_Shape shape;
  BOOST_TEST_REQUIRE(wrapper.Read(path.c_str(), shape));
  BOOST_TEST(Count(shape, TopAbs_FACE) == 5);
  BOOST_TEST(Compare(shape, Scaled(patch, 2.54)).deviation < 1e-10);

  // The document is in mm already.
  const Handle(TDocStd_Document) document = NewDocument();
  BOOST_TEST_REQUIRE(wrapper.Read(path.c_str(), document));
  BOOST_TEST(Compare(ShapeOf(document), Scaled(patch, 25.4)).deviation < 1e-9);
  BOOST_TEST(LookOf(RootsOf(document->Main()).at(0)).name == "dome");

  BOOST_TEST(!wrapper.Read(Source("samples/stand.obj").c_str(), shape));
  BOOST_TEST(!wrapper.Write(space.Path("b.sp").c_str(), shape));
  const Handle(Watcher) impatient = new Watcher(-1);
  BOOST_TEST(!wrapper.Read(path.c_str(), document, impatient->Start()));
  BOOST_TEST(RootsOf(document->Main()).size() == 1);
}

#ifdef OCC_SPATCH_HAS_DRAW
BOOST_AUTO_TEST_CASE(DrawReadsPatchesLikeAnyFile) {
  const Workspace space;
  space.Write("a.sp", SpText({NoisyPatch(5, 3)}));
  space.Write("script.tcl", R"(pload MODELING XDE
pload -OCCSPatchPlugin SPATCH
ReadFile D a.sp -conf "provider.SPATCH.occ_spatch.read.portable : 1"
XGetOneShape s D
puts "[llength [explode s f]] faces: [checkshape s]"
)");
  const Ending ending = space.Shell("occt-draw -b -f script.tcl");
  BOOST_TEST(Has(ending.out + ending.err, "5 faces: This shape seems to be valid"));
}
#endif

#endif

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
