// The command subd, and the tags, names, colours and axes of .obj files.

#include <map>

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <Quantity_Color.hxx>
#include <TDataStd_Name.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <nlohmann/json.hpp>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "tests/support/cages.hpp"
#include "tests/support/opensubdiv.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(subd_files)

using Json = nlohmann::json;

/// The statements of a box of these half sizes, with indices from the end.
std::string BoxText(const gp_XYZ& middle, const gp_XYZ& half, int faces = 6) {
  std::string text;
  const Cage box = BoxCage();
  for (const gp_Pnt& vertex : box.vertices) {
    const gp_XYZ p = middle + (vertex.XYZ() / 10).Multiplied(half);
    text += Text("v ", p.X(), ' ', p.Y(), ' ', p.Z(), '\n');
  }
  for (int f = 0; f < faces; ++f) {
    text += 'f';
    for (const int v : box.faces[f]) text += Text(' ', v - 8);
    text += '\n';
  }
  return text;
}

Json Report(const Workspace& space, const std::string& arguments) {
  const Ending ending = space.Shell("occ-spatch " + arguments + " --json");
  BOOST_TEST_REQUIRE(ending.code == 0, ending.err);
  return Json::parse(ending.out);
}

struct StockPart {
  TopoDS_Shape shape;
  gp_XYZ colour{-1, -1, -1};
};

std::map<std::string, StockPart> PartsByName(const Handle(TDocStd_Document) & document) {
  std::map<std::string, StockPart> parts;
  for (const DocumentPart& part : PartsOf(document)) {
    Handle(TDataStd_Name) name;
    part.label.FindAttribute(TDataStd_Name::GetID(), name);
    StockPart& entry = parts[TCollection_AsciiString(name->Get()).ToCString()];
    entry.shape = part.shape;
    if (Quantity_Color c;
        XCAFDoc_DocumentTool::ColorTool(part.label)->GetColor(part.label, XCAFDoc_ColorSurf, c))
      c.Values(entry.colour.ChangeCoord(1), entry.colour.ChangeCoord(2),
               entry.colour.ChangeCoord(3), Quantity_TOC_sRGB);
  }
  return parts;
}

gp_XYZ Extent(const TopoDS_Shape& shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box);
  return box.CornerMax().XYZ() - box.CornerMin().XYZ();
}

void WriteTwoObjects(const Workspace& space) {
  space.Write("the look.mtl", "newmtl Red paint\r\nKd 0.8 0.1 0.1\r\nnewmtl Grey\r\nKd 0.5\r\n");
  space.Write("a.obj", "mtllib C:\\models\\the look.mtl\no Grip\nusemtl Red paint\n" +
                           BoxText({0, 0.05, 0}, {0.01, 0.05, 0.015}) +
                           "o Knöpfchen 2\nusemtl Grey\n" +
                           BoxText({0.06, 0, 0}, {0.01, 0.01, 0.01}));
}

BOOST_AUTO_TEST_CASE(ObjectsAreNamedColouredAndUpright) {
  const Workspace space;
  WriteTwoObjects(space);
  for (const std::string command : {"subd", "convert"}) {
    BOOST_TEST_INFO_SCOPE(command);
    const Json report = Report(space, command + " a.obj --unit m --up y -o a.step");
    BOOST_TEST(report["notes"].empty());
    BOOST_TEST(report["bodies"] ==
               Json::parse(R"([{"name": "Grip", "colour": [0.8, 0.1, 0.1], "shells": [0]},
        {"name": "Knöpfchen 2", "colour": [0.5, 0.5, 0.5], "shells": [1]}])"));
    std::map<std::string, StockPart> parts =
        PartsByName(ReadCadFile(space.Path("a.step")).document);
    BOOST_TEST_REQUIRE(parts.size() == 2);
    const StockPart& grip = parts["Grip"];
    BOOST_TEST((grip.colour - gp_XYZ(0.8, 0.1, 0.1)).Modulus() < 1e-6);
    BOOST_TEST(Volume(grip.shape) > 0);
    BOOST_TEST((Centre(grip.shape).XYZ() - gp_XYZ(0, 0, 50)).Modulus() < 0.01);
    BOOST_TEST(Extent(grip.shape).Z() > 3 * Extent(grip.shape).Y());
    BOOST_TEST(Count(parts["Knöpfchen 2"].shape, TopAbs_SOLID) == 1);
  }
  const SubdividedFile file = SubdivideFile(space.Path("a.obj"), {}, {Unit::Metre, UpAxis::Y});
  Cage grip = BoxCage();
  for (gp_Pnt& vertex : grip.vertices)
    vertex = vertex.XYZ().Multiplied(gp_XYZ(1, 1.5, 5)) + gp_XYZ(0, 0, 50);
  const ReferenceLimit limit({grip});
  BOOST_TEST(limit.DistanceFrom(PartsByName(file.document)["Grip"].shape) < file.report.tolerance);
  const SubdividedFile finer =
      SubdivideFile(space.Path("a.obj"), {file.report.tolerance / 10}, {Unit::Metre, UpAxis::Y});
  BOOST_TEST(limit.DistanceFrom(PartsByName(finer.document)["Grip"].shape) <
             finer.report.tolerance);
}

