// Files as other systems write them, through `occ-spatch fill`.

#include <regex>

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <Bnd_Box.hxx>
#include <Poly_Triangulation.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/step_files.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

struct Bench : Workspace {
  Ending Fill(const std::string& text, const std::string& more = "") const {
    Write("a.step", text);
    return Shell("occ-spatch fill a.step -o b.step --continuity g0 " + more);
  }

  /// Returns what the command said.
  std::string CheckFills(const std::string& text, double volume = 6000,
                         const std::string& more = "") const {
    const Ending ending = Fill(text, more);
    BOOST_TEST_REQUIRE(ending.code == 0, ending.err);
    const TopoDS_Shape back = ReadShape(Path("b.step"));
    BOOST_TEST((IsValid(back) && Count(back, TopAbs_SOLID) > 0));
    BOOST_TEST(std::abs(Volume(back) / volume - 1) < 1e-6);
    return ending.out;
  }

  void CheckRefuses(const std::string& text, const std::string& message,
                    const char* code = "bad_input") const {
    const Ending ending = Fill(text, "--json");
    BOOST_TEST(ending.code == 1);
    BOOST_TEST(Has(ending.err, message));
    BOOST_TEST(Has(ending.out, std::string(R"({"error":{"code":")") + code));
  }

  /// The output, with each entity on one line.
  std::string Result() const { return std::regex_replace(Read("b.step"), std::regex("\n *"), ""); }
};

int Occurrences(const std::string& text, const std::string& part) {
  return Size(text) - Size(Replaced(text, part, part.substr(1)));
}

std::string BoxWith(const std::string& more) {
  OpenBoxStep box;
  box.more = more;
  return box.Text();
}

/// With one place changed, which must be there.
std::string Edited(const std::string& text, const std::string& from, const std::string& to) {
  BOOST_TEST_REQUIRE(Has(text, from));
  return Replaced(text, from, to);
}

constexpr const char* kRedFace = R"(
#1000 = MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(#1001),#15);
#1001 = STYLED_ITEM('',(#1002),#100);
#1002 = PRESENTATION_STYLE_ASSIGNMENT((#1003));
#1003 = SURFACE_STYLE_USAGE(.BOTH.,#1004);
#1004 = SURFACE_SIDE_STYLE('',(#1005));
#1005 = SURFACE_STYLE_FILL_AREA(#1006);
#1006 = FILL_AREA_STYLE('',(#1007));
#1007 = FILL_AREA_STYLE_COLOUR('',#1008);
#1008 = COLOUR_RGB('',1.,0.,0.);
#1009 = PRESENTATION_LAYER_ASSIGNMENT('floor','',(#100));
)";

/// A second representation, of one line, if #3 is made to refer to #1100.
constexpr const char* kAxis = R"(
#1100 = SHAPE_REPRESENTATION('',(#11),#15);
#1101 = SHAPE_REPRESENTATION_RELATIONSHIP('','',#1100,#10);
#1102 = SHAPE_REPRESENTATION_RELATIONSHIP('','',#1100,#1103);
#1103 = GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION('',(#1104),#15);
#1104 = GEOMETRIC_CURVE_SET('',(#1105));
#1105 = TRIMMED_CURVE('axis',#1106,(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(20.)),.T.,.PARAMETER.);
#1106 = LINE('',#1107,#1108);
#1107 = CARTESIAN_POINT('',(10.,15.,-5.));
#1108 = VECTOR('',#13,1.);
)";

