#include "occ_spatch/brep/strict_check.hpp"

#include <BOPAlgo_CheckResult.hxx>
#include <BRepAlgoAPI_Check.hxx>

#include "occ_spatch/brep/rims.hpp"

namespace occ_spatch {

std::string StrictFault(const SPatch& patch, const Surfaces& surfaces, const Options& options) {
  std::vector<Surfaces> alone{surfaces};
  const Rim rim = MakeRims(JoinSides({patch}), alone, options).front();
  BRepAlgoAPI_Check check(MakeBody(MakeFaces(surfaces, rim), false));
  if (check.IsValid()) return "";
  const BOPAlgo_CheckStatus status =
      check.Result().IsEmpty() ? BOPAlgo_CheckUnknown : check.Result().First().GetCheckStatus();
  return std::string("BRepAlgoAPI_Check finds ") +
         (status == BOPAlgo_SelfIntersect  ? "a self-intersection"
          : status == BOPAlgo_TooSmallEdge ? "an edge too small"
                                           : "it invalid");
}

}  // namespace occ_spatch
