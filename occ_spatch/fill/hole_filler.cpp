#include "occ_spatch/hole_filler.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include <Message_ProgressScope.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/fill/choice.hpp"
#include "occ_spatch/fill/edge_loop.hpp"
#include "occ_spatch/fill/outline.hpp"
#include "occ_spatch/fill/workpiece.hpp"

namespace occ_spatch {
namespace {

/// The faces for each loop that was wanted and could be filled. `holes` learns all about them.
std::vector<Stitched> FillLoops(const std::vector<Loop>& loops, const FillOptions& options,
                                std::vector<Hole>& holes, History& history,
                                const Message_ProgressRange& range) {
  for (const Loop& loop : loops) holes.push_back(loop.hole);
  const std::vector<bool> wanted = Wanted(holes, options.holes);
  Plans plans(Size(loops));
  std::vector<std::optional<Filling>> fillings(loops.size());
  Message_ProgressScope scope(range, "Filling holes", 1);
  ForEach(Size(loops), options.conversion.parallel, scope.Next(),
          [&](int k, const Message_ProgressRange& share) {
            try {
              if (wanted[k])
                fillings[k] =
                    About("", [&] { return FindFilling(loops[k].path, options, plans, share); });
            } catch (const Error& error) {
              holes[k].problem = error.what();
            }
          });
  const auto failed = [](const Hole& hole) { return !hole.problem.empty(); };
  if (const auto first = std::find_if(holes.begin(), holes.end(), failed);
      first != holes.end() && !options.partial) {
    const auto more = static_cast<int>(std::count_if(first + 1, holes.end(), failed));
    throw Error(ProblemOf(*first) +
                (more > 0 ? " (" + Counted(more, "more hole") + " cannot be filled)" : ""));
  }

  // Holes may share vertices, so the topology is made by one thread.
  std::vector<Stitched> stitched(loops.size());
  for (int k = 0; k < Size(loops); ++k) {
    if (!fillings[k]) continue;
    stitched[k] = Stitch(*fillings[k]);
    for (const Cut& cut : stitched[k].cuts)
      history.Record(cut.edge, {cut.parts.begin(), cut.parts.end()});
    holes[k].filled = true;
    holes[k].degree = fillings[k]->degree;
    holes[k].gap = fillings[k]->mooring.miss.gap;
    holes[k].kink = fillings[k]->mooring.miss.kink;
    holes[k].patch = fillings[k]->surfaces.report;
    holes[k].patch.name = Text("hole ", holes[k].number);
    holes[k].faces = stitched[k].faces;
  }
  return stitched;
}

}  // namespace

struct HoleFiller::Job {
  TopoDS_Shape FillModel(const Message_ProgressRange& range) {
    Workpiece workpiece(model, history);
    const std::vector<Loop>& loops = workpiece.Loops();
    const std::vector<Stitched> stitched = FillLoops(loops, options, holes, history, range);
    for (int k = 0; k < Size(loops); ++k) {
      if (holes[k].filled) workpiece.Insert(loops[k], stitched[k]);
    }
    TopoDS_Shape result = workpiece.Assemble();
    // A solid may have been turned outwards.
    ShapeIndex faces;
    for (const TopoDS_Face& face : FacesOf(result)) faces.Add(face);
    for (Hole& hole : holes) {
      for (TopoDS_Face& face : hole.faces) face = TopoDS::Face(faces(faces.FindIndex(face)));
    }
    return result;
  }

  TopoDS_Shape FillEdges(const Message_ProgressRange& range) {
    const EdgeLoop chained = ChainEdges(*edges, options.tolerance);
    for (int k = 0; k < Size(chained.path); ++k)
      history.Record(chained.sources[k], {chained.path[k].Edge()});
    Loop loop{chained.path, 0, Describe(chained.path)};
    loop.hole.number = 1;
    FillLoops({loop}, options, holes, history, range);
    return holes.front().filled ? MakeBody(holes.front().faces, false) : Together({});
  }

  TopoDS_Shape model;
  std::optional<std::vector<SupportedEdge>> edges;
  FillOptions options;
  std::vector<Hole> holes;
  History history;
};

HoleFiller::HoleFiller(TopoDS_Shape model, FillOptions options) : job_(std::make_shared<Job>()) {
  CheckOptions(options);
  job_->model = std::move(model);
  job_->options = std::move(options);
}

HoleFiller::HoleFiller(std::vector<SupportedEdge> edges, FillOptions options)
    : HoleFiller(TopoDS_Shape(), std::move(options)) {
  job_->edges = std::move(edges);
}

void HoleFiller::Build(const Message_ProgressRange& range) {
  if (IsDone()) return;
  try {
    const auto job = std::make_shared<Job>(*job_);
    myShape = About("", [&] { return job->edges ? job->FillEdges(range) : job->FillModel(range); });
    job_ = job;
    Done();
  } catch (const Cancelled&) {
    NotDone();
  }
}

const std::vector<Hole>& HoleFiller::Report() {
  Build();
  return job_->holes;
}

const NCollection_List<TopoDS_Shape>& HoleFiller::Modified(const TopoDS_Shape& shape) {
  Build();
  myGenerated.Clear();
  for (const TopoDS_Shape& image : job_->history.Images(shape)) myGenerated.Append(image);
  return myGenerated;
}

std::vector<Hole> FindHoles(const TopoDS_Shape& model) {
  History history;
  const Workpiece workpiece = About("", [&] { return Workpiece(model, history); });
  std::vector<Hole> holes;
  for (const Loop& loop : workpiece.Loops()) holes.push_back(loop.hole);
  return holes;
}

}  // namespace occ_spatch
