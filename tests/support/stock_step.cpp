#include "tests/support/stock_step.hpp"

#include <fstream>

#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>

namespace occ_spatch::test {

void WriteStockStep(const TopoDS_Shape& shape, const std::filesystem::path& path) {
  Message::DefaultMessenger()->ChangePrinters().Clear();
  STEPControl_Writer writer;
  writer.Transfer(shape, STEPControl_AsIs);
  StepData_StepWriter printer(writer.Model());
  printer.FloatWriter().SetFormat("%.16E");
  printer.SendModel(Handle(StepData_Protocol)::DownCast(writer.Model()->Protocol()));
  std::ofstream out(path);
  printer.Print(out);
}

}  // namespace occ_spatch::test