constexpr const char* kMaterial = R"(
#1100 = PROPERTY_DEFINITION_REPRESENTATION(#1101,#1102);
#1101 = PROPERTY_DEFINITION('material property','material name',#5);
#1102 = REPRESENTATION('material name',(#1103),#15);
#1103 = DESCRIPTIVE_REPRESENTATION_ITEM('S235','steel');
#1104 = PROPERTY_DEFINITION_REPRESENTATION(#1105,#1106);
#1105 = PROPERTY_DEFINITION('material property','density',#5);
#1106 = REPRESENTATION('density',(#1107),#15);
#1107 = MEASURE_REPRESENTATION_ITEM('density measure',POSITIVE_RATIO_MEASURE(7850.),#1108);
#1108 = DERIVED_UNIT((#1109,#1111));
#1109 = DERIVED_UNIT_ELEMENT(#1110,1.);
#1110 = ( MASS_UNIT() NAMED_UNIT(*) SI_UNIT(.KILO.,.GRAM.) );
#1111 = DERIVED_UNIT_ELEMENT(#1112,-3.);
#1112 = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT($,.METRE.) );
#1113 = PROPERTY_DEFINITION_REPRESENTATION(#1114,#1115);
#1114 = PROPERTY_DEFINITION('finish','user defined attribute',#5);
#1115 = REPRESENTATION('',(#1116),#15);
#1116 = DESCRIPTIVE_REPRESENTATION_ITEM('finish','zinc');
)";

}  // namespace

BOOST_AUTO_TEST_SUITE(foreign_files)

BOOST_AUTO_TEST_CASE(AFaultyStringIsAnEmptyOne) {
  const Bench bench;
  const std::string clean = BoxWith(std::string(kRedFace) + kMaterial);
  BOOST_TEST(!Has(bench.CheckFills(clean), "note"));
  for (const std::string& text :
       {Replaced(clean, "''", "$"), Replaced(clean, "('',", "(7,"), Edited(clean, "'floor'", "$"),
        Edited(clean, "'P-1'", "$"), Edited(clean, "('author'),('firm')", "($),$"),
        Edited(clean, "FILE_DESCRIPTION((''),'2;1')", "FILE_DESCRIPTION($)"),
        "\xEF\xBB\xBF" + Replaced(clean, "\n", " /* it's; */\r\n")}) {
    bench.CheckFills(text);
    BOOST_TEST(Has(bench.Result(), "COLOUR('red')"));
    BOOST_TEST(Has(bench.Result(), "'S235'"));
  }
  bench.CheckFills(Edited(clean, "'P-1','P-1'", "'5'', 6; #1','O'Neil \xE4'"));
  BOOST_TEST(Has(bench.Result(), R"(PRODUCT('5\X\27, 6\X\3B #1','O\X\27Neil \X2\00E4\X0\')"));
}

BOOST_AUTO_TEST_CASE(AFaultOutsideTheGeometryGetsANote) {
  const Bench bench;
  const std::string clean = BoxWith(std::string(kRedFace) + kMaterial);
  for (const auto& [from, to] : {std::pair("'',(#8))", "'',$)"),
                                 {"#6,#9)", "#6,#9999)"},
                                 {"'',#6,#9)", "'',$,#9)"},
                                 {"'','',#7)", "'','',$)"},
                                 {".BOTH.,#1004)", ".BOTH.,$)"},
                                 {"'',#1008)", "'',#9999)"},
                                 {"(#1002),#100)", "$,#100)"},
                                 {"(#1002),#100)", "(#1002),$)"},
                                 {"'',(#100))", "'',$)"},
                                 {"(7850.),#1108)", "(7850.),$)"},
                                 {"(#1103),#15)", "$,#15)"}}) {
    BOOST_TEST_INFO_SCOPE(from << " to " << to);
    BOOST_TEST(
        Has(bench.CheckFills(Edited(clean, from, to)), "outside the geometry, first at line"));
  }
}

BOOST_AUTO_TEST_CASE(AColourSurvivesAFaultElsewhereInItsStyle) {
  const Bench bench;
  for (const auto& [from, to] :
       {std::pair(".BOTH.,#1004", ".ASKEW.,#1004"),
        {"(#1005))", "(#1005,#9999))"},
        {"((#1003))", "((#1003,#1010));\n#1010 = CURVE_STYLE('',$,'wide',#1008)"}}) {
    BOOST_TEST_INFO_SCOPE(to);
    bench.CheckFills(BoxWith(Edited(kRedFace, from, to)));
    BOOST_TEST(Has(bench.Result(), "COLOUR('red')"));
  }
}

