#pragma once

#include <optional>
#include <vector>

#include <Geom_Curve.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include "occ_spatch/brep/contact.hpp"

namespace occ_spatch {

/// A point of a hole's rim.
struct RimPoint {
  gp_XYZ point;     ///< On the edge's own curve.
  gp_XYZ velocity;  ///< Along the rim, by the share of the edge.
  Touch neighbour;  ///< On the neighbouring face. Without one it is `point`, with a zero normal.
};

/// One edge of a hole. It runs the way that the new face will use it.
class Stretch {
 public:
  /// @param face The neighbour, or null; oriented like the new face.
  Stretch(TopoDS_Edge edge, TopoDS_Face face);

  const TopoDS_Edge& Edge() const { return edge_; }
  const TopoDS_Face& Face() const { return face_; }

  /// The edge's parameter at a share of 0 to 1 along the rim, and back.
  double Parameter(double share) const {
    return share == 1 ? end_ : start_ + share * (end_ - start_);
  }
  double Share(double parameter) const { return (parameter - start_) / (end_ - start_); }

  RimPoint At(double share) const;
  /// The unit tangent at the start (0) or the end (1), also where the curve's speed is zero.
  gp_XYZ Direction(double end) const;

  double Length() const { return lengths_.back(); }
  /// About the share at which this length is reached.
  double ShareAtLength(double length) const;

 private:
  TopoDS_Edge edge_;
  TopoDS_Face face_;
  Handle(Geom_Curve) curve_;
  std::optional<Bank> bank_;
  double start_ = 0;
  double end_ = 0;
  std::vector<double> lengths_;  // At even shares.
};

/// The stretches around a hole, or along one of its sides, in order.
using Path = std::vector<Stretch>;

}  // namespace occ_spatch
