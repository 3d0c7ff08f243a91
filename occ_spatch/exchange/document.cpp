#include "occ_spatch/exchange/document.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <BRep_Builder.hxx>
#include <NCollection_Sequence.hxx>
#include <TDF_ChildIterator.hxx>
#include <TDF_ClosureTool.hxx>
#include <TDF_CopyTool.hxx>
#include <TDF_Data.hxx>
#include <TDF_DataSet.hxx>
#include <TDF_RelocationTable.hxx>
#include <TDF_TagSource.hxx>
#include <TDataStd_Name.hxx>
#include <TDataStd_TreeNode.hxx>
#include <TNaming_Builder.hxx>
#include <TopoDS_Compound.hxx>
#include <XCAFDoc.hxx>
#include <XCAFDoc_Area.hxx>
#include <XCAFDoc_Centroid.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_LayerTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XCAFDoc_Volume.hxx>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {
namespace {

/// A layer and what lies on it hold each other, so OCCT's own document never frees them.
class UnlinkingDocument : public TDocStd_Document {
 public:
  UnlinkingDocument() : TDocStd_Document("MDTV-XCAF") {}
  UnlinkingDocument(const UnlinkingDocument&) = delete;
  UnlinkingDocument& operator=(const UnlinkingDocument&) = delete;
  ~UnlinkingDocument() override {
    GetData()->AllowModification(true);
    for (TDF_ChildIterator it(Main(), /*all levels*/ true); it.More(); it.Next()) {
      it.Value().ForgetAttribute(XCAFDoc::LayerRefGUID());
      it.Value().ForgetAttribute(XCAFDoc::SHUORefGUID());
    }
  }
};

void CollectParts(const TDF_Label& label, const TopLoc_Location& placement, std::set<int>& seen,
                  std::vector<DocumentPart>& parts) {
  if (!seen.insert(label.Tag()).second) return;
  const std::vector<TDF_Label> components = ComponentsOf(label);
  for (const TDF_Label& component : components) {
    if (TDF_Label referred; XCAFDoc_ShapeTool::GetReferredShape(component, referred))
      CollectParts(referred, placement * XCAFDoc_ShapeTool::GetLocation(component), seen, parts);
  }
  if (components.empty()) parts.push_back({label, XCAFDoc_ShapeTool::GetShape(label), placement});
}

NCollection_Sequence<TDF_Label> PlacementsOf(const TDF_Label& product) {
  NCollection_Sequence<TDF_Label> placements;
  XCAFDoc_ShapeTool::GetUsers(product, placements);
  return placements;
}

void ForgetOwnMeasures(const TDF_Label& label) {
  label.ForgetAttribute(XCAFDoc_Area::GetID());
  label.ForgetAttribute(XCAFDoc_Volume::GetID());
  label.ForgetAttribute(XCAFDoc_Centroid::GetID());
}

/// Of a product, and of all that holds it.
void ForgetMeasures(const TDF_Label& product) {
  ForgetOwnMeasures(product);
  std::set<int> assemblies;
  for (const TDF_Label& placement : PlacementsOf(product)) {
    ForgetOwnMeasures(placement);
    const TDF_Label holder =
        XCAFDoc_ShapeTool::IsComponent(placement) ? placement.Father() : placement;
    if (assemblies.insert(holder.Tag()).second) ForgetMeasures(holder);
  }
}

}  // namespace

Handle(TDocStd_Document) NewDocument() {
  Handle(TDocStd_Document) document = new UnlinkingDocument;
  XCAFDoc_DocumentTool::Set(document->Main());
  XCAFDoc_DocumentTool::SetLengthUnit(document, 1e-3);
  return document;
}

Handle(TDocStd_Document) CopyOf(const Handle(TDocStd_Document) & document) {
  Handle(TDocStd_Document) copy = NewDocument();
  const Handle(TDF_DataSet) content = new TDF_DataSet;
  const Handle(TDF_RelocationTable) places = new TDF_RelocationTable;
  // The document's tools stay those of the copy, and so does its link to the root.
  for (TDF_ChildIterator tool(document->Main()); tool.More(); tool.Next()) {
    content->AddRoot(tool.Value());
    content->AddLabel(tool.Value());
    places->SetRelocation(tool.Value(), copy->Main().FindChild(tool.Value().Tag()));
  }
  TDF_ClosureTool::Closure(content);
  TDF_CopyTool::Copy(content, places);
  // OCCT copies each shape too, but callers know the faces as they are.
  for (TDF_ChildIterator it(XCAFDoc_DocumentTool::ShapesLabel(document->Main()), true); it.More();
       it.Next()) {
    const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(it.Value());
    if (TDF_Label own; !shape.IsNull() && places->HasRelocation(it.Value(), own))
      TNaming_Builder(own).Generated(shape);
  }
  return copy;
}

void CheckDocument(const Handle(TDocStd_Document) & document) {
  if (!document || !XCAFDoc_DocumentTool::IsXCAFDocument(document))
    throw Error(ErrorCode::BadArgument, "this is not an XCAF document");
  if (double metres = 0;
      XCAFDoc_DocumentTool::GetLengthUnit(document, metres) && std::abs(metres * 1e3 - 1) > 1e-9) {
    throw Error(ErrorCode::BadArgument,
                Text("the document's unit is ", metres * 1e3, " mm; it must be 1 mm"));
  }
}

