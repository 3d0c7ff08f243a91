#include "occ_spatch/fill/boundary_edge.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <BRep_Tool.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/vectors.hpp"

namespace occ_spatch {

BoundaryEdge::BoundaryEdge(SupportedEdge edge) : supported_(std::move(edge)) {
  curve_ = BRep_Tool::Curve(Edge(), start_, end_);
  if (!curve_ || Precision::IsInfinite(start_) || Precision::IsInfinite(end_) || end_ <= start_) {
    throw Error("a free edge has no bounded 3D curve");
  }
  const GeomAdaptor_Curve adaptor(curve_, start_, end_);
  const GeomAbs_CurveType type = adaptor.GetType();
  const bool spline = type == GeomAbs_BezierCurve || type == GeomAbs_BSplineCurve;
  const int pieces = adaptor.NbIntervals(GeomAbs_CN);
  spans_ = type == GeomAbs_Line || (spline && !adaptor.IsRational()) ? pieces : 0;
  if (Edge().Orientation() == TopAbs_REVERSED) std::swap(start_, end_);
  if (!Face().IsNull()) neighbour_.emplace(Edge(), Face());

  const int steps = type == GeomAbs_Line ? 1 : std::clamp(2 * pieces, 32, 512);
  lengths_.push_back(0);
  gp_XYZ last = Point(0);
  gp_XYZ last_chord;
  for (int k = 1; k <= steps; ++k) {
    const gp_XYZ next = adaptor.Value(Parameter(1.0 * k / steps)).XYZ();
    const gp_XYZ chord = next - std::exchange(last, next);
    lengths_.push_back(lengths_.back() + chord.Modulus());
    if (k % 2 == 0) {
      // Huygens: an arc exceeds two chords by a third of what they exceed the single one by.
      const double excess = (lengths_[k] - lengths_[k - 2] - (chord + last_chord).Modulus()) / 3;
      lengths_[k - 1] += excess / 2;
      lengths_[k] += excess;
    }
    turning_ += Radians(Kink(std::exchange(last_chord, chord), chord));
  }
}

BoundaryEdge BoundaryEdge::Reversed(bool face_too) const {
  SupportedEdge reversed = supported_;
  reversed.edge.Reverse();
  if (face_too && !Face().IsNull()) reversed.face.Reverse();
  return BoundaryEdge(reversed);
}

BoundaryPoint BoundaryEdge::At(double share, int order) const {
  gp_Pnt point;
  gp_Vec derivative;
  curve_->D1(Parameter(share), point, derivative);
  gp_XYZ velocity = derivative.XYZ() * (end_ - start_);
  // Where the curve's speed is zero, a short chord gives its direction.
  if (velocity.Modulus() < 1e-6 * Length()) {
    velocity = Point(std::min(1.0, share + 1e-3)) - Point(std::max(0.0, share - 1e-3));
  }
  BoundaryPoint at{point.XYZ(), Normalized(velocity), {point.XYZ(), {}, {}}};
  if (!neighbour_) return at;
  at.neighbour = neighbour_->At(Parameter(share), order);
  // A pcurve may run ahead of its edge, which is no gap. Take the point that is abreast.
  const double lead = (at.neighbour.point - at.point) * at.tangent;
  if (std::abs(lead) > kConfusion / 10 && share > 0 && share < 1) {
    const double abreast = std::clamp(share - lead / velocity.Modulus(), 0.0, 1.0);
    const Jet moved = neighbour_->At(Parameter(abreast), order);
    if (std::abs((moved.point - at.point) * at.tangent) < std::abs(lead)) at.neighbour = moved;
  }
  return at;
}

double BoundaryEdge::ShareAtLength(double length) const {
  const auto above = std::lower_bound(lengths_.begin() + 1, lengths_.end() - 1, length);
  const double step = above[0] - above[-1];
  const double within = step > 0 ? std::clamp((length - above[-1]) / step, 0.0, 1.0) : 0;
  return (static_cast<double>(above - lengths_.begin() - 1) + within) / (Size(lengths_) - 1);
}

double BoundaryEdge::LengthAt(double share) const {
  const double steps = share * (Size(lengths_) - 1);
  const int below = std::min(static_cast<int>(steps), Size(lengths_) - 2);
  return lengths_[below] + (steps - below) * (lengths_[below + 1] - lengths_[below]);
}

}  // namespace occ_spatch
