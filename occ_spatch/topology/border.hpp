#pragma once

#include <vector>

#include <Bnd_Box.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <TopoDS_Edge.hxx>

namespace occ_spatch {

/// Parameters of a curve, the lower first.
struct Span {
  double from = 0;
  double to = 0;
};

/// An edge where one face ends, with a polygon that makes searches along it quick.
class Border {
 public:
  struct Foot {
    double t = 0;
    double distance = 0;
  };

  /// Whether the edge has a bounded curve and a vertex at each end.
  static bool IsUsable(const TopoDS_Edge& edge);

  /// @param edge As the face has it.
  Border(const TopoDS_Edge& edge, int face);

  const TopoDS_Edge& Edge() const { return edge_; }
  int Face() const { return face_; }
  /// Whether the face runs along it the way of its parameter.
  bool IsForward() const { return edge_.Orientation() == TopAbs_FORWARD; }
  GeomAbs_CurveType Type() const { return curve_.GetType(); }
  Span Whole() const { return {corners_.front().t, corners_.back().t}; }

  gp_XYZ Point(double t) const { return curve_.Value(t).XYZ(); }
  /// A unit vector along the polygon, which has one where the curve's derivative vanishes.
  gp_XYZ Direction(double t) const;
  /// Along the polygon.
  double Length(Span span) const { return LengthTo(span.to) - LengthTo(span.from); }
  /// About the parameter at a share of the span's length.
  double At(Span span, double share) const;
  /// How many chords of the polygon the span takes.
  int Chords(Span span) const { return ChordAt(span.to) - ChordAt(span.from) + 1; }
  Bnd_Box Box(Span span) const;

  Foot Nearest(const gp_XYZ& point, Span span) const;

 private:
  struct Corner {
    double t = 0;
    gp_XYZ point;
    double length = 0;  ///< From the start.
  };

  void AddChords(double to, int halvings);
  int ChordAt(double t) const;
  double LengthTo(double t) const;
  Foot Descend(const gp_XYZ& point, double t, Span span) const;

  TopoDS_Edge edge_;
  int face_;
  GeomAdaptor_Curve curve_;
  std::vector<Corner> corners_;
};

}  // namespace occ_spatch
