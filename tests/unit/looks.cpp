// Names, colours and levels through IGES and through sewing, as OCCT's own XCAF readers find them.

#include "occ_spatch/exchange/looks.hpp"

#include <map>
#include <set>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <IGESCAFControl_Reader.hxx>
#include <IGESCAFControl_Writer.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_LevelListEntity.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XCAFPrs.hxx>

#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/exchange_scope.hpp"
#include "tests/support/parts.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

/// By the rounded middle of each face, in sRGB.
using FaceColours = std::map<std::array<long, 3>, std::string>;

std::array<long, 3> SpotOf(const TopoDS_Shape& face) {
  const gp_Pnt centre = Centre(face);
  return {std::lround(centre.X()), std::lround(centre.Y()), std::lround(centre.Z())};
}

std::string Hex(const Quantity_Color& colour) {
  return Quantity_Color::ColorToHex(colour).ToCString();
}

template <class Styles>
void AddPaint(const TopoDS_Shape& shape, const Styles& styles, std::string colour,
              FaceColours& paint) {
  if (const XCAFPrs_Style* own = styles.Seek(shape); own != nullptr && own->IsSetColorSurf())
    colour = Hex(own->GetColorSurf());
  if (shape.ShapeType() == TopAbs_FACE) {
    paint[SpotOf(shape)] = colour;
    return;
  }
  for (TopoDS_Iterator it(shape); it.More(); it.Next()) AddPaint(it.Value(), styles, colour, paint);
}

template <class Reader>
FaceColours PaintIn(const std::filesystem::path& path) {
  Handle(TDocStd_Document) document = NewDocument();
  const ExchangeScope scope;
  BOOST_TEST_REQUIRE(Reader().Perform(path.c_str(), document));
  FaceColours paint;
  for (const TDF_Label& root : RootsOf(document->Main())) {
    NCollection_IndexedDataMap<TopoDS_Shape, XCAFPrs_Style, TopTools_ShapeMapHasher> styles;
    XCAFPrs::CollectStyleSettings(root, {}, styles);
    AddPaint(XCAFDoc_ShapeTool::GetShape(root), styles, "", paint);
  }
  return paint;
}

/// Of all entities of an IGES file.
struct Directory {
  explicit Directory(const std::filesystem::path& path) {
    const ExchangeScope scope;
    IGESControl_Reader reader;
    BOOST_TEST_REQUIRE(reader.ReadFile(path.c_str()) == IFSelect_RetDone);
    for (int e = 1; e <= reader.IGESModel()->NbEntities(); ++e) {
      const Handle(IGESData_IGESEntity) entity = reader.IGESModel()->Entity(e);
      if (entity->HasName()) names.insert(entity->NameValue()->ToCString());
      if (entity->TypeNumber() != 144 && entity->TypeNumber() != 510) continue;
      ++faces_on[entity->LevelList() ? -entity->LevelList()->NbLevelNumbers() : entity->Level()];
      blanked += entity->BlankStatus();
    }
  }

  std::multiset<std::string> names;
  std::map<int, int> faces_on;  ///< By their level, or by minus the number of their levels.
  int blanked = 0;
};

Quantity_Color Shade(int k) { return {0.1 * k, 0.4, 1 - 0.15 * k, Quantity_TOC_sRGB}; }

std::string WallName(int k) { return "the wall numbered " + std::to_string(k); }

/// Faces of a box that share nothing, each on layer 7 and with a name and a colour.
struct PaintedWalls {
  PaintedWalls(int count, bool as_sheets, bool alike) {
    const std::vector<TopoDS_Face> faces = FacesOf(BRepPrimAPI_MakeBox(20, 30, 40).Shape());
    std::vector<TopoDS_Shape> walls;
    for (int k = 0; k < Size(faces); ++k) {
      if (k < count || alike) paint[SpotOf(faces[k])] = Hex(Shade(alike ? 1 : k));
      const TopoDS_Shape wall = BRepBuilderAPI_Copy(faces[k]);
      if (k < count) walls.push_back(as_sheets ? Without(wall, {}) : wall);
    }
    const TDF_Label part =
        XCAFDoc_DocumentTool::ShapeTool(document->Main())->AddShape(MakeCompound(walls), false);
    for (int k = 0; k < count; ++k)
      SetLook(NewSubshape(part, walls[k]), {WallName(k), Shade(alike ? 1 : k), {}, {"7"}});
  }

