#pragma once

// Loose curves that bound nothing. Those that run across a hole are its guides.

#include <string>
#include <vector>

#include "occ_spatch/fill/holes/problem.hpp"

namespace occ_spatch {

/// Curves that follow each other, as one would draw them without lifting the pen.
struct CurveStroke {
  gp_XYZ End(int end) const { return end == 0 ? edges.front().Point(0) : edges.back().Point(1); }

  std::vector<BoundaryEdge> edges;
  std::vector<TopoDS_Edge> sources;  ///< For each, what the caller has.
  bool closed = false;
};

/// Whether a closed stroke belongs to a network inside `rim`: one of the `open` ones comes from
/// there and runs through it, out of its plane.
bool IsInNetwork(const Loop& ring, const Loop& rim, const std::vector<CurveStroke>& open,
                 double tolerance);

class Strays {
 public:
  Strays() = default;
  /// @param leftover Why they close no loop.
  /// @param placement Of the curves in their document, for the places in the note.
  Strays(std::vector<CurveStroke> strokes, std::string leftover, const gp_Trsf& placement);

  /// Hands over the strokes that run from the problem's rim or from each other, to its rim or to
  /// each other.
  std::vector<CurveStroke> Claim(const Problem& problem);

  /// Whether a face within these loops would claim all.
  bool AreGuidesOf(const std::vector<Loop>& loops, double tolerance) const;

  /// For the user: which are unclaimed; empty if there are none.
  std::string Note() const;

 private:
  std::vector<CurveStroke> strokes_;
  std::string leftover_;  // Empty once some are claimed.
  gp_Trsf placement_;
};

}  // namespace occ_spatch
