#include "occ_spatch/exchange/iges_writer.hpp"

#include <algorithm>
#include <sstream>

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <IGESControl_Writer.hxx>
#include <IGESData_BasicEditor.hxx>
#include <IGESData_GlobalSection.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_IGESWriter.hxx>
#include <IGESData_Protocol.hxx>
#include <IGESSelect_WorkLibrary.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/exchange_scope.hpp"
#include "occ_spatch/exchange/iges_looks.hpp"
#include "occ_spatch/exchange/uncertainty.hpp"
#include "occ_spatch/exchange/written_text.hpp"
#include "occ_spatch/files/units.hpp"

namespace occ_spatch {
namespace {

std::string PrintIges(const IgesContent& content, double uncertainty, const WriteOptions& options) {
  const TopoDS_Shape& shape = content.shape;
  const bool brep = WritesIgesTopology(shape, options);
  const double unit = FactsOf(options.unit).millimetres;
  const ExchangeScope scope(options);
  IGESControl_Writer writer(FactsOf(options.unit).occt_name);
  IgesEntities entities;
  // Readers look for names and levels on what is independent, and less so within a group.
  for (const TopoDS_Shape& body : content.looks.empty() ? std::vector{shape} : MembersOf(shape)) {
    if (const auto entity = ToIgesEntity(body, brep, unit, entities)) writer.AddEntity(entity);
  }
  if (writer.Model()->NbEntities() == 0) throw Error(ErrorCode::BadArgument, "the shape is empty");
  WriteIgesLooks(content, std::move(entities), *writer.Model());
  IGESData_BasicEditor(writer.Model(), IGESSelect_WorkLibrary::DefineProtocol()).ComputeStatus();

  IGESData_GlobalSection global = writer.Model()->GlobalSection();
  global.SetResolution(uncertainty / unit);
  Bnd_Box box;
  BRepBndLib::Add(shape, box);
  if (!box.IsVoid() && !box.IsOpen()) {
    global.MaxMaxCoords(box.CornerMin().XYZ() / unit);
    global.MaxMaxCoords(box.CornerMax().XYZ() / unit);
  }
  global.SetSendName(IgesString(options.name));
  global.SetReceiveName(IgesString(options.name));
  global.SetFileName(IgesString(options.name));
  global.SetSystemId(IgesString("occ_spatch " OCC_SPATCH_VERSION));
  global.SetAuthorName(IgesString(""));
  global.SetCompanyName(IgesString(""));
  writer.Model()->SetGlobalSection(global);

  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  IGESData_IGESWriter printer(writer.Model());
  UseFullPrecision(printer.FloatWriter());
  printer.SendModel(IGESSelect_WorkLibrary::DefineProtocol());
  if (!printer.Print(stream))
    throw Error(ErrorCode::Internal, "there is not enough memory for the IGES text");
  std::string text = stream.str();
  VerifyIges(text, options.unit, IgesLandmarks(shape));
  return text;
}

}  // namespace

bool WritesIgesTopology(const TopoDS_Shape& shape, const WriteOptions& options) {
  if (options.iges == IgesMode::Auto) return TopExp_Explorer(shape, TopAbs_SOLID).More();
  return options.iges == IgesMode::Brep;
}

std::string RenderIges(const TopoDS_Shape& shape, const WriteOptions& options) {
  return PrintIges({shape, {}}, UncertaintyOf(shape), options);
}

std::string RenderIges(const Handle(TDocStd_Document) & document, const WriteOptions& options) {
  double uncertainty = 0;
  for (const DocumentPart& part : PartsOf(document))
    uncertainty = std::max(uncertainty, UncertaintyOf(part.shape));
  return PrintIges(IgesContentOf(document), uncertainty, options);
}

}  // namespace occ_spatch
