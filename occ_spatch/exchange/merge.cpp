#include "occ_spatch/exchange/merge.hpp"

#include <algorithm>

#include <TDataStd_Name.hxx>
#include <XCAFDoc.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/product_data.hpp"
#include "occ_spatch/exchange/sewn.hpp"

namespace occ_spatch {
namespace {

using Shapes = XCAFDoc_ShapeTool;

void CollectBodies(const TopoDS_Shape& shape, std::vector<TopoDS_Shape>& bodies) {
  if (shape.ShapeType() != TopAbs_COMPOUND) return bodies.push_back(shape);
  for (const TopoDS_Shape& member : MembersOf(shape)) CollectBodies(member, bodies);
}

/// Labels a sibling's bodies, or its one face, in the part that takes them over.
void Adopt(const TDF_Label& part, const TDF_Label& sibling, bool as_face,
           std::vector<TopoDS_Shape>& bodies) {
  const TDF_Label old_part = Referred(sibling);
  const TopoDS_Shape shape = Shapes::GetShape(sibling);
  const std::size_t first = bodies.size();
  CollectBodies(as_face ? FacesOf(shape).front() : shape, bodies);
  TDF_Label label;
  for (std::size_t k = first; k < bodies.size(); ++k) {
    label = NewSubshape(part, bodies[k]);
    CopyLook(sibling, label);
    CopyLook(old_part, label);
    if (IsStepProduct(old_part)) CopyName(old_part, label);
  }
  for (const TDF_Label& inside : ShapesUnder(old_part)) {
    const TopoDS_Shape subshape = Shapes::GetShape(inside).Moved(Shapes::GetLocation(sibling));
    const bool is_face = as_face && subshape.ShapeType() <= TopAbs_FACE;
    const TDF_Label target = is_face ? label : NewSubshape(part, subshape);
    CopyLook(inside, target);
    CopyName(inside, target);
  }
}

/// Merges some of the roots, or of the components of `assembly`. Returns how many were products.
int Merge(const std::vector<TDF_Label>& siblings, const TDF_Label& assembly, bool as_faces) {
  if (siblings.empty()) return 0;
  int products = 0;
  const Handle(Shapes) tool = XCAFDoc_DocumentTool::ShapeTool(siblings.front());
  const bool whole = !assembly.IsNull() && siblings.size() == ComponentsOf(assembly).size();
  const TDF_Label part = whole ? assembly : tool->NewShape();
  std::vector<TopoDS_Shape> bodies;
  for (const TDF_Label& sibling : siblings) {
    const TDF_Label old_part = Referred(sibling);
    products += IsStepProduct(old_part) ? 1 : 0;
    Adopt(part, sibling, as_faces, bodies);
    if (!assembly.IsNull()) tool->RemoveComponent(sibling);
    if (assembly.IsNull() && sibling != old_part) tool->RemoveShape(sibling, false);
    tool->RemoveShape(old_part);
  }
  part.ForgetAttribute(XCAFDoc::AssemblyGUID());
  tool->SetShape(part, MakeCompound(bodies));
  if (!whole) TDataStd_Name::Set(part, as_faces ? "faces" : "curves");
  if (!whole && !assembly.IsNull()) tool->AddComponent(assembly, part, TopLoc_Location());
  return products;
}

bool IsRepresentation(const TDF_Label& component) {
  const TDF_Label referred = Referred(component);
  return !IsStepProduct(referred) && !Shapes::IsAssembly(referred) &&
         Shapes::GetLocation(component).IsIdentity();
}

/// Those of the siblings that are one face each, and sew to another such.
std::vector<TDF_Label> LooseFacesAmong(const std::vector<TDF_Label>& siblings) {
  std::vector<TDF_Label> single;
  std::vector<TopoDS_Face> faces;
  for (const TDF_Label& sibling : siblings) {
    const TopoDS_Shape shape = Shapes::GetShape(sibling);
    if (Shapes::IsAssembly(Referred(sibling)) || FacesOf(shape).size() != 1 ||
        !PartsOf(shape, TopAbs_SOLID).empty() || !PartsOf(shape, TopAbs_EDGE, TopAbs_FACE).empty())
      continue;
    single.push_back(sibling);
    faces.push_back(FacesOf(shape).front());
  }
  if (faces.size() < 2) return {};
  const std::vector<int> pieces = SewnPieces(faces);
  std::vector<int> sizes(pieces.size());
  for (const int piece : pieces) ++sizes[piece];
  std::vector<TDF_Label> loose;
  for (int k = 0; k < Size(single); ++k) {
    if (sizes[pieces[k]] > 1) loose.push_back(single[k]);
  }
  return loose;
}

int MergeAmong(const std::vector<TDF_Label>& siblings, const TDF_Label& assembly, bool has_faces) {
  const auto is_part = [](const TDF_Label& label) { return !Shapes::IsAssembly(Referred(label)); };
  const bool one_product =
      !assembly.IsNull() && std::all_of(siblings.begin(), siblings.end(), IsRepresentation);
  const bool only_curves =
      !has_faces && siblings.size() > 1 && std::all_of(siblings.begin(), siblings.end(), is_part);
  if (one_product || only_curves) return Merge(siblings, assembly, false);
  return Merge(LooseFacesAmong(siblings), assembly, true);
}

}  // namespace

int MergeSplitParts(const Handle(TDocStd_Document) & document) {
  const bool has_faces = TopExp_Explorer(ShapeOf(document), TopAbs_FACE).More();
  // The reader labels an assembly before its members, so this takes the members first.
  const std::vector<TDF_Label> products = ProductsOf(document->Main());
  int merged = 0;
  for (auto label = products.rbegin(); label != products.rend(); ++label) {
    if (Shapes::IsAssembly(*label)) merged += MergeAmong(ComponentsOf(*label), *label, has_faces);
  }
  merged += MergeAmong(RootsOf(document->Main()), TDF_Label(), has_faces);
  XCAFDoc_DocumentTool::ShapeTool(document->Main())->UpdateAssemblies();
  return merged;
}

}  // namespace occ_spatch
