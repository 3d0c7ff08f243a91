#include <algorithm>
#include <cstdint>
#include <iomanip>
#include <sstream>

#include <APIHeaderSection_MakeHeader.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Controller.hxx>
#include <StepBasic_Product.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TCollection_HAsciiString.hxx>
#include <Transfer_FinderProcess.hxx>
#include <XSControl_TransferWriter.hxx>
#include <XSControl_WorkSession.hxx>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/io/exchange_scope.hpp"
#include "occ_spatch/io/render.hpp"

namespace occ_spatch {
namespace {

Handle(TCollection_HAsciiString) Ascii(const std::string& text) {
  return new TCollection_HAsciiString(text.c_str());
}

/// The inside of a string as OCCT wrote it, in the ASCII of ISO 10303-21. OCCT passes UTF-8
/// through, and its own reader, like others, takes a quote or a semicolon in it for syntax.
std::string Escaped(std::string_view inside) {
  std::string joined(inside);
  joined.erase(std::remove(joined.begin(), joined.end(), '\n'), joined.end());
  const auto hex = [](int digits, char32_t c) {
    return Text(std::uppercase, std::hex, std::setfill('0'), std::setw(digits), std::uint32_t{c});
  };
  std::string escaped;
  for (std::string_view rest = joined; !rest.empty();) {
    const char32_t c = TakeCharacter(rest);
    if (c == '\'') rest.remove_prefix(1);  // It was doubled.
    if (c == '\'' || c == ';') {
      escaped += "\\X\\" + hex(2, c);
    } else if (c < 0x7F) {
      escaped += static_cast<char>(c);
    } else {
      escaped += (c > 0xFFFF ? "\\X4\\" + hex(8, c) : "\\X2\\" + hex(4, c)) + "\\X0\\";
    }
  }
  return escaped;
}

std::string WithEscapedStrings(std::string_view text) {
  // The header's first string, such as '2;1', is syntax to some readers and stays.
  std::size_t done = text.find("FILE_NAME");
  std::string result(text.substr(0, done));
  result.reserve(text.size());
  for (std::size_t open = 0; (open = text.find('\'', done)) != std::string_view::npos;) {
    std::size_t close = text.find('\'', open + 1);
    // A doubled quote is part of the string, also where OCCT broke the line inside it.
    for (std::size_t next = 0; text[next = text.find_first_not_of('\n', close + 1)] == '\'';) {
      close = text.find('\'', next + 1);
    }
    result += text.substr(done, open + 1 - done);
    if (close > open + 1) result += Escaped(text.substr(open + 1, close - open - 1));
    result += '\'';
    done = close + 1;
  }
  return result += text.substr(done);
}

}  // namespace

const char* OcctName(StepSchema schema) {
  return schema == StepSchema::Ap242 ? "AP242DIS" : "AP214IS";
}

void Silence(const STEPControl_Writer& writer) {
  const Handle(Message_Messenger) silent = new Message_Messenger;
  silent->ChangePrinters().Clear();
  writer.WS()->TransferWriter()->FinderProcess()->SetMessenger(silent);
}

std::string PrintStep(STEPControl_Writer& writer, const std::string& name) {
  const Handle(StepData_StepModel) model = writer.Model();
  APIHeaderSection_MakeHeader header(model);
  header.SetName(Ascii(Printable(name)));
  header.SetAuthorValue(1, Ascii(""));
  header.SetOrganizationValue(1, Ascii(""));
  header.SetOriginatingSystem(Ascii("occ_spatch " OCC_SPATCH_VERSION));

  std::stringstream text;
  StepData_StepWriter printer(model);
  UseFullPrecision(printer.FloatWriter());
  printer.SendModel(Handle(StepData_Protocol)::DownCast(writer.WS()->Protocol()));
  if (!printer.Print(text)) throw Error("there is not enough memory for the STEP text");
  return WithEscapedStrings(text.str());
}

std::string RenderStep(const TopoDS_Shape& shape, const char* unit, const WriteOptions& options) {
  ExchangeScope scope(unit);
  scope.Set("write.step.schema", OcctName(options.schema));
  STEPControl_Writer writer;
  // The registered controller may hold a tolerance from a writer of the host's. Ours is made once,
  // since each one leaks.
  static const Handle(STEPControl_Controller) kController = new STEPControl_Controller;
  writer.WS()->SetController(kController);
  const Handle(StepData_StepModel) model = writer.Model(true);
  Silence(writer);
  if (writer.Transfer(shape, STEPControl_AsIs, false) != IFSelect_RetDone) {
    throw Error("OpenCASCADE cannot put this shape into STEP");
  }
  for (int e = 1; e <= model->NbEntities(); ++e) {
    if (const auto product = Handle(StepBasic_Product)::DownCast(model->Value(e))) {
      product->SetId(Ascii(Printable(options.name)));
      product->SetName(product->Id());
    }
  }
  return PrintStep(writer, options.name);
}

}  // namespace occ_spatch
