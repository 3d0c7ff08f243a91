#include <algorithm>
#include <iostream>
#include <sstream>

#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRep_Tool.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierSurface.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Writer.hxx>

#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

class Counter : public Message_Printer {
 public:
  mutable int messages = 0;

 protected:
  void send(const TCollection_AsciiString& /*text*/, Message_Gravity /*gravity*/) const override {
    ++messages;
  }
};

}  // namespace

BOOST_AUTO_TEST_SUITE(writers)

BOOST_AUTO_TEST_CASE(PolesAndWeightsComeBackBitForBit) {
  const Workspace space;
  Converter converter(NoisyPatch(5, 4));
  const auto made = Handle(Geom_BezierSurface)::DownCast(BRep_Tool::Surface(converter.Face()));
  WriteStep(converter.Shape(), space.Path("a.step"));
  WriteIges(converter.Shape(), space.Path("a.igs"));
  for (const char* name : {"a.step", "a.igs"}) {
    const auto back = Handle(Geom_BSplineSurface)::DownCast(
        BRep_Tool::Surface(FacesOf(ReadShape(space.Path(name))).at(0)));
    int different = 0;
    for (int i = 1; i <= 13; ++i) {
      for (int j = 1; j <= 13; ++j) {
        different += back->Pole(i, j).Distance(made->Pole(i, j)) > 0 ||
                             back->Weight(i, j) != made->Weight(i, j)
                         ? 1
                         : 0;
      }
    }
    BOOST_TEST(different == 0);
    BOOST_TEST(
        Has(space.Shell(std::string("gmsh -2 -clmax 20 -o a.inp ") + name + " && cat a.inp >&2")
                .err.substr(0, 1 << 20),
            "CPS3"));
  }
}

BOOST_AUTO_TEST_CASE(TinyNumbersFitTheWritersBuffers) {
  const std::string text =
      Bodies(BRepBuilderAPI_MakeVertex(gp_Pnt(-1.25e-150, -1.25e-50, 0)).Shape());
  BOOST_TEST(Has(text, "-1.250000000000000E-150,"));
}

BOOST_AUTO_TEST_CASE(UnitsKeepThePhysicalSize) {
  const Workspace space;
  const SPatch patch = NoisyPatch(5, 2);
  for (const auto& [unit, mark] : {std::pair(Unit::Centimetre, ".CENTI.,.METRE."),
                                   {Unit::Metre, "$,.METRE."},
                                   {Unit::Inch, "'INCH'"}}) {
    WriteOptions options;
    options.unit = unit;
    WriteStep(Converter(patch).Shape(), space.Path("a.step"), options);
    WriteIges(Converter(patch).Shape(), space.Path("a.igs"), options);
    BOOST_TEST(Has(space.Read("a.step"), mark));
    for (const char* name : {"a.step", "a.igs"})
      BOOST_TEST(Compare(ReadShape(space.Path(name)), patch).deviation < 1e-11);
  }
}

BOOST_AUTO_TEST_CASE(SchemaAndIgesModeCanBeChosen) {
  const TopoDS_Shape face = Converter(NoisyPatch(3, 1)).Shape();
  const TopoDS_Shape solid = Converter(FromCage(Prism(4))).Shape();
  const auto has_entity = [](const std::string& text, const char* type) {
    return text.find(std::string("\n") + type + ",") != std::string::npos;
  };
  BOOST_TEST(Has(Bodies(face), "AUTOMOTIVE_DESIGN"));
  BOOST_TEST(Has(Bodies(face, {"", Unit::Millimetre, StepSchema::Ap242}), "AP242"));
  BOOST_TEST((has_entity(Bodies(face), "144") && has_entity(Bodies(solid), "186")));
  BOOST_TEST(
      has_entity(Bodies(face, {"", Unit::Millimetre, StepSchema::Ap214, IgesMode::Brep}), "510"));
  BOOST_TEST(!has_entity(Bodies(solid, {"", Unit::Millimetre, StepSchema::Ap214, IgesMode::Faces}),
                         "186"));
}