BOOST_AUTO_TEST_CASE(IgesAndBrepAreReadAsEditorsSaveThem) {
  const Bench bench;
  bench.CheckFills(BoxWith(""), 6000, "-o b.igs -o b.brep");
  for (const std::string extension : {".igs", ".brep", ".step"}) {
    const std::string text = bench.Read("b" + extension);
    for (const std::string& saved : {"\xEF\xBB\xBF" + text, Replaced(text, "\n", "  \n"),
                                     Replaced(text, "\n", "\r"), Replaced(text, "\n", " \r\n")}) {
      BOOST_TEST_INFO_SCOPE(saved.substr(0, 100));
      const std::string name = bench.Write("c" + extension, saved).string();
      BOOST_TEST_REQUIRE(bench.Shell("gzip -kf " + name).code == 0);
      for (const std::string& path : {name, name + ".gz"})
        BOOST_TEST(std::abs(Volume(ShapeOf(ReadCadFile(path).document)) - 6000) < 1e-6);
    }
  }
  // The count of a vertex list is a word.
  const std::string message = ErrorOf(
      [&] { ReadCadFile(bench.Write("d.igs", Edited(bench.Read("b.igs"), "502,8,", "502,x,"))); });
  BOOST_TEST(Has(message, "d.igs: the file is damaged: line "));
  BOOST_TEST(!Has(message, "%"), message);
}

BOOST_AUTO_TEST_CASE(Ap203HoldsOnlyWhatItsSchemaHas) {
  const Bench bench;
  bench.CheckFills(BoxWith(""), 6000, "--schema ap203");
  BOOST_TEST(Has(bench.Result(), "FILE_SCHEMA(('CONFIG_CONTROL_DESIGN'))"));
  BOOST_TEST(!Has(bench.Result(), ".EXACT."));
  // Only its second edition has materials.
  bench.CheckFills(BoxWith(kMaterial), 6000, "--schema ap203");
  BOOST_TEST(Has(bench.Result(), "ASSEMBLIES_MIM_LF"));
  BOOST_TEST(Has(bench.Result(), "'S235'"));
}

BOOST_AUTO_TEST_CASE(DamagedGeometryIsRefused) {
  const Bench bench;
  const std::string clean = BoxWith("");
  const std::string before = clean.substr(0, clean.find("#100 ="));
  const std::string face = "line " + std::to_string(Occurrences(before, ";\n") + 1) + ", #100: ";
  bench.CheckRefuses(Edited(clean, "#101 =", "#1001 ="),
                     face + "it refers to #101, which is not in");
  bench.CheckRefuses(Edited(clean, "#101,.T.", "$,.T."), face);
  bench.CheckRefuses("\xFF\xFE" + clean, "a.step: the file is in UTF-16");
  bench.CheckRefuses(Edited(clean, "#101 = PLANE", "#101 = PLAIN"), face);
  for (const std::string& text :
       {Edited(clean, "(20.000000,30.000000,0.000000)", "$"),
        Edited(clean, "(20.000000,30.000000,", "(20.000000,$,"),
        Edited(clean, "(20.000000,30.000000,0.000000)", "(20.000000,30.000000)"),
        Edited(clean, ".MILLI.", ".MILI."), Edited(clean, "#16 =", "#1016 ="),
        Edited(clean, "#103 =", "#101 ="), Edited(clean, "#101,.T.)", "#101,.T."),
        clean.substr(0, clean.size() / 2),
        BoxWith("#1000 = SHAPE_REPRESENTATION_RELATIONSHIP('','',#10,#1001);\n"),
        Edited(StepOfPartFiles("p.stp", "p.stp"), "(100.000000,", "($,")}) {
    bench.CheckRefuses(text, "a.step: the file is damaged");
  }
}

