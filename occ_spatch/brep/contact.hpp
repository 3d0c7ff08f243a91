#pragma once

// How well finished faces meet, measured through their pcurves.

#include <vector>

#include <Geom2d_Curve.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include "occ_spatch/brep/jet.hpp"

namespace occ_spatch {

/// The angle between two normals in degrees, accurate when it is small; 0 if either is zero.
double Kink(const gp_XYZ& a, const gp_XYZ& b);

/// A face along one of its edges. Safe to use from several threads.
class EdgeOnFace {
 public:
  EdgeOnFace(const TopoDS_Edge& edge, const TopoDS_Face& face);

  /// At the edge's parameter t.
  gp_XY Parameters(double t) const { return pcurve_->Value(t).XY(); }
  Jet At(double t, int order = 1) const { return surface_.At(Parameters(t), order); }

  const FaceSurface& Surface() const { return surface_; }

 private:
  FaceSurface surface_;
  Handle(Geom2d_Curve) pcurve_;
};

/// The faces on each edge of some faces, leaving out degenerate and inner edges.
struct EdgeUses {
  TopoDS_Edge edge;        ///< As the first face has it.
  std::vector<int> faces;  ///< A seam counts its face twice.
  bool opposed = false;    ///< The second face runs along it the other way.
};

std::vector<EdgeUses> UsesOfEdges(const std::vector<TopoDS_Face>& faces);

/// The worst along the shared edges, and the number of the others.
struct Contact {
  double gap = 0;
  double kink = 0;
  int free_edges = 0;
};

/// For faces whose edges run over [0, 1].
Contact MeasureContact(const std::vector<TopoDS_Face>& faces, bool parallel);

}  // namespace occ_spatch
