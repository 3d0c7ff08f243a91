#include "occ_spatch/brep/face_mesh.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include <BRep_Tool.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/jet.hpp"

namespace occ_spatch {
namespace {

// Each round leaves a quarter of the deviation, so few faces need more than four.
constexpr int kMostMeshRefinements = 12;
// It is not 0, so that a side between two poles still has a middle.
constexpr double kWeightOfPole = 1e-12;

class MeshRefiner {
 public:
  MeshRefiner(const TopoDS_Face& face, double limit) : surface_(face), limit_(limit) {
    TopLoc_Location place;
    const Handle(Poly_Triangulation) coarse = BRep_Tool::Triangulation(face, place);
    for (int n = 1; coarse && n <= coarse->NbNodes(); ++n) {
      mesh_.points.push_back(coarse->Node(n).Transformed(place).XYZ());
      uvs_.push_back(coarse->UVNode(n).XY());
    }
    if (!coarse) return;
    const std::vector<int> merged = MergePoles(face, coarse, place);
    for (int t = 1; t <= coarse->NbTriangles(); ++t) {
      const Poly_Triangle& own = coarse->Triangle(t);
      const auto [a, b, c] = std::array{merged[own(1) - 1], merged[own(2) - 1], merged[own(3) - 1]};
      if (a == b || b == c || c == a) continue;
      triangles_.push_back({{a, b, c}});
      // An inner side comes twice.
      for (int k = 0; k < 3; ++k) {
        const auto [known, fresh] = boundary_.insert(triangles_.back().Side(k));
        if (!fresh) boundary_.erase(known);
      }
    }
  }

  FaceMesh Run() {
    for (const auto& [from, to] : boundary_)
      accepted_ = std::max(accepted_, DistanceOfMean({from, to}));
    const int rounds = accepted_ <= limit_ ? kMostMeshRefinements : 0;
    for (int round = 0;; ++round) {
      for (Facet& facet : triangles_) {
        if (facet.deviation < 0) Measure(facet);
      }
      if (middles_.empty() || round == rounds) break;
      for (const Facet& facet : std::exchange(triangles_, {})) AddHalved(facet);
      middles_.clear();
    }
    for (const Facet& facet : triangles_) {
      mesh_.triangles.push_back(facet.corners);
      mesh_.deviation = std::max(mesh_.deviation, facet.deviation);
    }
    return std::move(mesh_);
  }

 private:
  using NodePair = std::pair<int, int>;

  struct Facet {
    std::array<int, 3> corners;
    double deviation = -1;  ///< It is negative until it is measured.

    NodePair Side(int k) const { return std::minmax(corners.at(k), corners.at((k + 1) % 3)); }
  };

  /// Returns for each node the one that stands for it, which differs along a degenerate edge.
  std::vector<int> MergePoles(const TopoDS_Face& face, const Handle(Poly_Triangulation) & coarse,
                              const TopLoc_Location& place) {
    std::vector<int> merged(uvs_.size());
    std::iota(merged.begin(), merged.end(), 0);
    for (const TopoDS_Shape& shape : PartsOf(face, TopAbs_EDGE)) {
      const TopoDS_Edge& edge = TopoDS::Edge(shape);
      const auto polygon = BRep_Tool::PolygonOnTriangulation(edge, coarse, place);
      if (!polygon || !BRep_Tool::Degenerated(edge)) continue;
      const int pole = polygon->Node(1) - 1;
      const gp_XY way = uvs_[polygon->Node(polygon->NbNodes()) - 1] - uvs_[pole];
      idle_axes_[pole] = std::abs(way.X()) > std::abs(way.Y()) ? 1 : 2;
      for (int n = 1; n <= polygon->NbNodes(); ++n) merged[polygon->Node(n) - 1] = pole;
    }
    return merged;
  }