BOOST_AUTO_TEST_CASE(PartsInFilesOfTheirOwnAreTakenIn) {
  const Bench bench;
  OpenBoxStep inches;
  inches.number = "P-2";
  inches.size = 1;
  inches.unit = "( CONVERSION_BASED_UNIT('INCH',#1000) LENGTH_UNIT() NAMED_UNIT(#1002) )";
  inches.more = "#1000 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#1001);\n#1001 = " +
                OpenBoxStep().unit + ";\n#1002 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);\n";
  const double volume = 12000 + 6 * std::pow(25.4, 3);
  bench.Shell("mkdir -p job/parts elsewhere");
  bench.Write("job/p1.stp", BoxWith(std::string(kRedFace) + kMaterial));
  bench.Write("job/parts/p 2.stp", inches.Text());
  for (const auto& [first, format] :
       {std::pair("p1.stp", "STEP AP214"), {"P1.STP", "STEP AP242"}, {R"(C:\\old\\p1.stp)", ""}}) {
    bench.Write("job/top.step", StepOfPartFiles(first, "parts/p 2.stp", format));
    const Ending ending =
        bench.Shell("cd elsewhere; occ-spatch fill ../job/top.step -o ../b.step --continuity g0");
    BOOST_TEST(Has(ending.out + ending.err, "filled 2 of 2 loops"));
    BOOST_TEST(!Has(ending.out, "note"));
    const TopoDS_Shape back = ReadShape(bench.Path("b.step"));
    BOOST_TEST((Count(back, TopAbs_SOLID) == 3 && std::abs(Volume(back) / volume - 1) < 1e-6));
    Bnd_Box box;
    BRepBndLib::AddOptimal(back, box);
    BOOST_TEST(std::abs(box.CornerMax().X() - 250.8) < 1e-3);
    const std::string result = bench.Result();
    for (const char* part : {"PRODUCT('A-1'", "PRODUCT('P-1','P-1'", "PRODUCT('P-2'", "'at 100'",
                             "COLOUR('red')", "'S235'"})
      BOOST_TEST(Has(result, part));
    BOOST_TEST((Occurrences(result, " PRODUCT(") == 3 && !Has(result, "DOCUMENT")));
  }
  // An assembly of assemblies, each with its own folder.
  bench.CheckFills(StepOfPartFiles("job/top.step", "job/p1.stp"), 2 * volume + 6000);
  BOOST_TEST(Occurrences(bench.Result(), " PRODUCT(") == 4);

  bench.CheckRefuses(StepOfPartFiles("job/p1.stp", "lost.stp"), "lost.stp: cannot be read",
                     "file_access");
  bench.CheckRefuses(StepOfPartFiles("job/p1.stp", "a.step"), "a part of itself");
  bench.Write("bad.stp", Edited(BoxWith(""), "#101 =", "#1001 ="));
  bench.CheckRefuses(StepOfPartFiles("job/p1.stp", "bad.stp"), "bad.stp: the file is damaged");
  BOOST_TEST(Has(bench.CheckFills(StepOfPartFiles("job/p1.stp", "p.jt", "JT"), 12000),
                 "the shape in p.jt"));
}

BOOST_AUTO_TEST_CASE(PartFilesWithTwoRepresentationsStayProducts) {
  const Bench bench;
  OpenBoxStep box;
  box.more = std::string(kRedFace) + kAxis;
  for (const char* number : {"P-1", "P-2"}) {
    box.number = number;
    bench.Write(box.number + ".stp", Edited(box.Text(), "(#4,#10)", "(#4,#1100)"));
  }
  bench.Write("pair.stp", Replaced(StepOfPartFiles("P-1.stp", "P-2.stp"), "A-1", "A-2"));
  bench.CheckFills(StepOfPartFiles("pair.stp", "P-2.stp"), 7 * 6000);
  const std::string result = bench.Result();
  BOOST_TEST(Occurrences(result, " PRODUCT(") == 4);
  for (const char* part :
       {"PRODUCT('A-1'", "PRODUCT('A-2'", "PRODUCT('P-1'", "PRODUCT('P-2'", "COLOUR('red')"})
    BOOST_TEST(Has(result, part));
}

