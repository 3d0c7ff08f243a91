#include "occ_spatch/cli/assembly.hpp"

#include <algorithm>

#include <Message_ProgressScope.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/cli/document.hpp"
#include "occ_spatch/fill/choice.hpp"
#include "occ_spatch/fill/workpiece.hpp"
#include "occ_spatch/io/render.hpp"

namespace occ_spatch {

Assembly::Assembly(CadFile file) : file_(std::move(file)) {
  if (!file_.document) {
    parts_.push_back({{}, file_.shape, {}});
    return;
  }
  MergeLooseFaces(file_.document->Main());
  for (const TDF_Label& root : RootsOf(file_.document->Main())) CollectParts(root, {});
}

void Assembly::CollectParts(const TDF_Label& label, const TopLoc_Location& placement) {
  const std::vector<TDF_Label> components = ComponentsOf(label);
  for (const TDF_Label& component : components) {
    if (TDF_Label referred; XCAFDoc_ShapeTool::GetReferredShape(component, referred)) {
      CollectParts(referred, placement * XCAFDoc_ShapeTool::GetLocation(component));
    }
  }
  const auto same = [&](const Part& part) { return part.label == label; };
  if (components.empty() && std::none_of(parts_.begin(), parts_.end(), same)) {
    parts_.push_back({label, XCAFDoc_ShapeTool::GetShape(label), placement});
  }
}

TopoDS_Shape Assembly::Shape() const {
  if (!file_.document) return parts_.front().shape;
  std::vector<TopoDS_Shape> shapes;
  for (const TDF_Label& root : RootsOf(file_.document->Main()))
    shapes.push_back(XCAFDoc_ShapeTool::GetShape(root));
  return Together(shapes);
}

TopoDS_Shape Assembly::Sewn() const {
  History unused;
  return Workpiece(Shape(), unused).Assemble();
}

std::vector<Hole> Assembly::Holes(std::vector<int>* counts) const {
  std::vector<Hole> holes;
  for (const Part& part : parts_) {
    const std::vector<Hole> found = FindHoles(part.shape);
    if (counts != nullptr) counts->push_back(Size(found));
    for (Hole hole : found) {
      hole.number = Size(holes) + 1;
      hole.place.Transform(part.placement);
      holes.push_back(hole);
    }
  }
  return holes;
}

std::vector<Hole> Assembly::Fill(const FillOptions& options, const Message_ProgressRange& range) {
  std::vector<int> counts;
  std::vector<Hole> holes = Holes(&counts);
  const std::vector<bool> wanted = Wanted(holes, options.holes);
  Message_ProgressScope scope(range, nullptr, Size(holes) + Size(parts_));
  for (int p = 0, first = 0; p < Size(parts_); first += counts[p++]) {
    FillOptions own = options;
    own.partial = true;
    own.holes.clear();
    for (int k = 0; k < counts[p]; ++k) {
      if (wanted[first + k]) own.holes.push_back(k + 1);
    }
    // No numbers would mean all holes. A part without holes still gets sewn.
    if (own.holes.empty() && counts[p] > 0 && !options.holes.empty()) continue;
    HoleFiller filler(parts_[p].shape, own);
    filler.Build(scope.Next(counts[p] + 1));
    for (int k = 0; k < counts[p]; ++k) {
      Hole hole = filler.Report()[k];
      hole.number = holes[first + k].number;
      hole.place = holes[first + k].place;
      hole.patch.name = Text("hole ", hole.number);
      if (!hole.problem.empty() && !parts_[p].placement.IsIdentity())
        hole.problem += " (places are in the part's own frame)";
      holes[first + k] = hole;
    }
    if (file_.document) ReplacePart(parts_[p].label, filler);
    parts_[p].shape = filler.Shape();
  }
  if (file_.document) XCAFDoc_DocumentTool::ShapeTool(file_.document->Main())->UpdateAssemblies();
  return holes;
}

std::string Assembly::Render(ShapeFormat format, const WriteOptions& options) const {
  if (format == ShapeFormat::Step && file_.document)
    return RenderStep(file_.document, file_.unit, options);
  return RenderShape(Shape(), format, options, file_.unit);
}

}  // namespace occ_spatch
