#include "occ_spatch/exchange/declared_solids.hpp"

#include <BRep_Builder.hxx>
#include <IGESSolid_ManifoldSolid.hxx>
#include <NCollection_DataMap.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <TopoDS_Solid.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include "occ_spatch/exchange/document.hpp"

namespace occ_spatch {
namespace {

using ShapeMap = NCollection_DataMap<TopoDS_Shape, TopoDS_Shape, TopTools_ShapeMapHasher>;

/// The shape with those shells in solids. `changed` gains each shape that is another one now.
TopoDS_Shape WithSolids(const TopoDS_Shape& shape, const ShapeIndex& shells, ShapeMap& changed) {
  const TopoDS_Shape bare = shape.Located({}).Oriented(TopAbs_FORWARD);
  TopoDS_Shape result;
  if (shells.Contains(bare)) {
    TopoDS_Solid solid;
    BRep_Builder().MakeSolid(solid);
    BRep_Builder().Add(solid, shape);
    result = solid;
  } else if (shape.ShapeType() == TopAbs_COMPOUND) {
    const int earlier = changed.Size();
    result = bare.EmptyCopied();
    for (const TopoDS_Shape& member : MembersOf(shape))
      BRep_Builder().Add(result, WithSolids(member, shells, changed));
    if (changed.Size() == earlier) return shape;
  } else {
    return shape;
  }
  changed.Bind(shape, result);
  return result;
}

}  // namespace

void DeclaredSolids::Add(const XSControl_Reader& reader) {
  const Handle(Transfer_TransientProcess) read = reader.WS()->TransferReader()->TransientProcess();
  for (int k = 1; read && k <= read->NbMapped(); ++k) {
    const Handle(Standard_Transient)& entity = read->Mapped(k);
    if (!entity->IsKind(STANDARD_TYPE(StepShape_ManifoldSolidBrep)) &&
        !entity->IsKind(STANDARD_TYPE(IGESSolid_ManifoldSolid)))
      continue;
    const TopoDS_Shape made = TransferBRep::ShapeResult(read, entity);
    for (const TopoDS_Shape& shell : PartsOf(made, TopAbs_SHELL)) shells_.Add(shell.Located({}));
  }
}

void DeclaredSolids::Restore(const Handle(TDocStd_Document) & document) const {
  for (const DocumentPart& part : PartsOf(document)) {
    ShapeMap changed;
    const TopoDS_Shape shape = WithSolids(part.shape, shells_, changed);
    if (changed.IsEmpty()) continue;
    ReplacePart(part.label, shape, /*grown*/ false, [&](const TopoDS_Shape& old) {
      const TopoDS_Shape* const image = changed.Seek(old);
      return std::vector{image != nullptr ? *image : old};
    });
  }
  XCAFDoc_DocumentTool::ShapeTool(document->Main())->UpdateAssemblies();
}

}  // namespace occ_spatch