BOOST_AUTO_TEST_CASE(UpTurnsAndDoesNotMirror) {
  const Workspace space;
  space.Write("a.obj", BoxText({1, 2, 3}, {1, 1, 1}));
  for (const std::string command : {"subd", "convert"}) {
    Report(space, command + " a.obj --up y -o a.brep");
    BOOST_TEST(Centre(ReadShape(space.Path("a.brep"))).Distance({1, -3, 2}) < 1e-4);
  }
}

BOOST_AUTO_TEST_CASE(GroupsAreWeldedAndObjectsAreNot) {
  const Workspace space;
  const std::string cup = BoxText({}, {1, 1, 1}, 5);
  const std::string lid = BoxText({}, {1, 1, 1}, 0) + "f -7 -3 -1 -5\n";
  space.Write("groups.obj", "g cup\n" + cup + "g lid\n" + lid);
  space.Write("objects.obj", "o cup\n" + cup + "o lid\n" + lid);
  const Json groups = Report(space, "subd groups.obj -o a.brep");
  BOOST_TEST((groups["solids"] == 1 && groups["bodies"][0]["name"] == "cup"));
  const Json objects = Report(space, "subd objects.obj -o a.brep");
  BOOST_TEST((objects["solids"] == 0 && objects["bodies"].size() == 2));
  BOOST_TEST((objects["notes"].size() == 1 && Has(objects["notes"][0], "rounds off 4 corners")));
}

BOOST_AUTO_TEST_CASE(ColoursThatAreLostGetANote) {
  const Workspace space;
  const std::string box = "usemtl a\n" + BoxText({}, {1, 1, 1}, 5) + "usemtl b\nf -7 -3 -1 -5\n";
  space.Write("a.obj", "mtllib m.mtl\no box\n" + box);
  space.Write("b.obj", "mtllib m.mtl\n" + box);
  BOOST_TEST(
      Has(Report(space, "subd a.obj -o a.step")["notes"][0], "a.obj:1: no colours are read"));
  space.Write("m.mtl", "newmtl a\nKd 1 0 0\nnewmtl b\nKd 0 1 0\n");
  const Json report = Report(space, "subd a.obj -o a.step");
  BOOST_TEST(report["bodies"][0]["colour"] == Json({1, 0, 0}));
  BOOST_TEST(Has(report["notes"][0], "a.obj:17: a body of several materials"));
  BOOST_TEST(Has(Report(space, "subd b.obj -o a.step")["notes"][0], "one colour"));
}

