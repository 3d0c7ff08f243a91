#include "occ_spatch/fill/stitch.hpp"

#include <algorithm>

#include <BRep_Builder.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>

namespace occ_spatch {
namespace {

Cut CutAt(const Stretch& stretch, double share) {
  const TopoDS_Edge& edge = stretch.Edge();
  const TopoDS_Vertex middle = MakeVertex(stretch.At(share).point);
  const double t = stretch.Parameter(share);
  return {edge,
          stretch.Face(),
          {Recut(edge, stretch.Parameter(0), t, TopExp::FirstVertex(edge, true), middle),
           Recut(edge, t, stretch.Parameter(1), middle, TopExp::LastVertex(edge, true))}};
}

}  // namespace

Stitched Stitch(const Filling& filling) {
  Stitched stitched;
  Rim rim(filling.sides.size());
  for (int i = 0; i < Size(rim); ++i) {
    for (const Berth& berth : filling.mooring.berths[i]) {
      const Stretch& stretch = filling.sides[i][berth.stretch];
      if (berth.to < 1) stitched.cuts.push_back(CutAt(stretch, berth.to));
      const bool whole = berth.from == 0 && berth.to == 1;
      rim[i].push_back(berth.rim);
      rim[i].back().edge =
          whole ? stretch.Edge() : stitched.cuts.back().parts[berth.to < 1 ? 0 : 1];
    }
  }
  stitched.faces = MakeFaces(filling.surfaces, rim);
  return stitched;
}

TopoDS_Edge Recut(const TopoDS_Edge& edge, double from, double to, const TopoDS_Vertex& first,
                  const TopoDS_Vertex& last) {
  const BRep_Builder builder;
  TopoDS_Edge result = TopoDS::Edge(edge.EmptyCopied());
  // Add() takes orientations as they are seen through the edge's own.
  builder.Add(result, first.Oriented(TopAbs_FORWARD));
  builder.Add(result, last.Oriented(TopAbs_REVERSED));
  builder.Range(result, std::min(from, to), std::max(from, to));
  return result;
}

}  // namespace occ_spatch
