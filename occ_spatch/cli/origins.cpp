#include "occ_spatch/cli/origins.hpp"

#include <TDF_TagSource.hxx>
#include <TDataStd_Name.hxx>
#include <TNaming_Builder.hxx>
#include <TopExp.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/exchange/document.hpp"

namespace occ_spatch {
namespace {

constexpr std::array<TopAbs_ShapeEnum, 3> kTracedTypes{TopAbs_FACE, TopAbs_EDGE, TopAbs_VERTEX};

/// A shape that may be in the result, and the number of the one that it comes from.
struct Descendant {
  TopoDS_Shape shape;
  int origin = 0;
};

Origins Tabulate(const TopoDS_Shape& result, const std::vector<Descendant>& descendants) {
  Origins origins;
  for (int t = 0; t < Size(kTracedTypes); ++t) {
    ShapeIndex index;
    TopExp::MapShapes(result, kTracedTypes[t], index);
    origins[t].resize(index.Extent());
    for (const auto& [shape, origin] : descendants) {
      if (const int number = index.FindIndex(shape)) origins[t][number - 1].push_back(origin);
    }
  }
  return origins;
}

std::vector<Descendant> Numbered(const TopoDS_Shape& model) {
  std::vector<Descendant> all;
  for (const TopAbs_ShapeEnum type : kTracedTypes) {
    int number = 0;
    for (const TopoDS_Shape& shape : PartsOf(model, type)) all.push_back({shape, ++number});
  }
  return all;
}

/// Starts the name of a tracer, whose number follows. The pieces of a shape that is cut inherit
/// the name. No reader gives a label a name with this character.
constexpr char16_t kTracerMark = 0xFFFF;

void AddTracers(const DocumentPart& part) {
  for (const auto& [shape, number] : Numbered(part.shape)) {
    const TDF_Label label = TDF_TagSource::NewChild(part.label);
    TNaming_Builder(label).Generated(shape);
    TDataStd_Name::Set(label, TCollection_ExtendedString(kTracerMark) + number);
  }
}

std::vector<Descendant> TakeTracers(const DocumentPart& part) {
  std::vector<Descendant> found;
  for (const TDF_Label& label : ShapesUnder(part.label)) {
    Handle(TDataStd_Name) name;
    if (!label.FindAttribute(TDataStd_Name::GetID(), name) || name->Get().IsEmpty() ||
        name->Get().Value(1) != kTracerMark)
      continue;
    found.push_back({XCAFDoc_ShapeTool::GetShape(label),
                     TCollection_AsciiString(name->Get(), ' ').IntegerValue()});
    label.ForgetAllAttributes();
  }
  return found;
}

}  // namespace

Origins OriginsOf(const TopoDS_Shape& model, HoleFiller& filler) {
  std::vector<Descendant> descendants;
  for (const auto& [shape, number] : Numbered(model)) {
    if (filler.Modified(shape).IsEmpty()) descendants.push_back({shape, number});
    for (const TopoDS_Shape& image : filler.Modified(shape)) descendants.push_back({image, number});
  }
  return Tabulate(filler.Shape(), descendants);
}

std::vector<Origins> TraceParts(const Handle(TDocStd_Document) & document,
                                const std::function<void()>& edit) {
  for (const DocumentPart& part : PartsOf(document)) AddTracers(part);
  edit();
  std::vector<Origins> origins;
  for (const DocumentPart& part : PartsOf(document))
    origins.push_back(Tabulate(part.shape, TakeTracers(part)));
  return origins;
}

}  // namespace occ_spatch
