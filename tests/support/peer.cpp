#include "tests/support/peer.hpp"

#include <BRepOffsetAPI_MakeFilling.hxx>

#include "occ_spatch/base/angles.hpp"

namespace occ_spatch::test {

TopoDS_Shape MakeFilling(const std::vector<SupportedEdge>& rim, PeerLimits limits,
                         const std::vector<TopoDS_Edge>& guides) {
  try {
    BRepOffsetAPI_MakeFilling filling;
    if (limits == PeerLimits::Ours) {
      filling.SetConstrParam(1e-5, 1e-4, Radians(0.09));
      filling.SetResolParam(3, 25, 3);
      filling.SetApproxParam(8, 49);
    }
    for (const SupportedEdge& side : rim) {
      if (side.face.IsNull()) {
        filling.Add(side.edge, GeomAbs_C0);
      } else {
        filling.Add(side.edge, side.face, GeomAbs_G1);
      }
    }
    for (const TopoDS_Edge& guide : guides) filling.Add(guide, GeomAbs_C0, /*bound*/ false);
    filling.Build();
    return filling.IsDone() ? filling.Shape() : TopoDS_Shape();
  } catch (const Standard_Failure&) {
    return {};
  }
}

}  // namespace occ_spatch::test
