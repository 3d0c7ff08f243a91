#pragma once

// What the exact kinds share: a surface is known, and the question is whether it closes the hole.

#include <optional>
#include <vector>

#include "occ_spatch/exact/primitive.hpp"
#include "occ_spatch/exact/traces.hpp"
#include "occ_spatch/fill/candidate/rim_map.hpp"
#include "occ_spatch/fill/check/judge.hpp"

namespace occ_spatch {

/// One edge's samples, with the neighbour's normals if its goal is to be tangent.
Trace TraceOf(const Problem& problem, int loop, int edge);
/// Those of all edges, loop after loop.
std::vector<Trace> TracesOf(const Problem& problem);

/// Tries surfaces on one problem. Their failures are no news to the user, so the judge of the
/// other kinds does not hear of them.
class ExactTrial {
 public:
  ExactTrial(const Problem& problem, const Judge& judge)
      : problem_(problem), judge_(judge.Aside(problem)) {}

  /// @param tangent An edge of the outer loop whose neighbour the face must continue.
  std::optional<Filling> Try(const Handle(Geom_Surface) & surface, FillSurface kind,
                             const std::optional<KnownPlace>& known,
                             std::optional<int> tangent = std::nullopt);
  /// A sphere is turned so that its poles are off the face, if they can be.
  std::optional<Filling> Try(const Primitive& primitive, std::optional<int> tangent = std::nullopt);

 private:
  bool FacesTheRightWay(const RimMap& map, TopAbs_Orientation orientation,
                        std::optional<int> tangent) const;

  const Problem& problem_;
  Judge judge_;
};

}  // namespace occ_spatch