std::vector<TDF_Label> ShapesUnder(const TDF_Label& parent) {
  std::vector<TDF_Label> labels;
  for (TDF_ChildIterator it(parent); it.More(); it.Next()) {
    if (!XCAFDoc_ShapeTool::GetShape(it.Value()).IsNull()) labels.push_back(it.Value());
  }
  return labels;
}

std::vector<TDF_Label> ProductsOf(const TDF_Label& any) {
  return ShapesUnder(XCAFDoc_DocumentTool::ShapesLabel(any));
}

std::vector<TDF_Label> RootsOf(const TDF_Label& any) {
  std::vector<TDF_Label> roots = ProductsOf(any);
  const auto placed = [](const TDF_Label& label) { return !XCAFDoc_ShapeTool::IsFree(label); };
  roots.erase(std::remove_if(roots.begin(), roots.end(), placed), roots.end());
  return roots;
}

std::vector<TDF_Label> ComponentsOf(const TDF_Label& label) {
  if (XCAFDoc_ShapeTool::IsReference(label)) return {label};
  return XCAFDoc_ShapeTool::IsAssembly(label) ? ShapesUnder(label) : std::vector<TDF_Label>();
}

TDF_Label Referred(const TDF_Label& label) {
  TDF_Label referred = label;
  XCAFDoc_ShapeTool::GetReferredShape(label, referred);
  return referred;
}

std::vector<DocumentPart> PartsOf(const Handle(TDocStd_Document) & document) {
  std::set<int> seen;
  std::vector<DocumentPart> parts;
  for (const TDF_Label& root : RootsOf(document->Main())) CollectParts(root, {}, seen, parts);
  return parts;
}

TopoDS_Shape ShapeOf(const Handle(TDocStd_Document) & document) {
  std::vector<TopoDS_Shape> shapes;
  for (const TDF_Label& root : RootsOf(document->Main()))
    shapes.push_back(XCAFDoc_ShapeTool::GetShape(root));
  return MakeCompound(shapes);
}

TDF_Label NewSubshape(const TDF_Label& part, const TopoDS_Shape& shape) {
  const TDF_Label label = TDF_TagSource::NewChild(part);
  TNaming_Builder(label).Generated(shape);
  return label;
}

void CopyLook(const TDF_Label& from, const TDF_Label& to) {
  const Handle(XCAFDoc_ColorTool) colours = XCAFDoc_DocumentTool::ColorTool(to);
  for (const XCAFDoc_ColorType type : {XCAFDoc_ColorGen, XCAFDoc_ColorSurf, XCAFDoc_ColorCurv}) {
    if (TDF_Label colour; XCAFDoc_ColorTool::GetColor(from, type, colour))
      colours->SetColor(to, colour, type);
  }
  if (!colours->IsVisible(from)) colours->SetVisibility(to, false);
  const Handle(XCAFDoc_LayerTool) tool = XCAFDoc_DocumentTool::LayerTool(to);
  NCollection_Sequence<TDF_Label> layers;
  tool->GetLayers(from, layers);
  for (const TDF_Label& layer : layers) tool->SetLayer(to, layer);
}

void CopyName(const TDF_Label& from, const TDF_Label& to) {
  if (Handle(TDataStd_Name) name;
      from.FindAttribute(TDataStd_Name::GetID(), name) && !name->Get().IsEmpty())
    TDataStd_Name::Set(to, name->Get());
}

void ReplacePart(const TDF_Label& part, const TopoDS_Shape& replacement, bool grown,
                 const ShapeImages& images) {
  for (const TDF_Label& label : ShapesUnder(part)) {
    if (grown && XCAFDoc_ShapeTool::GetShape(label).ShapeType() != TopAbs_FACE)
      ForgetOwnMeasures(label);
  }
  MoveLabels(part, replacement, images);
  TopoDS_Shape result = replacement;
  // A placement's location would take the place of the body's own.
  if (!result.Location().IsIdentity() && !XCAFDoc_ShapeTool::IsFree(part)) {
    TopoDS_Compound holder;
    BRep_Builder().MakeCompound(holder);
    BRep_Builder().Add(holder, result);
    result = holder;
  }
  XCAFDoc_DocumentTool::ShapeTool(part)->SetShape(part, result);
  if (grown) ForgetMeasures(part);
}

void ReplaceProduct(const TDF_Label& product, const TDF_Label& replacement) {
  for (const TDF_Label& placement : PlacementsOf(product)) {
    const Handle(TDataStd_TreeNode) link =
        TDataStd_TreeNode::Set(placement, XCAFDoc::ShapeRefGUID());
    link->Remove();
    TDataStd_TreeNode::Set(replacement, XCAFDoc::ShapeRefGUID())->Append(link);
    // UpdateAssemblies misses that one assembly has replaced another, unless the holder is empty.
    if (XCAFDoc_ShapeTool::IsComponent(placement))
      TNaming_Builder(placement.Father()).Generated(MakeCompound({}));
  }
  XCAFDoc_DocumentTool::ShapeTool(product)->RemoveShape(product);
}

}  // namespace occ_spatch
