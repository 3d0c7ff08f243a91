#include "occ_spatch/exchange/step_writer.hpp"

#include <sstream>

#include <APIHeaderSection_MakeHeader.hxx>
#include <Message_Messenger.hxx>
#include <StepBasic_DerivedUnit.hxx>
#include <StepBasic_DerivedUnitElement.hxx>
#include <StepBasic_LengthMeasureWithUnit.hxx>
#include <StepBasic_MeasureValueMember.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_SiUnitAndMassUnit.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <Transfer_FinderProcess.hxx>
#include <XSControl_TransferWriter.hxx>
#include <XSControl_WorkSession.hxx>

#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/exchange/ap203.hpp"
#include "occ_spatch/exchange/controllers.hpp"
#include "occ_spatch/exchange/entities.hpp"
#include "occ_spatch/exchange/exchange_scope.hpp"
#include "occ_spatch/exchange/render.hpp"
#include "occ_spatch/exchange/step_text.hpp"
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
  // It gives a density in g³·cm².
  for (const auto& unit : EntitiesOf<StepBasic_DerivedUnit>(model)) {
    if (unit->NbElements() != 2 || unit->ElementsValue(1)->Exponent() != 3 ||
        !unit->ElementsValue(1)->Unit()->IsKind(STANDARD_TYPE(StepBasic_SiUnitAndMassUnit)))
      continue;
    unit->ElementsValue(1)->SetExponent(1);
    unit->ElementsValue(2)->SetExponent(-3);
  }
}

}  // namespace

void BeginStep(STEPControl_Writer& writer, const Handle(XSControl_Controller) & controller,
               Unit unit) {
  writer.WS()->SetController(controller);
  // From 7.8 on, the setting of the unit names it, and only this scales the numbers.
  writer.Model(true)->SetWriteLengthUnit(FactsOf(unit).millimetres);
  const Handle(Message_Messenger) silent = new Message_Messenger;
  silent->ChangePrinters().Clear();
  writer.WS()->TransferWriter()->FinderProcess()->SetMessenger(silent);
}

std::string PrintStep(STEPControl_Writer& writer, const WriteOptions& options,
                      std::vector<Landmarks> landmarks) {
  const Handle(StepData_StepModel) model = writer.Model();
  MendHeader(model, options.name);
  MendEntities(*model);
  if (options.schema == StepSchema::Ap203) ConvertToAp203(model);

  std::stringstream stream;
  StepData_StepWriter printer(model);
  UseFullPrecision(printer.FloatWriter());
  printer.SendModel(Handle(StepData_Protocol)::DownCast(writer.WS()->Protocol()));
  if (!printer.Print(stream))
    throw Error(ErrorCode::Internal, "there is not enough memory for the STEP text");
  std::string text = stream.str();
  // The header's first strings, such as '2;1', are syntax to some readers and stay.
  const std::size_t name = text.find("FILE_NAME");
  text.replace(name, std::string::npos, WithEscapedStrings(std::string_view(text).substr(name)));
  VerifyStep(text, options.unit, std::move(landmarks));
  return text;
}

std::string RenderStep(const TopoDS_Shape& shape, const WriteOptions& options) {
  const ExchangeScope scope(shape, options);
  STEPControl_Writer writer;
  BeginStep(writer, StepShapeController(), options.unit);
  if (writer.Transfer(shape, STEPControl_AsIs, false) != IFSelect_RetDone)
    throw Error(ErrorCode::Internal, "OpenCASCADE cannot put this shape into STEP");
  for (const auto& product : EntitiesOf<StepBasic_Product>(*writer.Model())) {
    product->SetId(StepString(Printable(options.name)));
    product->SetName(product->Id());
  }
  return PrintStep(writer, options, {StepLandmarks(shape)});
}

}  // namespace occ_spatch
