#include "occ_spatch/cli/document.hpp"

#include <algorithm>
#include <utility>

#include <BRepBuilderAPI_Copy.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <TDF_ChildIterator.hxx>
#include <TDF_TagSource.hxx>
#include <TDataStd_Name.hxx>
#include <TNaming_Builder.hxx>
#include <XCAFDoc.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/fill/sewing.hpp"
#include "occ_spatch/io/exchange_scope.hpp"
#include "occ_spatch/io/render.hpp"

namespace occ_spatch {
namespace {

using Shapes = XCAFDoc_ShapeTool;

std::vector<TDF_Label> ShapesUnder(const TDF_Label& parent) {
  std::vector<TDF_Label> labels;
  for (TDF_ChildIterator it(parent); it.More(); it.Next()) {
    if (!Shapes::GetShape(it.Value()).IsNull()) labels.push_back(it.Value());
  }
  return labels;
}

TDF_Label Referred(const TDF_Label& label) {
  TDF_Label referred = label;
  Shapes::GetReferredShape(label, referred);
  return referred;
}

void CopyLook(const TDF_Label& from, const TDF_Label& to) {
  const Handle(XCAFDoc_ColorTool) colours = XCAFDoc_DocumentTool::ColorTool(to);
  for (const XCAFDoc_ColorType type : {XCAFDoc_ColorGen, XCAFDoc_ColorSurf, XCAFDoc_ColorCurv}) {
    if (TDF_Label colour; XCAFDoc_ColorTool::GetColor(from, type, colour))
      colours->SetColor(to, colour, type);
  }
  if (Handle(TDataStd_Name) name; from.FindAttribute(TDataStd_Name::GetID(), name))
    TDataStd_Name::Set(to, name->Get());
}

/// Those of the siblings that are one face each, and sew to another such.
std::vector<TDF_Label> LooseAmong(const std::vector<TDF_Label>& siblings) {
  std::vector<TDF_Label> single;
  std::vector<TopoDS_Face> copies;
  for (const TDF_Label& sibling : siblings) {
    const TopoDS_Shape shape = Shapes::GetShape(sibling);
    if (FacesOf(shape).size() != 1 || !PartsOf(shape, TopAbs_SOLID).empty()) continue;
    single.push_back(sibling);
    copies.push_back(FacesOf(BRepBuilderAPI_Copy(shape, false).Shape()).front());
  }
  History unused;
  const std::vector<int> pieces = SewAndOrient(copies, unused);
  std::vector<int> sizes(pieces.size());
  for (const int piece : pieces) ++sizes[piece];
  std::vector<TDF_Label> loose;
  for (int k = 0; k < Size(single); ++k) {
    if (sizes[pieces[k]] > 1) loose.push_back(single[k]);
  }
  return loose;
}

/// Merges those among the roots, or among the components of `assembly`.
void MergeAmong(const std::vector<TDF_Label>& siblings, const TDF_Label& assembly) {
  const std::vector<TDF_Label> loose = LooseAmong(siblings);
  if (loose.empty()) return;
  std::vector<TopoDS_Shape> faces(loose.size());
  for (int k = 0; k < Size(loose); ++k) faces[k] = FacesOf(Shapes::GetShape(loose[k])).front();

  const Handle(Shapes) tool = XCAFDoc_DocumentTool::ShapeTool(loose.front());
  const bool whole = !assembly.IsNull() && loose.size() == siblings.size();
  const TDF_Label part = whole ? assembly : tool->NewShape();
  part.ForgetAttribute(XCAFDoc::AssemblyGUID());
  const TopoDS_Shape merged = Together(faces);
  for (int k = 0; k < Size(loose); ++k) {
    const TDF_Label old_part = Referred(loose[k]);
    const TDF_Label label = TDF_TagSource::NewChild(part);
    TNaming_Builder(label).Generated(faces[k]);
    CopyLook(loose[k], label);
    CopyLook(old_part, label);
    for (const TDF_Label& inside : ShapesUnder(old_part)) CopyLook(inside, label);
    if (!assembly.IsNull()) tool->RemoveComponent(loose[k]);
    tool->RemoveShape(old_part);
  }
  tool->SetShape(part, merged);
  if (!whole) TDataStd_Name::Set(part, "faces");
  if (!whole && !assembly.IsNull()) tool->AddComponent(assembly, part, TopLoc_Location());
}

}  // namespace

std::vector<TDF_Label> RootsOf(const TDF_Label& any) {
  std::vector<TDF_Label> roots = ShapesUnder(XCAFDoc_DocumentTool::ShapesLabel(any));
  const auto placed = [](const TDF_Label& label) { return !Shapes::IsFree(label); };
  roots.erase(std::remove_if(roots.begin(), roots.end(), placed), roots.end());
  return roots;
}

std::vector<TDF_Label> ComponentsOf(const TDF_Label& label) {
  if (Shapes::IsReference(label)) return {label};
  return Shapes::IsAssembly(label) ? ShapesUnder(label) : std::vector<TDF_Label>();
}

void MergeLooseFaces(const TDF_Label& any) {
  for (const TDF_Label& label : ShapesUnder(XCAFDoc_DocumentTool::ShapesLabel(any))) {
    if (Shapes::IsAssembly(label)) MergeAmong(ComponentsOf(label), label);
  }
  MergeAmong(RootsOf(any), TDF_Label());
  XCAFDoc_DocumentTool::ShapeTool(any)->UpdateAssemblies();
}

void ReplacePart(const TDF_Label& part, HoleFiller& filler) {
  for (const TDF_Label& label : ShapesUnder(part)) {
    bool first = true;
    for (const TopoDS_Shape& image : filler.Modified(Shapes::GetShape(label))) {
      const TDF_Label target = std::exchange(first, false) ? label : TDF_TagSource::NewChild(part);
      TNaming_Builder(target).Generated(image);
      CopyLook(label, target);
    }
  }
  XCAFDoc_DocumentTool::ShapeTool(part)->SetShape(part, filler.Shape());
}

std::string RenderStep(const Handle(TDocStd_Document) & document, const char* unit,
                       const WriteOptions& options) {
  ExchangeScope scope(unit);
  STEPCAFControl_Writer writer;
  scope.Set("write.step.schema", OcctName(options.schema));
  scope.Set("write.step.assembly", "Auto");
  scope.Set("write.stepcaf.subshapes.name", "On");
  writer.ChangeWriter().Model(true);
  Silence(writer.ChangeWriter());
  if (!writer.Transfer(document)) throw Error("OpenCASCADE cannot put this model into STEP");
  return PrintStep(writer.ChangeWriter(), options.name);
}

}  // namespace occ_spatch