BOOST_AUTO_TEST_CASE(EveryTagReachesTheSurface) {
  SubdivisionCage cage{Prism(3), {{0, 1, 1.5}, {1, 2, 0.5}}, {{4, 1.25}}, {3}, true, true};
  const Workspace space;
  space.Write("a.obj", TaggedObjText(cage));
  const Json report = Report(space, "subd a.obj -o a.brep --tolerance 1e-3");
  BOOST_TEST(report["notes"].empty());
  BOOST_TEST(ReferenceLimit(cage).DistanceFrom(ReadShape(space.Path("a.brep"))) < 1e-3);

  const std::string quad = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n";
  const auto stars = [&](const std::string& tag, const std::string& flag) {
    space.Write("b.obj", quad + tag);
    return Report(space, "subd b.obj -o a.brep " + flag)["stars"].get<int>();
  };
  BOOST_TEST(stars("t interpolateboundary 1/0/0 2", "") == 4);
  BOOST_TEST(stars("t interpolateboundary 1/0/0 1", "") == 0);
  BOOST_TEST(stars("", "--keep-corners") == 0);
  BOOST_TEST(stars("t corner 3/1/0 0 1 2 10", "") == 1);
  space.Write("c.obj",
              ObjText(BoxCage()) + "t crease 6/3/0 1 5 5 7 7 3 10 0 10\nt vertexedit 0/0/0\n");
  const Json pairs = Report(space, "subd c.obj -o a.brep");
  BOOST_TEST(pairs["sharp_edges"] == 2);
  BOOST_TEST(Has(pairs["notes"][0], "c.obj:16: 'vertexedit' tags are not honoured"));
  BOOST_TEST(Report(space, "subd c.obj -o a.brep --crease-angle 30")["sharp_edges"] == 11);
}

BOOST_AUTO_TEST_CASE(AFaultNamesItsLineAndLeavesTheOutput) {
  const Workspace space;
  space.Write("a.step", "earlier");
  for (const auto& [row, cause] :
       {std::pair("t crease 2/1/0 0 7 10", "is no edge"),
        {"t crease 2/1/0 1 8 10", "tags count from 0"},
        {"t crease 2/1/0 0 1", "has 2 values, where '2/1/0' calls for 3"},
        {"t crease 3/1/0 0 1 3 10", "pairs of vertices"},
        {"t crease 0 1 10", "lacks its counts"},
        {"t crease 2/1/0 0 1 sharp", "'sharp'"},
        {"t corner 1/1/0 0 -2", "sharpness is -2"},
        {"t hole 1/0/0 6", "face 6 is out of range"},
        {"t creasemethod 0/0/1 soft", "normal or chaikin"},
        {"t interpolateboundary 1/0/0 3", "0, 1 or 2"},
        {"f 1 2 8", "non-manifold"}}) {
    space.Write("a.obj",
                ObjText(BoxCage()) + "t corner 1/1/0 2 1\n" + row + "\nt crease 2/1/0 0 2 1\n");
    const Ending ending = space.Run({"subd", "a.obj", "-o", "a.step"});
    BOOST_TEST(ending.code == 1);
    BOOST_TEST(Has(ending.err, "a.obj:16: "));
    BOOST_TEST(Has(ending.err, cause));
  }
  BOOST_TEST(space.Read("a.step") == "earlier");
  BOOST_TEST(Has(space.Run({"subd", "a.step", "-o", "b.step"}).err, "from an .obj file"));
  for (const char* flags :
       {"-o a.sp", "-o b.step --tolerance 0", "-o b.step --crease-angle 200", "-o b.step --up x"})
    BOOST_TEST(space.Shell(std::string("occ-spatch subd a.obj ") + flags).code == 2);
}

BOOST_AUTO_TEST_CASE(LengthsAreInTheInputsUnitAndConvertPointsHere) {
  const Workspace space;
  space.Write("a.obj", ObjText(BoxCage()));
  const Json report = Report(space, "subd a.obj --unit in --tolerance 0.01 -o a.igs -o a.svg");
  BOOST_TEST(std::abs(report["tolerance"].get<double>() - 0.01) < 1e-15);
  BOOST_TEST(report["deviation"].get<double>() <= 0.01);
  // The limit of a cube's corner is halfway to its middle.
  BOOST_TEST(Projector(ReadShape(space.Path("a.igs")))({127, 127, 127}).distance < 1e-6);
  BOOST_TEST(Has(space.Read("a.svg"), "</svg>"));
  BOOST_TEST(Has(space.Run({"convert", "a.obj", "-o", "a.brep"}).out, "use occ-spatch subd"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