BOOST_AUTO_TEST_CASE(PartsFromOutsideAreNamedOrForbidden) {
  const Bench bench;
  bench.Shell(
      "mkdir -p job/parts job2 && ln -s ../job2/far.stp job/link.stp && ln -s ../job2 job/door");
  for (const char* name : {"job/parts/near.stp", "job2/far.stp"}) bench.Write(name, BoxWith(""));
  const std::string far = std::filesystem::canonical(bench.Path("job2/far.stp"));
  const auto info = [&](const std::string& name, const std::string& option) {
    bench.Write("job/top.step", StepOfPartFiles("parts/../parts/near.stp", name));
    return bench.Shell("occ-spatch info job/top.step " + option);
  };
  for (const std::string name : {"../job2/far.stp", far.c_str(), "link.stp", "door/far.stp"}) {
    BOOST_TEST_INFO_SCOPE(name);
    const std::string out = info(name, "").out;
    BOOST_TEST(Has(out, "a part was read from outside its folder: " + far));
    BOOST_TEST(Occurrences(out, "outside") == 1);
    const Ending refusal = info(name, "--confine");
    BOOST_TEST(refusal.code == 1);
    BOOST_TEST(Has(refusal.err, name + ": it is outside the assembly's folder"));
  }
  BOOST_TEST(Has(info("../job2/none.stp", "--confine").err, "it is outside"));
  CHECK_FAILS(ReadCadFile(bench.Path("job/top.step"), {true}), "it is outside");
  // The sender's own path does no harm where the file has come along.
  bench.Write("job/far.stp", BoxWith(""));
  const Ending confined = info(far, "--confine");
  BOOST_TEST((confined.code == 0 && !Has(confined.out, "note")), confined.err);
}

BOOST_AUTO_TEST_CASE(AUnitInAnySpellingHasItsTrueSize) {
  const Bench bench;
  const std::string more = R"(
#1000 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);
#1001 = (NAMED_UNIT(#1000)LENGTH_UNIT()SI_UNIT(.CENTI.,.METRE.));
#1002 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.54),#1001);
#1003 = (CONVERSION_BASED_UNIT('INCH',#1002)LENGTH_UNIT()NAMED_UNIT(#1000));
#1004 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(12.),#1003);
#1005 = (LENGTH_MEASURE_WITH_UNIT()MEASURE_WITH_UNIT(2.54,#1001));
#1006 = DERIVED_UNIT((#1007));
#1007 = DERIVED_UNIT_ELEMENT(#1001,2.);
#1008 = PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.0174532925199),#17);
#1009 = (CONVERSION_BASED_UNIT('DEGREE',#1008)NAMED_UNIT(*)PLANE_ANGLE_UNIT());
#1010 = (NAMED_UNIT(#1000)SOLID_ANGLE_UNIT()SI_UNIT($,.STERADIAN.));
)";
  for (const auto& [unit, size] :
       {std::pair("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.UNSET.,.METRE.))", 1e3),
        {"(SI_UNIT(.CENTI.,.METER.)\nNAMED_UNIT($)\nLENGTH_UNIT())", 10},
        {"(NAMED_UNIT(*)SI_UNIT($,.METRE.))", 1e3},
        {"SI_UNIT(*,.CENTI.,.METRE.)", 10},
        {"(LENGTH_UNIT()CONVERSION_BASED_UNIT('INCH',#1002)NAMED_UNIT(*))", 25.4},
        {"(CONVERSION_BASED_UNIT('INCH',#1005)LENGTH_UNIT()NAMED_UNIT(#1000))", 25.4},
        {"(CONVERSION_BASED_UNIT('FOOT',#1004)LENGTH_UNIT()NAMED_UNIT(#1000))", 304.8}}) {
    BOOST_TEST_INFO_SCOPE(unit);
    OpenBoxStep box;
    box.size = 1;
    box.unit = unit;
    box.more = more;
    const std::string text = Edited(box.Text(), "(#16,#17,#18)", "(#1006,#1010,#16,#1009)");
    BOOST_TEST(!Has(bench.CheckFills(text, 6 * std::pow(size, 3)), "note"));
  }
  // The lines after a unit keep their numbers.
  OpenBoxStep box;
  box.unit = "(SI_UNIT(.MILLI.,.METRE.)\n\nNAMED_UNIT(*)LENGTH_UNIT())";
  const std::string text = Edited(box.Text(), "#101 =", "#1001 =");
  const auto lines = std::count(text.begin(), text.begin() + text.find("#100 ="), '\n');
  bench.CheckRefuses(text, "line " + std::to_string(lines + 1) + ", #100");
  box.unit = "(CONVERSION_BASED_UNIT('LOOP',#1000)LENGTH_UNIT()NAMED_UNIT(*))";
  box.more = "#1000 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.),#16);\n";
  bench.CheckRefuses(box.Text(), "the file is damaged");
}

