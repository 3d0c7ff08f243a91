#include "occ_spatch/fill/stretch.hpp"

#include <algorithm>
#include <utility>

#include <BRep_Tool.hxx>
#include <Precision.hxx>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {

Stretch::Stretch(TopoDS_Edge edge, TopoDS_Face face)
    : edge_(std::move(edge)), face_(std::move(face)) {
  curve_ = BRep_Tool::Curve(edge_, start_, end_);
  if (!curve_ || Precision::IsInfinite(start_) || Precision::IsInfinite(end_) || end_ <= start_) {
    throw Error("a free edge has no bounded 3D curve");
  }
  if (edge_.Orientation() == TopAbs_REVERSED) std::swap(start_, end_);
  if (!face_.IsNull()) bank_.emplace(edge_, face_);

  constexpr int kSteps = 64;
  lengths_.push_back(0);
  gp_Pnt last = curve_->Value(start_);
  for (int k = 1; k <= kSteps; ++k) {
    const gp_Pnt next = curve_->Value(Parameter(1.0 * k / kSteps));
    lengths_.push_back(lengths_.back() + next.Distance(std::exchange(last, next)));
  }
}

RimPoint Stretch::At(double share) const {
  gp_Pnt point;
  gp_Vec derivative;
  curve_->D1(Parameter(share), point, derivative);
  return {point.XYZ(), derivative.XYZ() * (end_ - start_),
          bank_ ? bank_->At(Parameter(share)) : Touch{point.XYZ(), {}}};
}

gp_XYZ Stretch::Direction(double end) const {
  for (const double inward : {0.0, 1e-4, 1e-2}) {
    const gp_XYZ velocity = At(end == 0 ? inward : 1 - inward).velocity;
    if (velocity.Modulus() > 1e-9 * Length()) return velocity / velocity.Modulus();
  }
  return {};
}

double Stretch::ShareAtLength(double length) const {
  const auto above = std::lower_bound(lengths_.begin() + 1, lengths_.end() - 1, length);
  const double step = above[0] - above[-1];
  const double within = step > 0 ? std::clamp((length - above[-1]) / step, 0.0, 1.0) : 0;
  return (static_cast<double>(above - lengths_.begin() - 1) + within) / (Size(lengths_) - 1);
}

}  // namespace occ_spatch
