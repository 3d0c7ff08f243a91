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

#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/exchange/exchange_scope.hpp"
#include "occ_spatch/exchange/iges_mends.hpp"
#include "occ_spatch/exchange/render.hpp"
#include "occ_spatch/exchange/written_text.hpp"
#include "occ_spatch/files/units.hpp"

namespace occ_spatch {
namespace {

Handle(TCollection_HAsciiString) PlainAscii(std::string_view name) {
  std::string ascii;
  while (!name.empty()) {
    const char32_t c = TakeCharacter(name);
    ascii += c >= ' ' && c < 0x7F ? static_cast<char>(c) : '_';
  }
  return new TCollection_HAsciiString(ascii.c_str());
}

}  // namespace

std::string RenderIges(const TopoDS_Shape& shape, const WriteOptions& options) {
  const bool has_solid = TopExp_Explorer(shape, TopAbs_SOLID).More();
  const bool brep = options.iges == IgesMode::Auto ? has_solid : options.iges == IgesMode::Brep;
  const TopoDS_Shape prepared = WithoutBezierCurves(brep ? WithoutLooseFaces(shape) : shape);
  const ExchangeScope scope(shape, options);
  IGESControl_Writer writer(FactsOf(options.unit).occt_name, brep ? 1 : 0);
  if (!writer.AddShape(prepared))
    throw Error(ErrorCode::Internal, "OpenCASCADE cannot put this shape into IGES");
  CloseTrimLoops(*writer.Model());
  writer.ComputeModel();
  MendDirectory(writer.Model());

  IGESData_GlobalSection global = writer.Model()->GlobalSection();
  global.SetSendName(PlainAscii(options.name));
  global.SetReceiveName(PlainAscii(options.name));
  global.SetFileName(PlainAscii(options.name));
  global.SetSystemId(PlainAscii("occ_spatch " OCC_SPATCH_VERSION));
  global.SetAuthorName(PlainAscii(""));
  global.SetCompanyName(PlainAscii(""));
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

}  // namespace occ_spatch
