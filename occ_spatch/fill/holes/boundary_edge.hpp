#pragma once

#include <optional>
#include <vector>

#include <Geom_Curve.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include "occ_spatch/brep/contact.hpp"
#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// A point of a hole's rim.
struct BoundaryPoint {
  gp_XYZ point;    ///< On the edge's own curve.
  gp_XYZ tangent;  ///< Unit, along the rim.
  Jet neighbour;   ///< On the neighbouring face. Without one it is `point`, with a zero normal.

  /// The neighbour's normal curvature across the rim.
  double CrossCurvature() const { return neighbour.Curvature(neighbour.Normal() ^ tangent); }
};

/// One edge of a hole. It runs the way that the new face will use it, from the share 0 to 1.
class BoundaryEdge {
 public:
  /// Its face is the neighbour, or null; oriented like the new face.
  explicit BoundaryEdge(SupportedEdge edge);

  const SupportedEdge& Supported() const { return supported_; }
  const TopoDS_Edge& Edge() const { return supported_.edge; }
  const TopoDS_Face& Face() const { return supported_.face; }
  const Handle(Geom_Curve) & Curve() const { return curve_; }

  /// The other way round; with `face_too`, its neighbour is turned over.
  BoundaryEdge Reversed(bool face_too) const;
  /// Takes a copy of its edge in place of that.
  void Rebind(const TopoDS_Edge& copy) { supported_.edge = copy; }

  /// The edge's parameter at a share, and back.
  double Parameter(double share) const {
    return share == 1 ? end_ : start_ + share * (end_ - start_);
  }
  double Share(double parameter) const { return (parameter - start_) / (end_ - start_); }

  gp_XYZ Point(double share) const { return curve_->Value(Parameter(share)).XYZ(); }
  /// @param order Of the neighbour's jet.
  BoundaryPoint At(double share, int order = 1) const;

  double Length() const { return lengths_.back(); }
  /// About the share at which a length is reached, and back.
  double ShareAtLength(double length) const;
  double LengthAt(double share) const;
  /// How far its tangent turns in all, in radians.
  double Turning() const { return turning_; }
  /// The number of polynomial pieces of its curve; 0 if that is rational or no spline.
  int Spans() const { return spans_; }

 private:
  SupportedEdge supported_;
  Handle(Geom_Curve) curve_;
  std::optional<EdgeOnFace> neighbour_;
  double start_ = 0;
  double end_ = 0;
  std::vector<double> lengths_;  // At even shares.
  double turning_ = 0;
  int spans_ = 0;
};

}  // namespace occ_spatch
