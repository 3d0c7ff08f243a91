#include "occ_spatch/fill/holes/boundary_edge.hpp"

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
namespace {

// The chords that measure a curve: two for each of its pieces, within these bounds.
constexpr int kLeastChords = 32;
constexpr int kMostChords = 512;
// Below this share of its mean speed a curve stands still, and a short chord gives its direction.
constexpr double kStandstill = 1e-6;
constexpr double kShortChord = 1e-3;
// In mm. A smaller lead of a pcurve changes no figure that is reported.
constexpr double kLeastLead = kConfusion / 10;

}  // namespace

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

  const int steps = type == GeomAbs_Line ? 1 : std::clamp(2 * pieces, kLeastChords, kMostChords);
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
  if (velocity.Modulus() < kStandstill * Length()) {
    velocity =
        Point(std::min(1.0, share + kShortChord)) - Point(std::max(0.0, share - kShortChord));
  }
  BoundaryPoint at{point.XYZ(), Normalized(velocity), {point.XYZ(), {}, {}}};
  if (!neighbour_) return at;
  at.neighbour = neighbour_->At(Parameter(share), order);
  // A pcurve may run ahead of its edge, which is no gap. Take the point that is abreast.
  const double lead = (at.neighbour.point - at.point) * at.tangent;
  if (std::abs(lead) > kLeastLead && share > 0 && share < 1) {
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
