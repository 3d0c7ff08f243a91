#include "occ_spatch/brep/strict_check.hpp"

#include <algorithm>
#include <cmath>

#include <BOPAlgo_CheckResult.hxx>
#include <BRepAlgoAPI_Check.hxx>
#include <BRepBndLib.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierSurface.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/rims.hpp"
#include "occ_spatch/brep/tangles.hpp"
#include "occ_spatch/patch/domain.hpp"
#include "occ_spatch/patch/extent.hpp"

namespace occ_spatch {
namespace {

// Of a corner of the box, as a share of its diagonal: half of the 0.1% that the manual promises.
constexpr double kMostBoxError = 5e-4;

/// What would keep OCCT's intersector busy. A sharp ridge within the trim is the patch's own.
std::string TangleFault(const SPatch& patch, const Surfaces& surfaces) {
  const Domain domain(patch.Sides());
  for (const Handle(Geom_Surface) & surface : surfaces.faces) {
    if (const std::optional<SelfCrossing> crossing = SelfCrossingOf(*surface))
      return "its surface has a self-intersection at " + Place(crossing->point);
    for (const gp_XY& uv : FoldsOf(*surface)) {
      if (!domain.Contains(surfaces.layout.chart.Point(uv)))
        return "its surface folds outside the trim";
    }
  }
  return "";
}

/// AddOptimal bounds the whole parameter rectangle. It then draws a side of that box back to the
/// edges, or not at all, so it cannot find a bulge that the surface outside the trim overtops.
std::string BoxFault(const TopoDS_Shape& body, const Bnd_Box& extent, double slack) {
  Bnd_Box box;
  BRepBndLib::AddOptimal(body, box, /*triangles*/ false, /*tolerances*/ false);
  const double error = std::max(box.CornerMin().Distance(extent.CornerMin()),
                                box.CornerMax().Distance(extent.CornerMax()));
  if (error <= kMostBoxError * std::sqrt(extent.SquareExtent()) + slack) return "";
  return Text("BRepBndLib::AddOptimal gives a box that is ", error, " mm off");
}

std::string CheckFault(const TopoDS_Shape& body, bool parallel) {
  BRepAlgoAPI_Check check;
  check.SetData(body);
  check.SetRunParallel(parallel);
  check.Perform();
  if (check.IsValid()) return "";
  const BOPAlgo_CheckStatus status =
      check.Result().IsEmpty() ? BOPAlgo_CheckUnknown : check.Result().First().GetCheckStatus();
  return std::string("BRepAlgoAPI_Check finds ") +
         (status == BOPAlgo_SelfIntersect  ? "a self-intersection"
          : status == BOPAlgo_TooSmallEdge ? "an edge too small"
                                           : "it invalid");
}

std::string FaultOfFaces(const SPatch& patch, std::vector<Surfaces> alone, const Bnd_Box& extent,
                         const Options& options) {
  const Rim rim = MakeRims(JoinSides({patch}), alone, options).front();
  const TopoDS_Shape body = MakeBody(MakeFaces(alone.front(), rim), false);
  // OCCT widens a box by its least tolerance, and a fit may leave the patch by its own.
  const std::string fault = BoxFault(body, extent, 2 * (kConfusion + alone.front().error));
  return fault.empty() ? CheckFault(body, options.parallel) : fault;
}

}  // namespace

std::string StrictFault(const SPatch& patch, Surfaces& surfaces, const Options& options) {
  std::string fault = TangleFault(patch, surfaces);
  if (!fault.empty()) return fault;
  const Bnd_Box extent = ExtentOf(patch);
  if (!surfaces.faces.front()->IsKind(STANDARD_TYPE(Geom_BezierSurface)))
    return FaultOfFaces(patch, {surfaces}, extent, options);

  // OCCT samples a B-spline differently.
  Surfaces exchanged = surfaces;
  for (Handle(Geom_Surface) & face : exchanged.faces)
    face = GeomConvert::SurfaceToBSplineSurface(face);
  if (surfaces.faces.size() > 1) {
    surfaces = exchanged;
  } else {
    fault = FaultOfFaces(patch, {surfaces}, extent, options);
  }
  return fault.empty() ? FaultOfFaces(patch, {exchanged}, extent, options) : fault;
}

}  // namespace occ_spatch
