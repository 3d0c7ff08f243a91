#include "occ_spatch/exchange/body_names.hpp"

#include <map>
#include <string>

#include <StepData_StepModel.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_ShellBasedSurfaceModel.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/entities.hpp"
#include "occ_spatch/exchange/looks.hpp"

namespace occ_spatch {
namespace {

std::vector<TopoDS_Shape> SolidsAndSheets(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> bodies = PartsOf(shape, TopAbs_SOLID);
  for (const TopoDS_Shape& sheet : PartsOf(shape, TopAbs_SHELL, TopAbs_SOLID))
    bodies.push_back(sheet);
  return bodies;
}

}  // namespace

void ReadBodyNames(const STEPControl_Reader& reader, const std::vector<TDF_Label>& products) {
  const Handle(Transfer_TransientProcess) read = reader.WS()->TransferReader()->TransientProcess();
  std::map<const void*, std::string> names;
  for (const auto& item : EntitiesOf<StepRepr_RepresentationItem>(*reader.StepModel())) {
    const bool is_body = item->IsKind(STANDARD_TYPE(StepShape_ManifoldSolidBrep)) ||
                         item->IsKind(STANDARD_TYPE(StepShape_ShellBasedSurfaceModel));
    if (!is_body || !item->Name() || !IsName(item->Name()->ToCString())) continue;
    for (const TopoDS_Shape& body : SolidsAndSheets(TransferBRep::ShapeResult(read, item)))
      names[body.TShape().get()] = item->Name()->ToCString();
  }
  if (names.empty()) return;
  for (const TDF_Label& product : products) {
    if (!ComponentsOf(product).empty()) continue;
    const Looks known = LooksWithin(product);
    for (const TopoDS_Shape& body : SolidsAndSheets(XCAFDoc_ShapeTool::GetShape(product))) {
      Look look;
      look.name = names[body.TShape().get()];
      if (!look.name.empty() && known.Of(body).name != look.name)
        SetLook(NewSubshape(product, body), look);
    }
  }
}

}  // namespace occ_spatch