  Handle(TDocStd_Document) document = NewDocument();
  FaceColours paint;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(looks)

BOOST_AUTO_TEST_CASE(WhatOcctWroteAsIgesSurvivesAFill) {
  const Workspace space;
  for (const auto& [count, alike] : {std::pair(6, false), {5, true}}) {
    const PaintedWalls walls(count, false, alike);
    {
      const ExchangeScope scope;
      BOOST_TEST_REQUIRE(
          IGESCAFControl_Writer().Perform(walls.document, space.Path("a.igs").c_str()));
    }
    for (const char* mode : {"faces", "brep"}) {
      BOOST_TEST_INFO_SCOPE(count << " walls to " << mode);
      const Ending ending =
          space.Run({"fill", "a.igs", "-o", "b.igs", "-o", "b.step", "--iges", mode});
      BOOST_TEST((Has(ending.out, "1 solid") && !Has(ending.out, "dropped")),
                 ending.out << ending.err);
      BOOST_TEST((PaintIn<IGESCAFControl_Reader>(space.Path("b.igs")) == walls.paint));
      BOOST_TEST((PaintIn<STEPCAFControl_Reader>(space.Path("b.step")) == walls.paint));
      Directory directory(space.Path("b.igs"));
      BOOST_TEST(directory.faces_on[7] == 6);
      for (int k = 0; k < count; ++k) {
        BOOST_TEST(directory.names.count(WallName(k)) == 1);
        BOOST_TEST(Has(space.Read("b.step"), WallName(k)));
      }
      BOOST_TEST(Has(space.Read("b.step"), "LAYER_ASSIGNMENT('7'"));
    }
  }
}

BOOST_AUTO_TEST_CASE(SheetsThatAreSewnKeepTheirColours) {
  const Workspace space;
  for (const auto& [count, alike] : {std::pair(6, false), {5, true}}) {
    const PaintedWalls walls(count, true, alike);
    WriteCadFile(walls.document, space.Path("a.step"));
    BOOST_TEST(Has(space.Run({"fill", "a.step", "-o", "b.step"}).out, "1 solid"));
    BOOST_TEST((PaintIn<STEPCAFControl_Reader>(space.Path("b.step")) == walls.paint));
    BOOST_TEST(Has(space.Read("b.step"), WallName(3)));
  }
}

BOOST_AUTO_TEST_CASE(EachPlacementOfAPartHasItsOwnLookInIges) {
  const Workspace space;
  const Handle(TDocStd_Document) document = NewDocument();
  const Handle(XCAFDoc_ShapeTool) shapes = XCAFDoc_DocumentTool::ShapeTool(document->Main());
  BRepPrimAPI_MakeBox box(20, 30, 40);
  const TDF_Label block = shapes->AddShape(box.Shape(), false);
  SetLook(block, {"Block \xC3\xA4", Quantity_NOC_RED, {}, {"steel"}});
  SetLook(NewSubshape(block, box.TopFace()), {"lid", Shade(2), {}, {"1", "12"}});
  const TDF_Label axis =
      shapes->AddShape(BRepBuilderAPI_MakeEdge(gp_Pnt(), gp_Pnt(0, 0, -9)), false);
  SetLook(axis, {"axis", {}, Shade(5), {}});
  const TDF_Label assembly = shapes->NewShape();
  gp_Trsf shift;
  shift.SetTranslation({100, 0, 0});
  shapes->AddComponent(assembly, axis, {});
  shapes->AddComponent(assembly, block, {});
  SetLook(shapes->AddComponent(assembly, block, shift), {"", Shade(4), {}, {}, /*hidden*/ true});
  shapes->UpdateAssemblies();
  FaceColours paint;
  for (const TopoDS_Face& face : FacesOf(box.Shape())) {
    const bool is_lid = face.IsSame(box.TopFace());
    paint[SpotOf(face)] = Hex(is_lid ? Shade(2) : Quantity_NOC_RED);
    paint[SpotOf(face.Moved(shift))] = Hex(Shade(is_lid ? 2 : 4));
  }

  for (const IgesMode mode : {IgesMode::Faces, IgesMode::Brep}) {
    WriteOptions options;
    options.iges = mode;
    BOOST_TEST(Has(WriteCadFile(document, space.Path("a.igs"), options).at(0),
                   "the assembly structure; the names of layers"));
    WriteCadFile(ReadCadFile(space.Path("a.igs")).document, space.Path("b.igs"), options);
    for (const char* name : {"a.igs", "b.igs"}) {
      BOOST_TEST_INFO_SCOPE(name << " in mode " << static_cast<int>(mode));
      BOOST_TEST((PaintIn<IGESCAFControl_Reader>(space.Path(name)) == paint));
      Directory directory(space.Path(name));
      BOOST_TEST(directory.names.count("Block _") >= 2);
      BOOST_TEST(directory.names.count("lid") == 2);
      BOOST_TEST(directory.names.count("axis") == 1);
      BOOST_TEST(directory.faces_on[2] == 10);
      BOOST_TEST(directory.faces_on[-2] == 2);
      BOOST_TEST(directory.blanked == 6);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
