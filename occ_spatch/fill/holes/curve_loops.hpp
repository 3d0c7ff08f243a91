#pragma once

// Loops of loose curves.

#include <string>
#include <vector>

#include "occ_spatch/fill/holes/strays.hpp"

namespace occ_spatch {

struct LooseCurve {
  SupportedEdge edge;
  TopoDS_Edge source;  ///< What the caller has; `edge` may be a face's edge in the same place.
  int wire = -1;       ///< Curves of one wire are chained to each other first.
};

struct CurveLoops {
  /// From the largest down, of new edges that share their vertices. The direction depends on the
  /// geometry and on the support faces, not on how the curves were given.
  std::vector<Loop> loops;
  /// Each new edge, with the source of its curve.
  std::vector<std::pair<TopoDS_Edge, TopoDS_Edge>> sources;
  /// Why the other curves close no loop, at the first place where they do not; else empty.
  std::string leftover;
  std::vector<CurveStroke> strays;  ///< Those curves.
};

/// Chains the curves whose ends meet within the tolerance, or within that of their vertices.
/// Where more than two meet, those that continue each other are chained, so a network gives its
/// border as a loop.
/// @param placement Of the curves in their document, for the place in `leftover`.
CurveLoops ChainCurves(const std::vector<LooseCurve>& curves, double tolerance,
                       const gp_Trsf& placement = {});

/// The curves of a model that belong to no face. One that runs along the border of a sheet has that
/// sheet as its support, and one along any other edge is left out.
std::vector<LooseCurve> LooseCurvesOf(const TopoDS_Shape& model,
                                      const std::vector<TopoDS_Face>& faces,
                                      const std::vector<Loop>& loops, double tolerance);

}  // namespace occ_spatch