BOOST_AUTO_TEST_CASE(AnyNameStaysPlainText) {
  const Workspace space;
  const TopoDS_Shape face = Converter(NoisyPatch(3, 1)).Shape();
  WriteStep(face, space.Path("blend.step"));
  BOOST_TEST(Has(space.Read("blend.step"), "PRODUCT('blend','blend'"));
  WriteStep(face, space.Path("a.step"), {"a'); \\ é\n😀"});
  BOOST_TEST(
      Has(space.Read("a.step"), R"(PRODUCT('a\X\27)\X\3B \\ \X2\00E9\X0\ \X4\0001F600\X0\')"));
  for (const std::string& name : {std::string("3Ha,b;/*'',#1=("), std::string(200, '\''),
                                  std::string(150, 'x') + "曲面,曲面", std::string("\xFF\\")}) {
    BOOST_TEST_INFO_SCOPE(name);
    WriteStep(face, space.Path("a.step"), {name});
    WriteIges(face, space.Path("a.igs"), {name});
    for (const char* file : {"a.step", "a.igs"}) {
      BOOST_TEST(Compare(ReadShape(space.Path(file)), NoisyPatch(3, 1)).deviation < 1e-12);
      const std::string text = space.Read(file);
      BOOST_TEST(std::all_of(text.begin(), text.end(),
                             [](char c) { return c == '\n' || (c >= ' ' && c <= '~'); }));
    }
    std::istringstream iges(space.Read("a.igs"));
    for (std::string line; std::getline(iges, line);) BOOST_TEST(line.size() == 80);
  }
}

BOOST_AUTO_TEST_CASE(TheHostsSettingsHaveNoEffectAndStay) {
  const TopoDS_Shape shape = Converter(FromCage(Prism(4))).Shape();
  const std::string plain = Bodies(shape);
  std::vector<std::pair<const char*, std::string>> settings{
      {"xstep.cascade.unit", "M"},        {"write.step.unit", "INCH"},
      {"write.iges.unit", "KM"},          {"write.step.schema", "AP203"},
      {"write.step.assembly", "On"},      {"write.step.nonmanifold", "On"},
      {"write.surfacecurve.mode", "Off"}, {"write.precision.mode", "User"},
      {"write.precision.val", "0.5"},     {"write.step.product.name", "x"},
      {"write.iges.header.author", "y"},  {"write.iges.brep.mode", "BRep"}};
  const auto exchange = [&] {
    for (auto& [name, value] : settings) {
      const std::string before = Interface_Static::CVal(name);
      BOOST_TEST(Interface_Static::SetCVal(name, std::exchange(value, before).c_str()));
    }
  };
  const auto hosts = settings;
  exchange();
  STEPControl_Writer leaking;
  leaking.SetTolerance(0.25);
  BOOST_TEST((Bodies(shape) == plain));
  leaking.UnsetTolerance();
  exchange();
  BOOST_TEST((settings == hosts));
}

BOOST_AUTO_TEST_CASE(WritersAreSilent) {
  const Handle(Counter) counter = new Counter;
  Message::DefaultMessenger()->AddPrinter(counter);
  std::ostringstream printed;
  std::streambuf* const out = std::cout.rdbuf(printed.rdbuf());
  Bodies(Converter(FromCage(Prism(4))).Shape());
  std::cout.rdbuf(out);
  Message::DefaultMessenger()->RemovePrinter(counter);
  BOOST_TEST(counter->messages == 0);
  BOOST_TEST(printed.str().empty());
}

BOOST_AUTO_TEST_CASE(AFileIsReplacedWholeOrNotAtAll) {
  namespace fs = std::filesystem;
  const Workspace space;
  const fs::perms mode = fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_read;
  fs::permissions(space.Write("a.step", "earlier"), mode);
  fs::create_symlink("a.step", space.Path("link.step"));
  CHECK_FAILS(WriteStep({}, space.Path("a.step")), "a.step: the shape is null");
  BOOST_TEST(space.Read("a.step") == "earlier");
  const TopoDS_Shape face = Converter(NoisyPatch(3, 1)).Shape();
  WriteStep(face, space.Path("link.step"));
  BOOST_TEST(Has(space.Read("a.step"), "END-ISO-10303-21;"));
  BOOST_TEST((fs::status(space.Path("a.step")).permissions() == mode));
  BOOST_TEST(space.Files().size() == 2);
  std::ostream broken(nullptr);
  CHECK_FAILS(WriteIges(face, broken), "the stream cannot be written");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
