#include "occ_spatch/exchange/write_document.hpp"

#include <algorithm>
#include <set>

#include <STEPCAFControl_Writer.hxx>
#include <StepShape_FaceSurface.hxx>
#include <TDF_ChildIterator.hxx>
#include <TransferBRep.hxx>
#include <TransferBRep_ShapeMapper.hxx>
#include <Transfer_FinderProcess.hxx>
#include <XCAFDoc.hxx>
#include <XCAFDoc_Area.hxx>
#include <XCAFDoc_Centroid.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XCAFDoc_Volume.hxx>
#include <XSControl_TransferWriter.hxx>
#include <XSControl_WorkSession.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/exchange/controllers.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/entities.hpp"
#include "occ_spatch/exchange/exchange_scope.hpp"
#include "occ_spatch/exchange/iges_looks.hpp"
#include "occ_spatch/exchange/product_data.hpp"
#include "occ_spatch/exchange/reading.hpp"
#include "occ_spatch/exchange/render.hpp"
#include "occ_spatch/exchange/step_writer.hpp"
#include "occ_spatch/files/packed.hpp"

namespace occ_spatch {
namespace {

/// A part's vertices, in its own frame, and the origins of the placements.
std::vector<Landmarks> LandmarksOf(const Handle(TDocStd_Document) & document) {
  Landmarks vertices;
  for (const DocumentPart& part : PartsOf(document)) {
    if (vertices.empty() && part.shape.Location().IsIdentity())
      vertices = StepLandmarks(part.shape);
  }
  Landmarks origins;
  for (const TDF_Label& product : ProductsOf(document->Main())) {
    for (const TDF_Label& component : ComponentsOf(product)) {
      const TopoDS_Shape placed = XCAFDoc_ShapeTool::GetShape(component);
      const gp_XYZ origin = placed.Location().Transformation().TranslationPart();
      if (origins.empty() && origin.Modulus() > 1e-6 && !StepLandmarks(placed).empty())
        origins.push_back(origin);
    }
  }
  return {vertices, origins};
}

/// OCCT's exporter passes over a face that it cannot write, such as one without area.
void NoteUnwrittenFaces(const Handle(TDocStd_Document) & document, const StepData_StepModel& model,
                        std::vector<std::string>& dropped) {
  std::set<const void*> faces;
  for (const DocumentPart& part : PartsOf(document)) {
    for (const TopoDS_Face& face : FacesOf(part.shape)) faces.insert(face.TShape().get());
  }
  const int missing =
      static_cast<int>(faces.size()) - Size(EntitiesOf<StepShape_FaceSurface>(model));
  if (missing > 0) dropped.push_back(Counted(missing, "face") + " that OpenCASCADE cannot write");
}

std::string RenderStepDocument(const Handle(TDocStd_Document) & document,
                               const WriteOptions& options, std::vector<std::string>& dropped) {
  ExchangeScope scope(ShapeOf(document), options);
  scope.Set("write.step.assembly", "Auto");
  STEPCAFControl_Writer writer;
  BeginStep(writer.ChangeWriter(), StepDocumentController(), options.unit);
  writer.SetPropsMode(false);
  writer.SetDimTolMode(false);
  WriteNoMetadata(writer);
  if (!writer.Transfer(document))
    throw Error(ErrorCode::Internal, "OpenCASCADE cannot put this model into STEP");

  const Handle(Transfer_FinderProcess) written =
      writer.Writer().WS()->TransferWriter()->FinderProcess();
  for (const TDF_Label& product : ProductsOf(document->Main())) {
    Handle(StepShape_ShapeDefinitionRepresentation) shape;
    if (!XCAFDoc_ShapeTool::IsReference(product) &&
        written->FindTypedTransient(
            TransferBRep::ShapeMapper(written, XCAFDoc_ShapeTool::GetShape(product)),
            STANDARD_TYPE(StepShape_ShapeDefinitionRepresentation), shape))
      WriteProductData(product, *shape, *writer.ChangeWriter().Model());
  }
  NoteUnwrittenFaces(document, *writer.ChangeWriter().Model(), dropped);
  return PrintStep(writer.ChangeWriter(), options, LandmarksOf(document));
}

std::string RenderDocument(const Handle(TDocStd_Document) & document, ShapeFormat format,
                           const WriteOptions& options, std::vector<std::string>& dropped) {
  if (format == ShapeFormat::Brep) return RenderShape(ShapeOf(document), format, options);
  if (format == ShapeFormat::Iges) return RenderIges(document, options);
  if (format == ShapeFormat::Step) return RenderStepDocument(document, options, dropped);
  return Pack(RenderStepDocument(document, options, dropped));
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
    if (IsStep(format)) continue;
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
  return WithContext(Shown(path), [&] {
    CheckDocument(document);
    if (RootsOf(document->Main()).empty())
      throw Error(ErrorCode::BadArgument, "the document has no shape");
    const ShapeFormat format = OutputFormatOf(path);
    if (options.name.empty()) options.name = Shown(path.stem());
    std::vector<std::string> dropped = DroppedFromDocument(document, format);
    Output output{path, RenderDocument(document, format, options, dropped)};
    std::vector<std::string> own;
    NoteDropped(dropped, own);
    for (const std::string& note : own) notes.push_back(Prefixed(Shown(path), note));
    return output;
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
