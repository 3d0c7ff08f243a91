#pragma once

// The limit surface as OpenSubdiv evaluates it. This shares no code with the library's.

#include <memory>

#include <TopoDS_Shape.hxx>

#include "occ_spatch/subdivision.hpp"

namespace occ_spatch::test {

/// The cage after one of OpenSubdiv's steps, which has the same limit.
SubdivisionCage Refined(const SubdivisionCage& cage, bool keep_corners = false);

class ReferenceLimit {
 public:
  explicit ReferenceLimit(const SubdivisionCage& cage, bool keep_corners = false);

  /// The largest distance from points of the limit to the shape's B-spline faces, and from points
  /// of these to the limit. Around each irregular vertex the points go down to level 18.
  double DistanceFrom(const TopoDS_Shape& shape) const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace occ_spatch::test