BOOST_AUTO_TEST_CASE(AnAnnotationIsNoDamageButALostBodyIs) {
  const Bench bench;
  const auto with_item = [](const std::string& item) {
    return Edited(BoxWith("#1000 = " + item + ";\n"), "REPRESENTATION('',(#11,",
                  "REPRESENTATION('',(#1000,#11,");
  };
  BOOST_TEST(Has(bench.CheckFills(with_item("(ANNOTATION_OCCURRENCE() LEADER_CURVE() "
                                            "REPRESENTATION_ITEM('') STYLED_ITEM((),#100))")),
                 "dropped: annotations"));
  BOOST_TEST(Has(bench.CheckFills(with_item("WELD_MARK('',#12)")), "type WELD_MARK"));
  BOOST_TEST(Has(bench.CheckFills(with_item("TEXT_LITERAL('','A',#11,'left',.RIGHT.,#12)")),
                 "outside the geometry"));
  bench.CheckRefuses(with_item("THICK_SHEET('',(#100))"), "the file is damaged");
}

BOOST_AUTO_TEST_CASE(WhatASplineSaysOfItsFormDoesNotMatter) {
  const Bench bench;
  const SPatch patch = NoisyPatch(5, 2);
  WriteStep(Converter(patch).Shape(), bench.Path("b.step"));
  bench.Write("a.step", Edited(Edited(bench.Result(), ".UNSPECIFIED.,.F.,.U.", "$,$,$"),
                               ".PIECEWISE_BEZIER_KNOTS.", ".UNSET."));
  BOOST_TEST(Compare(ShapeOf(ReadCadFile(bench.Path("a.step")).document), patch).deviation < 1e-10);
}

BOOST_AUTO_TEST_CASE(WhatAFileCallsASolidIsClosed) {
  const Bench bench;
  // A cap this shallow is a panel with an outer rim, unless it is called a solid.
  const TopoDS_Shape lens = BRepPrimAPI_MakeSphere(100, std::asin(0.98), kPi / 2).Shape();
  const double volume = kPi * 2 * 2 * (100 - 2.0 / 3);
  TopoDS_Shell shell;
  BRep_Builder().MakeShell(shell);
  BRep_Builder().Add(shell, FacesOf(lens).front());
  TopoDS_Solid open;
  BRep_Builder().MakeSolid(open);
  BRep_Builder().Add(open, shell);
  for (const char* name : {"a.step", "a.igs"}) {
    for (const bool is_solid : {true, false}) {
      BOOST_TEST_INFO_SCOPE(name << (is_solid ? " as a solid" : " as a sheet"));
      const Handle(TDocStd_Document) document = NewDocument();
      XCAFDoc_DocumentTool::ShapeTool(document->Main())
          ->AddShape(is_solid ? TopoDS_Shape(open) : TopoDS_Shape(shell));
      WriteCadFile(document, bench.Path(name));
      BOOST_TEST(Has(bench.Run({"info", name}).out, "1 face, 0 solids"));
      bench.Run({"fill", name, "-o", "b.step", "--continuity", "g0"});
      const TopoDS_Shape back = ReadShape(bench.Path("b.step"));
      BOOST_TEST(Count(back, TopAbs_SOLID) == (is_solid ? 1 : 0));
      if (is_solid) BOOST_TEST(std::abs(Volume(back) / volume - 1) < 1e-6);
    }
  }
}

