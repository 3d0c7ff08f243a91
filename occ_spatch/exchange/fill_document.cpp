// Maps the options of a fill onto the parts of a document, and their reports back.

#include <algorithm>
#include <cmath>
#include <optional>

#include <Message_ProgressScope.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/cad_file.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/fill/choice.hpp"

namespace occ_spatch {
namespace {

/// A part, with its share of the document's holes.
struct HoledPart : DocumentPart {
  int first = 0;
  int count = 0;
};

/// A part's hole as the document numbers and places it.
Hole InDocument(Hole hole, const HoledPart& part) {
  hole.number += part.first;
  for (int* other : {&hole.island_of, &hole.facing}) *other += *other > 0 ? part.first : 0;
  hole.place.Transform(part.placement);
  for (HoleSide& side : hole.rim) side.place.Transform(part.placement);
  for (TopoDS_Face& face : hole.faces) face.Move(part.placement);
  if (hole.filled)
    hole.patch.name = Text("hole ", hole.island_of > 0 ? hole.island_of : hole.number);
  if (!hole.problem.empty() && !part.placement.IsIdentity())
    hole.problem += " (places are in the part's own frame)";
  return hole;
}

/// The index of the wanted hole that a point is nearest to, as far as their boxes tell.
int NearestHole(const std::vector<Hole>& holes, const std::vector<bool>& wanted,
                const gp_Pnt& point) {
  const auto distance = [&](int k) {
    return wanted[k] ? point.Distance(holes[k].place) / holes[k].size : HUGE_VAL;
  };
  int nearest = 0;
  for (int k = 1; k < Size(holes); ++k) {
    if (distance(k) < distance(nearest)) nearest = k;
  }
  return nearest;
}

/// The options for one part; none if it is to stay as it is.
std::optional<FillOptions> ForPart(const FillOptions& options, const std::vector<Hole>& holes,
                                   const std::vector<bool>& wanted, const HoledPart& part) {
  const auto owns = [&](int index) {
    return index >= part.first && index < part.first + part.count;
  };
  FillOptions own = options;
  own.partial = true;
  own.holes.clear();
  own.sides.clear();
  own.through.clear();
  for (int k = 0; k < part.count; ++k) {
    if (wanted[part.first + k]) own.holes.push_back(k + 1);
  }
  for (const SideContinuity& entry : options.sides) {
    if (owns(entry.hole - 1))
      own.sides.push_back({entry.hole - part.first, entry.side, entry.continuity});
  }
  for (const gp_Pnt& point : options.through) {
    if (owns(NearestHole(holes, wanted, point)))
      own.through.push_back(point.Transformed(part.placement.Inverted()));
  }
  // No numbers would mean all holes. A part without holes still gets sewn.
  if (own.holes.empty() && part.count > 0 && !options.holes.empty()) return std::nullopt;
  return own;
}

/// The parts with faces or with loops of curves. Beside faces, other curves are only sketches.
std::vector<HoledPart> Survey(const Handle(TDocStd_Document) & document, const FillOptions& options,
                              std::vector<Hole>& holes) {
  FillOptions for_all = options;
  for_all.sides.clear();
  CheckDocument(document);
  const bool has_faces = TopExp_Explorer(ShapeOf(document), TopAbs_FACE).More();
  std::vector<HoledPart> parts;
  for (const DocumentPart& part : PartsOf(document)) {
    if (!TopExp_Explorer(part.shape, TopAbs_EDGE).More()) continue;
    const std::vector<Hole> found = FindHoles(part.shape, for_all);
    if (found.empty() && has_faces && !TopExp_Explorer(part.shape, TopAbs_FACE).More()) continue;
    parts.push_back({part, Size(holes), Size(found)});
    for (const Hole& hole : found) holes.push_back(InDocument(hole, parts.back()));
  }
  return parts;
}

}  // namespace

std::vector<Hole> FindHoles(const Handle(TDocStd_Document) & document) {
  std::vector<Hole> holes;
  WithContext("", [&] { return Survey(document, {}, holes); });
  return holes;
}

std::vector<Hole> FillHoles(const Handle(TDocStd_Document) & document, const FillOptions& options,
                            const Message_ProgressRange& range, std::vector<std::string>* notes) {
  CheckOptions(options);
  return WithContext("", [&] {
    std::vector<Hole> holes;
    const std::vector<HoledPart> parts = Survey(document, options, holes);
    const std::vector<bool> wanted = Wanted(holes, options);
    Message_ProgressScope scope(range, nullptr, Size(holes) + Size(parts));
    std::vector<std::pair<TDF_Label, HoleFiller>> results;
    for (const HoledPart& part : parts) {
      const std::optional<FillOptions> own = ForPart(options, holes, wanted, part);
      if (!own) continue;
      HoleFiller filler(part.shape, *own);
      filler.Build(scope.Next(part.count + 1));
      if (!filler.IsDone() || scope.UserBreak()) return std::vector<Hole>();
      for (const Hole& hole : filler.Report())
        holes[part.first + hole.number - 1] = InDocument(hole, part);
      if (notes != nullptr)
        notes->insert(notes->end(), filler.Notes().begin(), filler.Notes().end());
      results.emplace_back(part.label, filler);
    }
    for (const Hole& hole : holes) {
      if (!hole.problem.empty() && !options.partial)
        throw Error(ErrorCode::HoleNotFilled, ProblemOf(hole));
    }
    for (auto& [label, filler] : results) ReplacePart(label, filler);
    XCAFDoc_DocumentTool::ShapeTool(document->Main())->UpdateAssemblies();
    return holes;
  });
}

}  // namespace occ_spatch
