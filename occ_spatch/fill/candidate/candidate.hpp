#pragma once

// What a kind of surface proposes for a problem.

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include <Geom2d_Curve.hxx>
#include <TopoDS_Vertex.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/fill/holes/problem.hpp"

namespace occ_spatch {

/// The share of the tolerance that a pcurve may add to the gap.
constexpr double kPcurveShare = 0.03;

/// An edge of the rim, or the part of it that bounds one new face.
struct RimPiece {
  const BoundaryEdge& Source(const Problem& problem) const {
    return problem.loops[loop].edges[index];
  }

  int loop = 0;
  int index = 0;    ///< Of the edge in its loop.
  double from = 0;  ///< Shares of the edge.
  double to = 1;
  TopoDS_Edge edge;  ///< Oriented along the loop, and on the parameter of the whole edge.
  int face = 0;
  Handle(Geom2d_Curve) pcurve = {};  ///< On that face.
  int samples = 0;                   ///< How many a fit had on the edge.
};

/// One or more connected faces that close a hole. They are on copies of its edges, so they share
/// nothing with the model, and any thread may make them.
struct Candidate {
  FillSurface kind = FillSurface::None;
  int degree = 0;      ///< Hole::degree.
  PatchReport report;  ///< Hole::patch.
  std::vector<TopoDS_Face> faces;
  std::vector<RimPiece> rim;  ///< All of it; the parts of one edge follow each other.
  double rounding = 0;        ///< By how much OCCT may evaluate the surfaces wrongly.
  std::string guess = {};     ///< Hole::guess, if the kind of surface knows of another closing.
};

/// Whether its surfaces were recognized, and not fitted.
bool IsExact(const Candidate& candidate);

/// The report on faces that are no S-patch.
PatchReport ReportOn(const std::vector<TopoDS_Face>& faces);

/// Gives out the edges of a problem and parts of them, joined by their vertices.
class RimEdges {
 public:
  /// With `originals`, vertices and whole edges are the model's own. Else all are copies.
  explicit RimEdges(const Problem& problem, bool originals = false)
      : problem_(problem), originals_(originals) {}

  const Problem& Posed() const { return problem_; }

  /// Each call makes a new edge.
  RimPiece Piece(int loop, int edge, double from = 0, double to = 1);
  /// The same place always gives the same vertex.
  TopoDS_Vertex Vertex(int loop, int edge, double share);

 private:
  const Problem& problem_;
  bool originals_;
  ShapeIndex ends_;
  std::vector<TopoDS_Vertex> copies_;  // Of those.
  std::map<std::tuple<int, int, double>, TopoDS_Vertex> cuts_;
};

}  // namespace occ_spatch
