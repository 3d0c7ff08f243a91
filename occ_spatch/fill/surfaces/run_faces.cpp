#include "occ_spatch/fill/surfaces/run_faces.hpp"

#include <algorithm>
#include <map>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <gp_Circ.hxx>

#include "occ_spatch/base/disjoint_sets.hpp"

namespace occ_spatch {
namespace {

/// A face that goes on from its neighbour all round a loop would have been one with it.
bool IsNew(const Support& support, PrimitiveKind kind) {
  return !support.is_neighbour && support.primitive && support.primitive->kind == kind;
}

/// The circle in which a cylinder through a loop meets a plane that is square to it, as the
/// cylinder's face uses it. It starts abreast of the loop, so that a seam can join the two.
std::optional<TopoDS_Edge> FarEnd(const Primitive& cylinder, const Loop& loop,
                                  const Primitive& plane, double gap) {
  const double height = (plane.origin - loop.centre) * plane.axis;
  if (cylinder.axis.CrossMagnitude(plane.axis) * cylinder.radius > gap || std::abs(height) <= gap)
    return std::nullopt;
  const gp_XYZ centre = cylinder.origin + (plane.origin - cylinder.origin) * plane.axis /
                                              (cylinder.axis * plane.axis) * cylinder.axis;
  const gp_XYZ normal = std::copysign(1.0, -(loop.area * plane.axis)) * plane.axis;
  const gp_Ax2 frame(centre, normal, loop.At(0).point - centre);
  return BRepBuilderAPI_MakeEdge(gp_Circ(frame, cylinder.radius)).Edge();
}

/// Joins a face that has nothing but a circle to a flat one.
/// @return The index of that, or −1.
int MakeSleeve(const RimStrokes& rim, RunFace& face, std::vector<RunFace>& faces) {
  const Loop& loop = rim.problem.loops[rim.ids[face.rim.front()].first];
  if (!face.inner.empty() || face.rim.size() != loop.edges.size() ||
      !IsNew(*face.support, PrimitiveKind::Cylinder))
    return -1;
  for (int f = 0; f < Size(faces); ++f) {
    const Support& flat = *faces[f].support;
    if (!IsNew(flat, PrimitiveKind::Plane)) continue;
    const auto edge =
        FarEnd(*face.support->primitive, loop, *flat.primitive, rim.problem.limits.gap);
    if (!edge) continue;
    face.sleeve = true;
    face.inner.push_back(*edge);
    faces[f].inner.push_back(TopoDS::Edge(edge->Reversed()));
    return f;
  }
  return -1;
}

}  // namespace

std::vector<RunFace> FacesOfCover(const RimStrokes& rim, const RimCover& cover,
                                  const std::vector<int>& run_of, const InnerNetwork& network,
                                  const std::vector<TopoDS_Edge>& edges) {
  // A surface that holds a whole loop has one face, with that loop among its wires.
  std::map<std::pair<const Support*, int>, int> numbers;
  std::vector<int> face_of(network.faces.size());
  std::vector<RunFace> faces;
  for (int e = 0; e < rim.Edges(); ++e) {
    const int run = run_of[e];
    const bool one = run < 0 || (cover[e]->has_rim && rim.problem.Rims() > 1);
    const int f =
        numbers.try_emplace({cover[e], one ? -1 : network.faces[run]}, Size(faces)).first->second;
    if (f == Size(faces)) faces.push_back({cover[e], {}, {}});
    faces[f].rim.push_back(e);
    if (run >= 0) face_of[run] = f;
  }
  DisjointSets joined(Size(faces));
  for (int k = 0; k < Size(edges); ++k) {
    const int left = face_of[network.edges[k].left];
    const int right = face_of[network.edges[k].right];
    faces[left].inner.push_back(edges[k]);
    faces[right].inner.push_back(TopoDS::Edge(edges[k].Reversed()));
    joined.Unite(left, right);
  }
  for (int f = 0; f < Size(faces); ++f) {
    if (const int flat = MakeSleeve(rim, faces[f], faces); flat >= 0) joined.Unite(f, flat);
  }
  for (int f = 0; f < Size(faces); ++f) {
    if (joined.Find(f) != joined.Find(0)) return {};
  }
  return faces;
}

}  // namespace occ_spatch