BOOST_AUTO_TEST_CASE(PartDataStayAndStaleFiguresGo) {
  const Bench bench;
  std::string text = BoxWith(std::string(kMaterial) + kRedFace + R"(
#1200 = PROPERTY_DEFINITION_REPRESENTATION(#1201,#1202);
#1201 = PROPERTY_DEFINITION('geometric validation property','centroid',#4);
#1202 = REPRESENTATION('centroid',(#1203),#15);
#1203 = CARTESIAN_POINT('centre point',(10.,15.,3.125));
#1204 = PROPERTY_DEFINITION_REPRESENTATION(#1205,#1206);
#1205 = PROPERTY_DEFINITION('painted area','user defined attribute',#5);
#1206 = REPRESENTATION('',(#1207),#15);
#1207 = MEASURE_REPRESENTATION_ITEM('area',AREA_MEASURE(1600.),#16);
)");
  text = Edited(text, "'P-1','P-1',''", "'P-1','Housing','Cast, open'");
  text = Edited(text, "SURFACE_MODEL(''", "SURFACE_MODEL('Body 1'");
  text = Edited(text, "FORMATION('',''", "FORMATION('C','released'");
  BOOST_TEST(Has(bench.CheckFills(text), "dropped: validation properties"));
  // The result is as good an input.
  for (int round = 0; round < 2; ++round) {
    const std::string result = bench.Result();
    for (const char* part : {"PRODUCT('P-1','Housing','Cast, open'", "FORMATION('C','released'",
                             "('S235','steel')", "MEASURE(7.8500000000000000E+03)", ".KILO.,.GRAM.",
                             "('finish','zinc')", "ASSIGNMENT('floor'", "SOLID_BREP('Body 1'"})
      BOOST_TEST(Occurrences(result, part) == 1, part);
    BOOST_TEST((!Has(result, "AREA_MEASURE") && !Has(result, "centroid")));
    BOOST_TEST(!Has(bench.CheckFills(bench.Read("b.step")), "note"));
  }
  BOOST_TEST(Has(bench.Fill(text, "-o b.igs").out,
                 "b.igs: dropped: part numbers, revisions and materials; the names of layers"));
}

BOOST_AUTO_TEST_CASE(TwoRepresentationsAreOneProduct) {
  const Bench bench;
  bench.CheckFills(Edited(BoxWith(std::string(kRedFace) + kAxis), "(#4,#10)", "(#4,#1100)"));
  BOOST_TEST(Occurrences(bench.Result(), " PRODUCT(") == 1);
  BOOST_TEST((Has(bench.Result(), "PRODUCT('P-1'") && Has(bench.Result(), "COLOUR('red')")));
  BOOST_TEST(PartsOf(ReadShape(bench.Path("b.step")), TopAbs_EDGE, TopAbs_FACE).size() == 1);
}

BOOST_AUTO_TEST_CASE(TheSchemaStaysAndWhatIsDroppedIsNamed) {
  const Bench bench;
  OpenBoxStep box;
  for (const std::string schema :
       {"AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF ", "CONFIG_CONTROL_DESIGN"}) {
    box.schema = schema;
    bench.CheckFills(box.Text());
    BOOST_TEST(Has(bench.Result(), "FILE_SCHEMA(('" + schema));
    bench.CheckFills(box.Text(), 6000, "--schema ap214");
    BOOST_TEST(Has(bench.Result(), "FILE_SCHEMA(('AUTOMOTIVE_DESIGN"));
  }
  box.schema = "SHIP_STRUCTURES_SCHEMA";
  box.more = R"(
#1000 = SHAPE_ASPECT('','',#4,.T.);
#1001 = GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#1000,#10,#100);
#1002 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.05),#16);
#1003 = FLATNESS_TOLERANCE('','',#1002,#1000);
#1004 = APPROVAL_STATUS('approved');
#1005 = HULL_PAINT('grey',#5);
)";
  const std::string out = bench.CheckFills(box.Text());
  for (const char* part :
       {"becomes AP214", "dimensions and tolerances", "approvals", "type HULL_PAINT"})
    BOOST_TEST(Has(out, part));
}

