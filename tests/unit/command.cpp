#include <regex>

#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <nlohmann/json.hpp>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/exchange/render.hpp"
#include "occ_spatch/patch/net.hpp"
#include "tests/support/parts.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

nlohmann::json Report(const Workspace& space, const std::string& arguments, int code = 0) {
  const Ending ending = space.Shell("occ-spatch " + arguments + " --json");
  BOOST_TEST(ending.code == code, ending.err);
  return nlohmann::json::parse(ending.out);
}

std::string StepData(const Workspace& space, const std::string& name) {
  const std::string text = space.Read(name);
  return text.substr(text.find("#10 ="));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(command)

BOOST_AUTO_TEST_CASE(ConvertWritesEveryFormatAndReports) {
  const Workspace space;
  const SPatch patch = NoisyPatch(5, 5);
  space.Write("blend.sp", SpText({patch}));
  const nlohmann::json report =
      Report(space, "convert -o a.step blend.sp -o a.igs -o a.brep -o a.sp --method compose");
  for (const char* name : {"a.step", "a.igs", "a.brep"})
    BOOST_TEST(Compare(ReadShape(space.Path(name)), patch).deviation < 1e-10);
  BOOST_TEST(space.Read("a.sp") == space.Read("blend.sp"));
  BOOST_TEST(Has(space.Read("a.step"), "PRODUCT('blend'"));
  BOOST_TEST(Has(space.Read("a.igs"), "5Hblend"));
  BOOST_TEST(Has(report["patches"][0].dump(), R"("degree":[15,15],"depth":5,)"));
  BOOST_TEST(Has(report["patches"][0].dump(),
                 R"("exact":true,"faces":1,"form":"bezier","method":"compose","name":"blend")"));
  const double deviation = report["patches"][0]["deviation"];
  BOOST_TEST((deviation > 0 && deviation < 1e-10));
}

BOOST_AUTO_TEST_CASE(AnEmptyValueDoesNotTakeTheNextArgument) {
  const Workspace space;
  for (const char* option : {"--through=", "--hole=,", "--hole=[]"}) {
    const Ending ending = space.Run({"fill", "a.step", option, "--partial", "-o", "b.step"});
    BOOST_TEST((ending.code == 2 && Has(ending.err, "has no value")), ending.err);
  }
}

BOOST_AUTO_TEST_CASE(TheHistoryLeadsToTheSameGeometryAndProgressGrows) {
  const Workspace space;
  const std::string model = Source("samples/bracket.step").string();
  const Ending ending =
      space.Run({"fill", model, "-o", "a.brep", "--history", "--progress", "--json"});
  BOOST_TEST(std::regex_match(ending.err, std::regex("(progress \\d+\n)+")), ending.err);
  const nlohmann::json history = nlohmann::json::parse(ending.out).at("history").at(0);
  const TopoDS_Shape before = ReadShape(model);
  const TopoDS_Shape after = ReadShape(space.Path("a.brep"));
  const auto middle = [](const TopoDS_Shape& shape) {
    GProp_GProps mass;
    BRepGProp::LinearProperties(shape, mass);
    return mass.CentreOfMass();
  };
  for (const auto& [key, type] : {std::pair("faces", TopAbs_FACE), {"edges", TopAbs_EDGE}}) {
    const std::vector<TopoDS_Shape> olds = PartsOf(before, type);
    const std::vector<TopoDS_Shape> news = PartsOf(after, type);
    std::size_t traced = 0;
    for (std::size_t k = 0; k < news.size(); ++k) {
      for (const int origin : history[key].at(k)) {
        BOOST_TEST(middle(news[k]).Distance(middle(olds.at(origin - 1))) < 1e-6);
        ++traced;
      }
    }
    BOOST_TEST(traced == olds.size());
  }
}

BOOST_AUTO_TEST_CASE(AnAssemblyFileMustFitItsModel) {
  const Workspace space;
  space.Write("a.sp", SpText({NoisyPatch(4, 2), Scaled(NoisyPatch(3, 2), 9)}));
  Report(space, "convert a.sp -o a.brep");
  const std::string fill = "fill a.brep --assembly a.json -o a.step";
  space.Write("a.json", R"({"children": [{"name": "lid", "colour": [0, 0, 1, 1]}, {}]})");
  Report(space, fill);
  BOOST_TEST(Has(space.Read("a.step"), "PRODUCT('lid'"));
  BOOST_TEST(Has(space.Read("a.step"), "COLOUR('blue')"));
  for (const char* wrong : {"", "[]", R"({"children": [{}]})", R"({"children": 2})",
                            R"({"colour": [2, 0, 0, 1]})", R"({"faces": [{"number": 3}]})"}) {
    space.Write("a.json", wrong);
    const nlohmann::json error = Report(space, fill, 1)["error"];
    BOOST_TEST((error["code"] == "bad_input" && Has(error["message"], "a.json: ")), wrong);
  }
}

BOOST_AUTO_TEST_CASE(TheUnitSaysWhatTheNumbersAre) {
  const Workspace space;
  const SPatch patch = NoisyPatch(5, 3);
  space.Write("a.sp", SpText({Scaled(patch, 1 / 25.4)}));
  BOOST_TEST(Report(space, "convert a.sp --unit in -o a.step -o a.igs -o a.brep -o b.sp")["unit"] ==
             "in");
  for (const char* name : {"a.step", "a.igs", "a.brep"})
    BOOST_TEST(Compare(ReadShape(space.Path(name)), patch).deviation < 1e-10);
  BOOST_TEST(space.Read("b.sp") == space.Read("a.sp"));
  const double deviation = Report(
      space, "info a.sp --unit in --max-degree 3 --tolerance 1e-4")["patches"][0]["deviation"];
  BOOST_TEST((deviation > 1e-5 && deviation <= 1e-4));
}

BOOST_AUTO_TEST_CASE(AnApproximationIsNeverSilent) {
  const Workspace space;
  space.Write("a.sp", SpText({NoisyPatch(5, 3)}));
  BOOST_TEST(Has(space.Shell("occ-spatch convert a.sp -o a.step --max-degree 5").out,
                 "an approximation, deviation"));
  BOOST_TEST(
      Has(space.Shell("occ-spatch info a.sp --max-degree 6").out, "not bezier: it needs degree 9"));
}

BOOST_AUTO_TEST_CASE(ACageGivesTheSameSolidThroughSp) {
  const Workspace space;
  space.Write("cage.obj", ObjText(Torus(12, 8, 9)));
  const Ending direct = space.Shell("occ-spatch convert cage.obj -o model.sp -o a.step");
  BOOST_TEST(Has(direct.out, "1 shell, 1 solid, 0 free edges"));
  BOOST_TEST(std::count(direct.out.begin(), direct.out.end(), '\n') <= 6);
  BOOST_TEST(Report(space, "convert model.sp -o b.step")["solids"] == 1);
  BOOST_TEST((StepData(space, "a.step") == StepData(space, "b.step")));
}

BOOST_AUTO_TEST_CASE(SeveralInputsMakeOneModel) {
  const Workspace space;
  const std::vector<SPatch> patches = FromCage(Prism(4));
  space.Write("a.sp", SpText({patches.begin(), patches.end() - 1}));
  space.Write("b.sp", SpText({patches.back()}));
  space.Write("c.sp", SpText({Scaled(patches.back(), 1.0001)}));
  BOOST_TEST(Report(space, "convert a.sp b.sp -o a.step")["solids"] == 1);
  BOOST_TEST(Report(space, "info a.sp c.sp")["near_misses"].size() == 3);
  BOOST_TEST(Has(space.Shell("occ-spatch info a.sp c.sp").out, " and c have a gap of 0.00"));
}

BOOST_AUTO_TEST_CASE(FillReadsEveryFormat) {
  const Workspace space;
  for (const auto& [format, name] : {std::pair(ShapeFormat::Step, "a.step"),
                                     {ShapeFormat::Iges, "a.igs"},
                                     {ShapeFormat::Brep, "a.brep"}}) {
    BOOST_TEST_INFO_SCOPE(name);
    space.Write(name, RenderShape(CornerlessBox(), format, {}));
    BOOST_TEST(
        Has(space.Run({"info", name}).out, "hole 8: 3 sides, 17.3 mm across, at (95, 75, 55)"));
    const nlohmann::json report =
        Report(space, std::string("fill ") + name + " -o b.step -o b.igs -o b.brep");
    BOOST_TEST(
        (report["holes"].size() == 8 && report["holes"][7]["gap"] < 1e-3 && report["solids"] == 1));
    for (const char* output : {"b.step", "b.igs", "b.brep"}) {
      const TopoDS_Shape back = ReadShape(space.Path(output));
      BOOST_TEST((IsValid(back) && Count(back, TopAbs_SOLID) == 1), output);
      BOOST_TEST(std::abs(Volume(back) / Volume(FilletedBox()) - 1) < 1e-3);
    }
    BOOST_TEST(Report(space, std::string("fill ") + name + " -o b.step --hole 2 5")["faces"] == 20);
  }
}

BOOST_AUTO_TEST_CASE(AHoleThatStaysOpenMeansNoOutputUnlessPartial) {
  const Workspace space;
  WriteStep(LidlessBox(), space.Path("a.step"));
  const nlohmann::json hole = Report(space, "fill a.step -o b.step --continuity g1", 1)["holes"][0];
  BOOST_TEST((Has(hole["problem"], "disagree") && hole["cause"] == "neighbours_disagree"));
  const Ending refused = space.Shell("occ-spatch fill a.step -o b.step --continuity g1 --json");
  BOOST_TEST((Has(refused.err, "--partial") && !Has(refused.out, "--partial")));
  BOOST_TEST(space.Files().size() == 1);
  const Ending partial = space.Shell("occ-spatch fill a.step -o b.step --continuity g1 --partial");
  BOOST_TEST(partial.out.rfind("nothing was filled", 0) == 0);
  BOOST_TEST(partial.code == 0);
  BOOST_TEST(Has(partial.out, "left open: hole 1"));
  BOOST_TEST(FreeEdges(ReadShape(space.Path("b.step"))) == 4);
  BOOST_TEST(Report(space, "fill a.step -o b.step --continuity g0")["solids"] == 1);
}

BOOST_AUTO_TEST_CASE(SidesAndPointsReachTheirPart) {
  const Workspace space;
  gp_Trsf move;
  move.SetTranslation(gp_Vec(-500, 0, 0));
  WriteStep(MakeCompound({CornerlessBox(), LidlessBox().Moved(move)}), space.Path("a.step"));
  BOOST_TEST(Has(space.Shell("occ-spatch fill a.step -o b.step").out, "4 sides are creases"));
  int lids = 0;
  int smooth = 0;
  const nlohmann::json report =
      Report(space, "fill a.step -o b.step --through -450,40,65 --side 5:2=g0 --surface fitted");
  for (const nlohmann::json& hole : report["holes"]) {
    BOOST_TEST((hole["surface"] == "spatch" && hole["least_radius"] > 5));
    lids += hole["sides"] == 4 && hole["rim"][3]["kink"] > 80 ? 1 : 0;
    for (const nlohmann::json& side : hole["rim"]) smooth += side["continuity"] == "g1" ? 1 : 0;
  }
  BOOST_TEST((lids == 1 && smooth == 23 && report["holes"][4]["rim"][1]["continuity"] == "g0"));
  BOOST_TEST(Projector(ReadShape(space.Path("b.step")))({-450, 40, 65}).distance <= 1e-3);
}

BOOST_AUTO_TEST_CASE(WrongUsageIsExitTwo) {
  const Workspace space;
  for (const char* arguments :
       {"", "frobnicate", "convert", "convert a.sp", "convert a.sp -o a.ply",
        "convert a.sp -o a.step --what", "info a.sp --form nurbs", "info a.sp --max-degree 26",
        "info a.sp --tolerance -1", "info a.sp --tolerance nan", "info a.sp --unit ft",
        "info a.sp --form fit --exact", "fill a.step -o b.sp", "fill a.step c.step -o b.step",
        "fill a.step -o b.step --angle 0", "fill a.step -o b.step --side 1=g0",
        "fill a.step -o b.step --through 1,2", "info a.sp --form plane", "preview a.sp -o a.png"}) {
    const Ending ending = space.Shell(std::string("occ-spatch ") + arguments);
    BOOST_TEST((ending.code == 2 && ending.err.find('\n') == ending.err.size() - 1),
               arguments << ": " << ending.err);
  }
  BOOST_TEST(Has(space.Run({"--version"}).out, "occ-spatch " OCC_SPATCH_VERSION));
  BOOST_TEST(Has(space.Run({"--help"}).out, "preview"));
  BOOST_TEST(Has(space.Run({"fill", "--help"}).out, "--continuity"));
}

BOOST_AUTO_TEST_CASE(AnInterruptLeavesNoTemporaryFile) {
  const Workspace space;
  space.Write("a.sp", SpText({NoisyPatch(5, 5)}));
  // The pipe holds the command between staging a.step and renaming it, and the signal comes then.
  const Ending ending = space.Shell(
      "mkfifo pipe.igs; occ-spatch convert a.sp -o a.step -o pipe.igs & "
      "until ls .occ-spatch-* || ! kill -0 $!; do sleep 0.05; done; kill -TERM $!; cat pipe.igs; "
      "wait $!");
  BOOST_TEST(ending.code == 128 + 15);
  BOOST_TEST(space.Files() == std::vector<std::string>({"a.sp", "a.step", "pipe.igs"}));
  BOOST_TEST(Has(space.Read("a.step"), "END-ISO-10303-21;"));
}

BOOST_AUTO_TEST_CASE(PreviewsAreSmallAndEscapeNames) {
  const Workspace space;
  space.Write("a<b>&.sp", SpText({NoisyPatch(5, 2)}));
  BOOST_TEST(space.Run({"preview", "a<b>&.sp", "-o", "a.svg"}).code == 0);
  const std::string svg = space.Read("a.svg");
  BOOST_TEST(Has(svg, "<title>a&#60;b&#62;&#38;</title>"));
  BOOST_TEST(Has(svg, "Untrimmed surface"));
  BOOST_TEST(svg.size() < 150'000);
  space.Write("tiny.sp", SpText({Scaled(NoisyPatch(5, 2), 1e-6)}));
  BOOST_TEST(space.Run({"preview", "tiny.sp", "-o", "a.svg"}).code == 0);
}

BOOST_AUTO_TEST_CASE(APreviewShowsTheGeometryFromWhereItIsAsked) {
  const Workspace space;
  WriteIges(LidlessBox(), space.Path("box.igs"));
  // From above the rim is 100 × 80, and fills 92% of a height of 4800 coordinates.
  BOOST_TEST(space.Shell("occ-spatch preview box.igs -o a.svg --elevation 90 --azimuth -90").code ==
             0);
  const std::string svg = space.Read("a.svg");
  BOOST_TEST(Has(svg, "box: 5 faces, 4 free edges"));
  const std::string rim = svg.substr(svg.find("class=\"free\""));
  BOOST_TEST(Has(rim, "5520 0"));
  BOOST_TEST(Has(rim, "4416"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