  /// A pole has no say in the parameter that runs round it.
  gp_XY MeanParameters(std::initializer_list<int> nodes) const {
    gp_XY sum;
    gp_XY count;
    for (const int node : nodes) {
      gp_XY weight(1, 1);
      if (const auto idle = idle_axes_.find(node); idle != idle_axes_.end())
        weight.SetCoord(idle->second, kWeightOfPole);
      sum += uvs_[node].Multiplied(weight);
      count += weight;
    }
    return {sum.X() / count.X(), sum.Y() / count.Y()};
  }

  /// Any point of the surface bounds the distance, so the search ends at one that is nearer than
  /// a deviation that has already been accepted.
  double DistanceOfMean(std::initializer_list<int> nodes) const {
    gp_XYZ point;
    for (const int node : nodes) point += mesh_.points[node] / Size(nodes);
    const gp_XY uv = MeanParameters(nodes);
    double nearest = HUGE_VAL;
    const auto is_near = [&](const Jet& jet) {
      nearest = std::min(nearest, (jet.point - point).Modulus());
      return nearest <= accepted_;
    };
    SurfacePoint foot{uv, surface_.At(uv)};
    SeekFoot(surface_, point, is_near, foot);
    return nearest;
  }

  /// Also marks for halving the sides that are too far off. The longest inner side goes with them,
  /// since a sliver would otherwise be cut into slivers of the same length for ever.
  void Measure(Facet& facet) {
    const auto is_inner = [&](const NodePair& side) { return boundary_.count(side) == 0; };
    const auto [a, b, c] = facet.corners;
    // The points towards the corners find a wave that the middles would miss.
    facet.deviation =
        std::max({DistanceOfMean({a, b, c}), DistanceOfMean({a, a, a, a, b, c}),
                  DistanceOfMean({b, b, b, b, c, a}), DistanceOfMean({c, c, c, c, a, b})});
    for (int k = 0; k < 3; ++k) {
      const double distance = DistanceOfMean({facet.Side(k).first, facet.Side(k).second});
      facet.deviation = std::max(facet.deviation, distance);
      if (distance > limit_ && is_inner(facet.Side(k))) Mark(facet.Side(k));
    }
    if (facet.deviation <= limit_) {
      accepted_ = std::max(accepted_, facet.deviation);
    } else if (const int k = LongestSide(facet, is_inner); k >= 0) {
      Mark(facet.Side(k));
    }
  }

  void Mark(const NodePair& side) {
    if (!middles_.try_emplace(side, Size(uvs_)).second) return;
    uvs_.push_back(MeanParameters({side.first, side.second}));
    mesh_.points.push_back(surface_.At(uvs_.back()).point);
  }

  /// The number of the longest side that counts, or −1.
  template <class Counts>
  int LongestSide(const Facet& facet, const Counts& counts) const {
    int longest = -1;
    double length = -1;
    for (int k = 0; k < 3; ++k) {
      const NodePair side = facet.Side(k);
      const double own = (mesh_.points[side.first] - mesh_.points[side.second]).SquareModulus();
      if (own <= length || !counts(side)) continue;
      longest = k;
      length = own;
    }
    return longest;
  }

  void AddHalved(const Facet& facet) {
    const int k =
        LongestSide(facet, [&](const NodePair& side) { return middles_.count(side) > 0; });
    if (k < 0) {
      triangles_.push_back(facet);
      return;
    }
    const int middle = middles_.at(facet.Side(k));
    const int apex = facet.corners.at((k + 2) % 3);
    AddHalved({{facet.corners.at(k), middle, apex}});
    AddHalved({{middle, facet.corners.at((k + 1) % 3), apex}});
  }

  FaceSurface surface_;
  double limit_;
  double accepted_ = 0;
  FaceMesh mesh_;
  std::vector<gp_XY> uvs_;
  std::vector<Facet> triangles_;
  std::map<int, int> idle_axes_;  // Of each pole: 1 if it has every u, and 2 if every v.
  std::set<NodePair> boundary_;
  std::map<NodePair, int> middles_;  // The new node on each side that is to be halved.
};

}  // namespace

FaceMesh RefinedMeshOf(const TopoDS_Face& face, double limit) {
  return MeshRefiner(face, limit).Run();
}

}  // namespace occ_spatch
