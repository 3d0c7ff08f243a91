#pragma once

#include <map>
#include <optional>
#include <vector>

#include <TopoDS_Face.hxx>

#include "occ_spatch/brep/face_sampler.hpp"

namespace occ_spatch {

/// Tells which faces lie on each other. It samples a face when it is first asked about it.
class Overlaps {
 public:
  explicit Overlaps(std::vector<TopoDS_Face> faces) : faces_(std::move(faces)) {}

  /// Whether the inside of face `a` is within `reach` of face `b`.
  bool LiesOn(int a, int b, double reach);

 private:
  /// None for a face without curves on its surface.
  const std::optional<FaceSampler>& Samples(int face);

  std::vector<TopoDS_Face> faces_;
  std::map<int, std::optional<FaceSampler>> samples_;
};

/// The box of a face within its edges, without their tolerances; void if it has no bounds.
Bnd_Box BoundsOf(const TopoDS_Face& face);

}  // namespace occ_spatch
