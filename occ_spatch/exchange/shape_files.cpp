// IGES and BREP, which are read as one part.

#include <set>
#include <sstream>

#include <BRepTools.hxx>
#include <BRepTools_ReShape.hxx>
#include <BRep_Builder.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <TDataStd_Name.hxx>
#include <TopoDS_Compound.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/exchange/declared_solids.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/exchange_scope.hpp"
#include "occ_spatch/exchange/iges_looks.hpp"
#include "occ_spatch/exchange/iges_source.hpp"
#include "occ_spatch/exchange/reading.hpp"
#include "occ_spatch/files/file_kind.hpp"

namespace occ_spatch {
namespace {

CadFile AsOnePart(TopoDS_Shape shape, const std::filesystem::path& path) {
  CadFile file{NewDocument(), {}, {}};
  if (shape.IsNull()) return file;
  // XCAF takes a shape with a location for the placement of another.
  if (!shape.Location().IsIdentity()) {
    TopoDS_Compound holder;
    BRep_Builder().MakeCompound(holder);
    BRep_Builder().Add(holder, shape);
    shape = holder;
  }
  const TDF_Label part =
      XCAFDoc_DocumentTool::ShapeTool(file.document->Main())->AddShape(shape, false);
  TDataStd_Name::Set(part, TCollection_ExtendedString(StemOf(path).c_str(), true));
  return file;
}

/// OCCT's readers count columns and compare whole lines. So each line gets a line feed for its end,
/// and loses the blanks before that.
std::string WithPlainLines(const std::string& text) {
  std::string plain;
  plain.reserve(text.size() + 1);
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = start;
    while (end < text.size() && text[end] != '\n' && text[end] != '\r') ++end;
    const std::string_view line = std::string_view(text).substr(start, end - start);
    plain.append(line.substr(0, line.find_last_not_of(" \t") + 1)) += '\n';
    if (text.compare(end, 2, "\r\n") == 0) ++end;
  }
  return plain;
}

std::vector<std::string> DroppedFromIges(const IGESData_IGESModel& model) {
  std::set<std::string> things;
  for (int e = 1; e <= model.NbEntities(); ++e) {
    const Handle(IGESData_IGESEntity) entity = model.Entity(e);
    if (entity->TypeNumber() == 406 && entity->FormNumber() == 3)
      things.insert("the names of levels");
    if (entity->TypeNumber() / 100 == 2) things.insert("dimensions and annotations");
    if (entity->TypeNumber() == 408) things.insert("the assembly structure");
    if (entity->TypeNumber() == 416) things.insert("the parts in other files");
  }
  return {things.begin(), things.end()};
}

}  // namespace

CadFile ReadIgesFile(const std::filesystem::path& path, const ParserGuard& guard) {
  IGESControl_Reader reader;
  LoadForeignIges(WithPlainLines(TextOf(path)), reader, guard);
  reader.TransferRoots();
  CadFile file = AsOnePart(reader.OneShape(), path);
  for (const TDF_Label& part : RootsOf(file.document->Main())) ReadIgesLooks(reader, part);
  DeclaredSolids solids;
  solids.Add(reader);
  solids.Restore(file.document);
  SetFileUnit(reader.IGESModel()->GlobalSection().UnitValue(), file);
  NoteDropped(DroppedFromIges(*reader.IGESModel()), file.notes);
  return file;
}

CadFile ReadBrepFile(const std::filesystem::path& path, const ParserGuard& guard) {
  const std::string text = TextOf(path);
  if (text.substr(0, 32).find("Open CASCADE Topology") != std::string::npos)
    throw Error("this is a binary BREP file; save it as text");
  std::istringstream in(WithPlainLines(text));
  in.imbue(std::locale::classic());
  // Without this, the reader loops for ever at the end of a file that is cut off.
  in.exceptions(std::ios::failbit | std::ios::badbit);
  TopoDS_Shape shape;
  try {
    guard([&] { BRepTools::Read(shape, in, BRep_Builder()); });
  } catch (const std::ios::failure&) {
    Damaged("it is cut off, or is not BREP");
  }
  if (shape.IsNull()) Damaged("it is cut off, or is not BREP");

  BRepTools_ReShape editor;
  int meshes = 0;
  for (const TopoDS_Face& face : FacesOf(shape)) {
    if (!IsOnlyMesh(face)) continue;
    editor.Remove(face);
    ++meshes;
  }
  CadFile file = AsOnePart(meshes > 0 ? editor.Apply(shape) : shape, path);
  if (meshes > 0)
    NoteDropped({Counted(meshes, "face that is", "faces that are") + " only a mesh"}, file.notes);
  return file;
}

}  // namespace occ_spatch
