#include "occ_spatch/exchange/step_writer.hpp"

#include <algorithm>
#include <set>

#include <APIHeaderSection_MakeHeader.hxx>
#include <Message_Messenger.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_DerivedUnit.hxx>
#include <StepBasic_DerivedUnitElement.hxx>
#include <StepBasic_LengthMeasureWithUnit.hxx>
#include <StepBasic_MeasureValueMember.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_SiUnitAndMassUnit.hxx>
#include <StepBasic_UncertaintyMeasureWithUnit.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <StepGeom_BSplineCurve.hxx>
#include <StepGeom_BSplineSurface.hxx>
#include <StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <TransferBRep.hxx>
#include <TransferBRep_ShapeMapper.hxx>
#include <Transfer_FinderProcess.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferWriter.hxx>
#include <XSControl_WorkSession.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/exchange/ap203.hpp"
#include "occ_spatch/exchange/controllers.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/entities.hpp"
#include "occ_spatch/exchange/exchange_scope.hpp"
#include "occ_spatch/exchange/product_data.hpp"
#include "occ_spatch/exchange/step_text.hpp"
#include "occ_spatch/exchange/uncertainty.hpp"
#include "occ_spatch/exchange/written_text.hpp"
#include "occ_spatch/files/units.hpp"

namespace occ_spatch {
namespace {

void MendHeader(const Handle(StepData_StepModel) & model, const std::string& name) {
  APIHeaderSection_MakeHeader header(model);
  header.SetName(StepString(Printable(name)));
  header.SetAuthorValue(1, StepString(""));
  header.SetOrganizationValue(1, StepString(""));
  header.SetOriginatingSystem(StepString("occ_spatch " OCC_SPATCH_VERSION));
  header.Apply(model);
  // OCCT ends the name of AP242 with a dot.
  for (int k = 1; k <= header.NbSchemaIdentifiers(); ++k)
    header.SchemaIdentifiersValue(k)->RemoveAll('.');
}

void MendEntities(const StepData_StepModel& model) {
  // OCCT gives the size of an inch without its type.
  for (const auto& measure : EntitiesOf<StepBasic_LengthMeasureWithUnit>(model)) {
    const Handle(StepBasic_MeasureValueMember) value = measure->ValueComponentMember();
    if (value && !value->HasName()) value->SetName("LENGTH_MEASURE");
  }
  // It claims of every spline that it does not cross itself, without having looked.
  for (const auto& surface : EntitiesOf<StepGeom_BSplineSurface>(model))
    surface->SetSelfIntersect(StepData_LUnknown);
  for (const auto& curve : EntitiesOf<StepGeom_BSplineCurve>(model))
    curve->SetSelfIntersect(StepData_LUnknown);
  // It gives a density in g³·cm².
  for (const auto& unit : EntitiesOf<StepBasic_DerivedUnit>(model)) {
    if (unit->NbElements() != 2 || unit->ElementsValue(1)->Exponent() != 3 ||
        !unit->ElementsValue(1)->Unit()->IsKind(STANDARD_TYPE(StepBasic_SiUnitAndMassUnit)))
      continue;
    unit->ElementsValue(1)->SetExponent(1);
    unit->ElementsValue(2)->SetExponent(-3);
  }
}

void DeclareUncertainty(const StepRepr_Representation& shape, double millimetres, Unit unit) {
  const auto context =
      Handle(StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx)::DownCast(
          shape.ContextOfItems());
  if (context)
    context->UncertaintyValue(1)->SetValueComponent(millimetres / FactsOf(unit).millimetres);
}

void DeclareUncertainty(const StepData_StepModel& model, double millimetres, Unit unit) {
  for (const auto& shape : EntitiesOf<StepShape_ShapeRepresentation>(model))
    DeclareUncertainty(*shape, millimetres, unit);
}

/// What OCCT made of a product; null for one that only places another.
Handle(StepShape_ShapeDefinitionRepresentation)
    WrittenShapeOf(const TDF_Label& product, const STEPControl_Writer& writer) {
  const Handle(Transfer_FinderProcess) written = writer.WS()->TransferWriter()->FinderProcess();
  Handle(StepShape_ShapeDefinitionRepresentation) shape;
  if (!XCAFDoc_ShapeTool::IsReference(product)) {
    written->FindTypedTransient(
        TransferBRep::ShapeMapper(written, XCAFDoc_ShapeTool::GetShape(product)),
        STANDARD_TYPE(StepShape_ShapeDefinitionRepresentation), shape);
  }
  return shape;
}

/// Each part has a context of its own. An assembly declares the largest value of all.
void DeclareUncertainties(const Handle(TDocStd_Document) & document, STEPControl_Writer& writer,
                          Unit unit) {
  const std::vector<DocumentPart> parts = PartsOf(document);
  std::vector<double> values;
  values.reserve(parts.size());
  for (const DocumentPart& part : parts) values.push_back(UncertaintyOf(part.shape));
  DeclareUncertainty(*writer.Model(), *std::max_element(values.begin(), values.end()), unit);
  for (int p = 0; p < Size(parts); ++p) {
    if (const auto shape = WrittenShapeOf(parts[p].label, writer))
      DeclareUncertainty(*shape->UsedRepresentation(), values[p], unit);
  }
}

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

/// Gives the writer an empty model in this unit, and silences it.
void BeginStep(STEPControl_Writer& writer, const Handle(XSControl_Controller) & controller,
               Unit unit) {
  writer.WS()->SetController(controller);
  // From 7.8 on, the setting of the unit names it, and only this scales the numbers.
  writer.Model(true)->SetWriteLengthUnit(FactsOf(unit).millimetres);
  const Handle(Message_Messenger) silent = new Message_Messenger;
  silent->ChangePrinters().Clear();
  writer.WS()->TransferWriter()->FinderProcess()->SetMessenger(silent);
}

/// A stream would copy a large text several times as it grows.
std::string LinesOf(const StepData_StepWriter& printer) {
  std::size_t size = 0;
  for (int k = 1; k <= printer.NbLines(); ++k) size += printer.Line(k)->Length() + 1;
  std::string text;
  text.reserve(size);
  for (int k = 1; k <= printer.NbLines(); ++k)
    text.append(printer.Line(k)->ToCString(), printer.Line(k)->Length()) += '\n';
  return text;
}

/// The text of what the writer was given, mended to the standard and verified.
std::string PrintStep(STEPControl_Writer& writer, const WriteOptions& options,
                      std::vector<Landmarks> landmarks) {
  const Handle(StepData_StepModel) model = writer.Model();
  MendHeader(model, options.name);
  MendEntities(*model);
  if (options.schema == StepSchema::Ap203) ConvertToAp203(model);

  StepData_StepWriter printer(model);
  UseFullPrecision(printer.FloatWriter());
  printer.SendModel(Handle(StepData_Protocol)::DownCast(writer.WS()->Protocol()));
  std::string text = LinesOf(printer);
  // The header's first strings, such as '2;1', are syntax to some readers and stay.
  const std::size_t name = text.find("FILE_NAME");
  text = WithEscapedStrings(std::move(text), name);
  VerifyStep(text, options.unit, std::move(landmarks));
  return text;
}

}  // namespace

std::string RenderStep(const TopoDS_Shape& shape, const WriteOptions& options) {
  const ExchangeScope scope(options);
  STEPControl_Writer writer;
  BeginStep(writer, StepShapeController(), options.unit);
  if (writer.Transfer(shape, STEPControl_AsIs, false) != IFSelect_RetDone)
    throw Error(ErrorCode::Internal, "OpenCASCADE cannot put this shape into STEP");
  for (const auto& product : EntitiesOf<StepBasic_Product>(*writer.Model())) {
    product->SetId(StepString(Printable(options.name)));
    product->SetName(product->Id());
  }
  DeclareUncertainty(*writer.Model(), UncertaintyOf(shape), options.unit);
  return PrintStep(writer, options, {StepLandmarks(shape)});
}

std::string RenderStep(const Handle(TDocStd_Document) & document, const WriteOptions& options,
                       std::vector<std::string>& dropped) {
  ExchangeScope scope(options);
  scope.Set("write.step.assembly", "Auto");
  STEPCAFControl_Writer writer;
  BeginStep(writer.ChangeWriter(), StepDocumentController(), options.unit);
  writer.SetPropsMode(false);
  writer.SetDimTolMode(false);
  WriteNoMetadata(writer);
  if (!writer.Transfer(document))
    throw Error(ErrorCode::Internal, "OpenCASCADE cannot put this model into STEP");

  for (const TDF_Label& product : ProductsOf(document->Main())) {
    if (const auto shape = WrittenShapeOf(product, writer.Writer()))
      WriteProductData(product, *shape, *writer.ChangeWriter().Model());
  }
  DeclareUncertainties(document, writer.ChangeWriter(), options.unit);
  NoteUnwrittenFaces(document, *writer.ChangeWriter().Model(), dropped);
  return PrintStep(writer.ChangeWriter(), options, LandmarksOf(document));
}

}  // namespace occ_spatch
