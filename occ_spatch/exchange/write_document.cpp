#include "occ_spatch/exchange/write_document.hpp"

#include <algorithm>
#include <set>

#include <TDF_ChildIterator.hxx>
#include <XCAFDoc.hxx>
#include <XCAFDoc_Area.hxx>
#include <XCAFDoc_Centroid.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XCAFDoc_Volume.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/iges_looks.hpp"
#include "occ_spatch/exchange/iges_writer.hpp"
#include "occ_spatch/exchange/product_data.hpp"
#include "occ_spatch/exchange/read_back.hpp"
#include "occ_spatch/exchange/reading.hpp"
#include "occ_spatch/exchange/render.hpp"
#include "occ_spatch/exchange/step_writer.hpp"

namespace occ_spatch {
namespace {

/// A copy, so that the caller's document stays as it is.
Handle(TDocStd_Document)
    EditedCopyOf(const Handle(TDocStd_Document) & document, const FaceEdits& edits) {
  Handle(TDocStd_Document) copy = CopyOf(document);
  const auto is_chosen = [&](const TopoDS_Face& face) { return edits.Touches(face); };
  for (const DocumentPart& part : PartsOf(copy)) {
    const std::vector<TopoDS_Face> own = FacesOf(part.shape);
    if (std::none_of(own.begin(), own.end(), is_chosen)) continue;
    const EditedShape edited = WithFacesEdited(part.shape, edits);
    ReplacePart(part.label, edited.shape, /*grown*/ false, edited.images);
  }
  XCAFDoc_DocumentTool::ShapeTool(copy->Main())->UpdateAssemblies();
  return copy;
}

std::vector<std::string> DroppedFromDocument(const Handle(TDocStd_Document) & document,
                                             ShapeFormat format) {
  std::set<std::string> things;
  for (TDF_ChildIterator it(XCAFDoc_DocumentTool::ShapesLabel(document->Main()), true); it.More();
       it.Next()) {
    const TDF_Label label = it.Value();
    const auto name = [&](const char* thing, std::initializer_list<Standard_GUID> attributes) {
      for (const Standard_GUID& attribute : attributes) {
        if (label.IsAttribute(attribute)) things.insert(thing);
      }
    };
    name("validation properties (area, volume, centroid)",
         {XCAFDoc_Area::GetID(), XCAFDoc_Volume::GetID(), XCAFDoc_Centroid::GetID()});
    name("dimensions and tolerances (PMI)",
         {XCAFDoc::DimensionRefFirstGUID(), XCAFDoc::GeomToleranceRefGUID(),
          XCAFDoc::DatumRefGUID(), XCAFDoc::DimTolRefGUID()});
    if (format == ShapeFormat::Step) continue;
    const Look look = LookOf(label);
    if (format == ShapeFormat::Iges) {
      name("the assembly structure", {XCAFDoc::AssemblyGUID()});
      if (!std::all_of(look.layers.begin(), look.layers.end(), IsIgesLevel))
        things.insert("the names of layers, which become numbered levels");
    } else {
      name("the assembly structure and its names", {XCAFDoc::AssemblyGUID()});
      if (look.surface_colour || look.curve_colour) things.insert("colours");
      if (!look.layers.empty()) things.insert("layers");
    }
    if (HasProductData(label)) things.insert("part numbers, revisions and materials");
  }
  return {things.begin(), things.end()};
}

}  // namespace

Output RenderCadFile(const Handle(TDocStd_Document) & document, const std::filesystem::path& path,
                     WriteOptions options, std::vector<std::string>& notes) {
  if (options.name.empty()) options.name = StemOf(path);
  return AsOutput(path, notes, [&](std::vector<std::string>& own) {
    CheckDocument(document);
    if (RootsOf(document->Main()).empty())
      throw Error(ErrorCode::BadArgument, "the document has no shape");
    const ShapeFormat format = OutputFormatOf(path);
    std::vector<std::string> dropped;
    const auto render = [&](const FaceEdits& edits) {
      const Handle(TDocStd_Document) source =
          edits.IsEmpty() ? document : EditedCopyOf(document, edits);
      dropped = DroppedFromDocument(document, format);
      if (format == ShapeFormat::Iges) return RenderIges(source, options);
      return RenderStep(source, options, dropped);
    };
    std::string bytes;
    if (format == ShapeFormat::Step || format == ShapeFormat::Iges) {
      bytes = RenderFaithfully(ShapeOf(document), format, options, render, own);
    } else {
      dropped = DroppedFromDocument(document, format);
      bytes = RenderShape(ShapeOf(document), format, options, &own);
    }
    NoteDropped(dropped, own);
    return bytes;
  });
}

std::vector<std::string> WriteCadFile(const Handle(TDocStd_Document) & document,
                                      const std::filesystem::path& path,
                                      const WriteOptions& options) {
  std::vector<std::string> notes;
  std::vector<Output> outputs;
  outputs.push_back(RenderCadFile(document, path, options, notes));
  WriteFiles(outputs);
  return notes;
}

}  // namespace occ_spatch
