#include "occ_spatch/brep/strict_check.hpp"

#include <BOPAlgo_CheckResult.hxx>
#include <BRepAlgoAPI_Check.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierSurface.hxx>

#include "occ_spatch/brep/rims.hpp"

namespace occ_spatch {

namespace {

std::string FaultOfFaces(const SPatch& patch, std::vector<Surfaces> alone, const Options& options) {
  const Rim rim = MakeRims(JoinSides({patch}), alone, options).front();
  BRepAlgoAPI_Check check(MakeBody(MakeFaces(alone.front(), rim), false));
  if (check.IsValid()) return "";
  const BOPAlgo_CheckStatus status =
      check.Result().IsEmpty() ? BOPAlgo_CheckUnknown : check.Result().First().GetCheckStatus();
  return std::string("BRepAlgoAPI_Check finds ") +
         (status == BOPAlgo_SelfIntersect  ? "a self-intersection"
          : status == BOPAlgo_TooSmallEdge ? "an edge too small"
                                           : "it invalid");
}

}  // namespace

std::string StrictFault(const SPatch& patch, const Surfaces& surfaces, const Options& options) {
  std::string fault = FaultOfFaces(patch, {surfaces}, options);
  if (!fault.empty() || !surfaces.faces.front()->IsKind(STANDARD_TYPE(Geom_BezierSurface)))
    return fault;
  // STEP and IGES give a Bézier surface back as a B-spline, which the check samples differently.
  Surfaces exchanged = surfaces;
  for (Handle(Geom_Surface) & face : exchanged.faces)
    face = GeomConvert::SurfaceToBSplineSurface(face);
  return FaultOfFaces(patch, {exchanged}, options);
}

}  // namespace occ_spatch