BOOST_AUTO_TEST_CASE(TheUnitStays) {
  const Bench bench;
  OpenBoxStep box;
  for (const auto& [prefix, size] : {std::pair(".CENTI.", 10.0), {"$", 1e3}, {".MICRO.", 1e-3}}) {
    box.size = size < 1 ? 1000 : 1;
    box.unit = std::string("( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(") + prefix + ",.METRE.) )";
    bench.CheckFills(box.Text(), 6 * std::pow(size * box.size, 3));
    BOOST_TEST(Has(bench.Result(), box.unit));
  }
  box.size = 1;
  for (const auto& [name, size] : {std::pair("INCH", 25.4), {"FOOT", 304.8}, {"HAND", 101.6}}) {
    box.unit = std::string("( CONVERSION_BASED_UNIT('") + name +
               "',#1000) LENGTH_UNIT() NAMED_UNIT(#1002) )";
    box.more = "#1000 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(" + std::to_string(size / 1000) +
               "),#1001);\n#1001 = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT($,.METRE.) );\n"
               "#1002 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);\n";
    const std::string out = bench.CheckFills(box.Text(), 6 * std::pow(size, 3), "-o b.igs");
    BOOST_TEST(std::abs(Volume(ReadShape(bench.Path("b.igs"))) / (6 * std::pow(size, 3)) - 1) <
               1e-6);
    if (size == 101.6) {
      BOOST_TEST(Has(out, "its unit, of 102 mm, becomes mm"));
    } else {
      BOOST_TEST((Has(bench.Result(), name) &&
                  Has(bench.Result(), "= LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(")));
    }
  }
}

BOOST_AUTO_TEST_CASE(TheUncertaintyCoversTheGap) {
  const Bench bench;
  for (const double tolerance : {1e-2, 1e-3, 1e-4, 1e-5, 1e-6}) {
    const CadFile file = ReadCadFile(Source("samples/bracket.step"));
    FillOptions options;
    options.tolerance = tolerance;
    const double gap = FillHoles(file.document, options).at(0).gap;
    WriteCadFile(file.document, bench.Path("b.step"), file.options);
    const std::string result = bench.Result();
    const std::string mark = "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(";
    const double declared = std::stod(result.substr(result.find(mark) + mark.size(), 30));
    BOOST_TEST((declared >= gap && declared <= 10 * tolerance), declared << " for " << gap);
  }
}

BOOST_AUTO_TEST_CASE(AFaceThatIsOnlyAMeshIsNamed) {
  const Bench bench;
  const Handle(Poly_Triangulation) mesh = new Poly_Triangulation(3, 1, false);
  for (int k = 1; k <= 3; ++k) mesh->SetNode(k, gp_Pnt(200 + k, k * k, 0));
  mesh->SetTriangle(1, {1, 2, 3});
  TopoDS_Face face;
  BRep_Builder().MakeFace(face, mesh);
  const TopoDS_Shape both = MakeCompound({LidlessBox(), face});
  BRepTools::Write(both, bench.Path("a.brep").c_str());
  BOOST_TEST(Has(bench.Shell("occ-spatch fill a.brep -o b.step -o b.igs --continuity g0").out,
                 "dropped: 1 face that is only a mesh"));
  for (const char* name : {"b.step", "b.igs"})
    BOOST_TEST(std::abs(Volume(ReadShape(bench.Path(name))) - 480000) < 1e-3);
  CHECK_FAILS(WriteStep(both, bench.Path("c.step")), "face 6 is only a mesh");
  CHECK_FAILS(WriteIges(both, bench.Path("c.igs")), "face 6 is only a mesh");
  BRepTools::Write(face, bench.Path("a.brep").c_str());
  CHECK_FAILS(ReadCadFile(bench.Path("a.brep")), "only a mesh");
}

BOOST_AUTO_TEST_CASE(CurvesAloneAreOnePart) {
  const Bench bench;
  const TopoDS_Shape wire =
      BRepBuilderAPI_MakePolygon({1, 0, 0}, {9, 0, 0}, {9, 7, 2}, {0, 8, 0}, true);
  const Handle(TDocStd_Document) scattered = NewDocument();
  XCAFDoc_DocumentTool::ShapeTool(scattered->Main())
      ->AddShape(MakeCompound(PartsOf(wire, TopAbs_EDGE)));
  for (const char* name : {"a.step", "a.igs", "a.brep"}) {
    WriteCadFile(scattered, bench.Path(name));
    const std::vector<DocumentPart> parts = PartsOf(ReadCadFile(bench.Path(name)).document);
    BOOST_TEST((parts.size() == 1 && Count(parts.at(0).shape, TopAbs_EDGE) == 4), name);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
