#include "occ_spatch/fill/holes/construction.hpp"

#include <algorithm>

#include <BRepBndLib.hxx>

#include "occ_spatch/base/box_tree.hpp"
#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/brep/contact.hpp"
#include "occ_spatch/brep/face_sampler.hpp"
#include "occ_spatch/brep/faces.hpp"

namespace occ_spatch {
namespace {

// About how many points of a piece are classified, which is slow on splines.
constexpr int kHostProbes = 12;
// The share of those that a host must hold, since a thread may stand out of a countersink.
constexpr double kHeldShare = 0.6;
// In mm: how far a sheet may be off the face that it lies on.
constexpr double kOnHost = 1e-3;

std::vector<gp_XYZ> Probes(const std::vector<gp_XYZ>& points, const gp_Trsf& placement) {
  std::vector<gp_XYZ> probes;
  const int count = std::min(kHostProbes, Size(points));
  for (int k = 0; k < count; ++k)
    placement.Transforms(probes.emplace_back(points[(2 * k + 1) * Size(points) / (2 * count)]));
  return probes;
}

std::vector<gp_XYZ> PointsIn(const std::vector<TopoDS_Face>& faces) {
  constexpr int kDensity = 4;
  std::vector<gp_XYZ> points;
  for (int f = 0; f < Size(faces); f += 1 + Size(faces) / kHostProbes) {
    const FaceSampler sampler(faces[f], kDensity, 1);
    for (const FaceSampler::Line& line : sampler.Hatching())
      points.push_back(line.points[1 + points.size() % (kDensity - 1)].jet.point);
  }
  return points;
}

std::vector<std::vector<TopoDS_Face>> FacesOfPieces(const SewnModel& model) {
  const Pieces& pieces = model.PiecesOfFaces();
  std::vector<std::vector<TopoDS_Face>> members(pieces.open.size());
  for (int f = 0; f < Size(model.Faces()); ++f)
    members[pieces.of_face[f]].push_back(model.Faces()[f]);
  return members;
}

}  // namespace

void Hosts::Add(const SewnModel& model, const gp_Trsf& placement) {
  for (const TopoDS_Shape& solid : model.Solids()) hosts_.push_back({solid, placement.Inverted()});
  const std::vector<std::vector<TopoDS_Face>> members = FacesOfPieces(model);
  for (int p = 0; p < Size(members); ++p) {
    if (!model.PiecesOfFaces().open[p])
      hosts_.push_back({MakeBody(members[p], true), placement.Inverted()});
  }
}

bool Hosts::Hold(const std::vector<gp_XYZ>& points, double reach) {
  const double needed = kHeldShare * Size(points);
  for (Host& host : hosts_) {
    if (host.box.IsVoid()) BRepBndLib::Add(host.solid, host.box);
    Bnd_Box box = host.box;
    box.Enlarge(box.GetGap() + reach);
    std::vector<gp_Pnt> near;
    for (const gp_XYZ& point : points) {
      const gp_Pnt own = gp_Pnt(point).Transformed(host.into);
      if (!box.IsOut(own)) near.push_back(own);
    }
    if (near.empty() || Size(near) < needed) continue;
    if (!host.classifier) {
      host.classifier = std::make_shared<BRepClass3d_SolidClassifier>(host.solid);
      host.classifier->PerformInfinitePoint(kConfusion);
      host.inside_out = host.classifier->State() == TopAbs_IN;
    }
    int held = 0;
    for (int k = 0; k < Size(near) && held + Size(near) - k >= needed; ++k) {
      host.classifier->Perform(near[k], reach);
      const TopAbs_State state = host.classifier->State();
      held += state == TopAbs_ON || state == (host.inside_out ? TopAbs_OUT : TopAbs_IN) ? 1 : 0;
      if (held >= needed) return true;
    }
  }
  return false;
}

std::vector<bool> ConstructionPieces(const SewnModel& model, const gp_Trsf& placement,
                                     Hosts& hosts) {
  const Pieces& pieces = model.PiecesOfFaces();
  std::vector<bool> found(pieces.open.size(), !hosts.IsEmpty());
  if (hosts.IsEmpty()) return found;
  std::vector<bool> bordered(model.Faces().size());
  for (const EdgeUses& uses : UsesOfEdges(model.Faces())) {
    if (uses.faces.size() == 1) bordered[uses.faces.front()] = true;
  }
  for (int f = 0; f < Size(bordered); ++f) {
    if (!bordered[f] || model.IsDeclaredSolid(f)) found[pieces.of_face[f]] = false;
  }
  const std::vector<std::vector<TopoDS_Face>> members = FacesOfPieces(model);
  const double reach = std::max(kOnHost, model.Sewing().widest);
  std::vector<Bnd_Box> boxes(members.size());
  std::vector<int> held;
  for (int p = 0; p < Size(members); ++p) {
    if (!found[p]) continue;
    for (const TopoDS_Face& face : members[p]) BRepBndLib::Add(face, boxes[p]);
    boxes[p].Enlarge(reach);
    found[p] = hosts.Hold(Probes(PointsIn(members[p]), placement), reach);
    if (found[p]) held.push_back(p);
  }
  // A thread may go on in further bare pieces, such as the surfaces that trimmed it.
  const BoxTree tree(boxes);
  for (int k = 0; k < Size(held); ++k) {
    for (const int p : tree.Meeting(boxes[held[k]])) {
      if (!found[p]) held.push_back(p);
      found[p] = true;
    }
  }
  return found;
}

bool IsSketch(const Loop& loop, const Hosts& hosts, const ShapeIndex& construction) {
  const auto is_bare = [&](const BoundaryEdge& edge) {
    return edge.Face().IsNull() || construction.Contains(edge.Face());
  };
  return !hosts.IsEmpty() && std::all_of(loop.edges.begin(), loop.edges.end(), is_bare);
}

}  // namespace occ_spatch
