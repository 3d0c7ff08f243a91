#include <sstream>

#include <IGESControl_Writer.hxx>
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
#include "occ_spatch/exchange/exchange_scope.hpp"
#include "occ_spatch/exchange/iges_looks.hpp"
#include "occ_spatch/exchange/iges_mends.hpp"
#include "occ_spatch/exchange/render.hpp"
#include "occ_spatch/exchange/written_text.hpp"
#include "occ_spatch/files/units.hpp"

namespace occ_spatch {
namespace {

std::string PrintIges(const IgesContent& content, const WriteOptions& options) {
  const TopoDS_Shape& shape = content.shape;
  const bool has_solid = TopExp_Explorer(shape, TopAbs_SOLID).More();
  const bool brep = options.iges == IgesMode::Auto ? has_solid : options.iges == IgesMode::Brep;
  const ExchangeScope scope(shape, options);
  IGESControl_Writer writer(FactsOf(options.unit).occt_name, brep ? 1 : 0);
  // Readers look for names and levels on what is independent, and less so within a group.
  bool has_any = false;
  for (const TopoDS_Shape& body : content.looks.empty() ? std::vector{shape} : MembersOf(shape))
    has_any = writer.AddShape(brep ? WithoutLooseFaces(body) : body) || has_any;
  if (!has_any) throw Error(ErrorCode::Internal, "OpenCASCADE cannot put this shape into IGES");
  WriteIgesLooks(content, writer);
  CloseTrimLoops(*writer.Model());
  writer.ComputeModel();
  MendDirectory(writer.Model());

  IGESData_GlobalSection global = writer.Model()->GlobalSection();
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

std::string RenderIges(const TopoDS_Shape& shape, const WriteOptions& options) {
  return PrintIges({WithoutBezierCurves(shape), {}}, options);
}

std::string RenderIges(const Handle(TDocStd_Document) & document, const WriteOptions& options) {
  return PrintIges(IgesContentOf(document), options);
}

}  // namespace occ_spatch
