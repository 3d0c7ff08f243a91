#include <algorithm>
#include <cmath>
#include <deque>
#include <map>

#include <BRepBndLib.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopoDS_Wire.hxx>

#include "occ_spatch/base/disjoint_sets.hpp"
#include "occ_spatch/fill/check/collisions.hpp"
#include "occ_spatch/fill/network/network.hpp"
#include "occ_spatch/fill/removal/healing.hpp"
#include "occ_spatch/fill/removal/splice.hpp"

namespace occ_spatch {
namespace {

// For each feature; see FindNetwork. Lettering across an edge has hundreds of junctions.
constexpr int kRegrowthBudget = 20000;
constexpr int kSamplerDensity = 8;

class Regrowth {
 public:
  Regrowth(const TopoDS_Shape& body, double tolerance)
      : body_(body), faces_(FacesOf(body)), tolerance_(tolerance), groups_(Size(faces_)) {
    for (const TopoDS_Face& face : faces_) index_.Add(face);
  }

  /// Finds the edges that take a feature's place.
  bool Plan(const Feature& feature) {
    std::vector<int> neighbours;
    for (const auto& [edge, neighbour] : feature.rim) {
      if (neighbour.IsNull()) return false;
      dropped_.Add(edge);
      if (RunOf(neighbour, neighbours) == Size(neighbours)) neighbours.push_back(Of(neighbour));
    }
    Runs runs;
    for (const int face : neighbours) runs.carriers.push_back(CarrierOf(face));
    runs.junctions = JunctionsOf(feature, neighbours);
    Bnd_Box& zone = zones_.emplace_back(feature.box);
    const auto take = [&](const InnerNetwork& network) {
      const std::vector<TopoDS_Edge> edges = network.MakeEdges(runs);
      for (int e = 0; e < Size(edges); ++e) {
        added_.emplace_back(neighbours[network.edges[e].left], edges[e]);
        added_.emplace_back(neighbours[network.edges[e].right], TopoDS::Edge(edges[e].Reversed()));
        BRepBndLib::Add(edges[e], zone, false);
        TopExp::MapShapes(edges[e], TopAbs_VERTEX, joints);
      }
      for (int run = 0; run < Size(neighbours); ++run)
        groups_.Unite(neighbours[run], neighbours[network.faces[run]]);
      return true;
    };
    int budget = kRegrowthBudget;
    if (!FindNetwork(runs, {feature.Middle(), feature.Reach(), tolerance_}, budget, take))
      return false;
    replacements_.push_back({feature.faces, {}});
    return AbsorbIslands(feature, neighbours, runs);
  }

  std::optional<Edit> Apply() {
    std::map<int, Splice> splices;
    for (const bool island : {false, true}) {
      for (const auto& [face, carrier] : carrier_of_) {
        if (islands_.Contains(faces_[face]) == island)
          splices[groups_.Find(face)].faces.push_back(faces_[face]);
      }
    }
    for (const auto& [face, edge] : added_) splices[groups_.Find(face)].added.push_back(edge);
    std::vector<TopoDS_Face> grown;
    for (const auto& [first, splice] : splices) {
      grown.push_back(Spliced(splice, dropped_, tolerance_));
      if (grown.back().IsNull()) return std::nullopt;
      replacements_.push_back({splice.faces, grown.back()});
    }
    Edit edit = Replaced(body_, replacements_);
    return !grown.empty() && Collide(grown, FacesOf(edit.shape)) ? std::nullopt
                                                                 : std::optional(edit);
  }

  ShapeIndex joints;

 private:
  int Of(const TopoDS_Face& face) const { return index_.FindIndex(face) - 1; }
  int RunOf(const TopoDS_Face& face, const std::vector<int>& neighbours) const {
    return static_cast<int>(std::find(neighbours.begin(), neighbours.end(), Of(face)) -
                            neighbours.begin());
  }

  const Carrier* CarrierOf(int face) {
    const Carrier*& carrier = carrier_of_[face];
    if (carrier != nullptr) return carrier;
    const auto known = std::find_if(carriers_.begin(), carriers_.end(), [&](const Carrier& other) {
      return other.Carries(faces_[face], tolerance_);
    });
    return carrier = known != carriers_.end() ? &*known : &carriers_.emplace_back(faces_[face]);
  }

  /// Wherever an edge of the model ends at the rim.
  std::vector<Junction> JunctionsOf(const Feature& feature,
                                    const std::vector<int>& neighbours) const {
    ShapeIndex vertices;
    std::multimap<int, const Feature::RimEdge*> leaving;
    for (const Feature::RimEdge& side : feature.rim)
      leaving.emplace(vertices.Add(TopExp::FirstVertex(side.edge, true)), &side);
    std::vector<Junction> junctions;
    for (const Feature::RimEdge& side : feature.rim) {
      const TopoDS_Vertex vertex = TopExp::LastVertex(side.edge, true);
      const auto [first, end] = leaving.equal_range(vertices.FindIndex(vertex));
      if (first == end) continue;
      // Where the rim touches itself, it stays with its neighbour if it can.
      const auto same = std::find_if(
          first, end, [&](const auto& entry) { return entry.second->neighbour == side.neighbour; });
      const Feature::RimEdge& next = *(same != end ? same : first)->second;
      leaving.erase(same != end ? same : first);
      Junction junction{
          vertex, RunOf(side.neighbour, neighbours), RunOf(next.neighbour, neighbours), {}};
      for (const TopoDS_Edge& edge :
           EdgesAt(vertex, {side.neighbour, next.neighbour}, {side.edge, next.edge})) {
        if (!dropped_.Contains(edge)) junction.edges.push_back(edge);
      }
      if (!junction.edges.empty()) junctions.push_back(junction);
    }
    return junctions;
  }

  /// A neighbour that the feature surrounds, like the middle of an engraved O, becomes a part of
  /// the nearest one on its surface.
  bool AbsorbIslands(const Feature& feature, const std::vector<int>& neighbours, const Runs& runs) {
    std::vector<bool> is_island(neighbours.size());
    for (int run = 0; run < Size(neighbours); ++run) {
      const TopoDS_Face& face = faces_[neighbours[run]];
      const auto goes = [&](const TopoDS_Shape& edge) { return dropped_.Contains(edge); };
      const auto meets = [&](const Junction& at) { return at.before == run || at.after == run; };
      if (std::any_of(runs.junctions.begin(), runs.junctions.end(), meets)) continue;
      const TopoDS_Wire& outer = outer_wires_.try_emplace(neighbours[run]).first->second;
      if (outer.IsNull()) outer_wires_[neighbours[run]] = BRepTools::OuterWire(face);
      const std::vector<TopoDS_Shape> edges = PartsOf(outer, TopAbs_EDGE);
      is_island[run] = std::all_of(edges.begin(), edges.end(), goes);
    }
    for (int run = 0; run < Size(neighbours); ++run) {
      if (!is_island[run]) continue;
      const gp_Pnt place = PlaceOf(outer_wires_[neighbours[run]]);
      std::pair<double, int> nearest{HUGE_VAL, -1};
      for (const auto& [edge, neighbour] : feature.rim) {
        const int other = RunOf(neighbour, neighbours);
        if (!is_island[other] && runs.carriers[other] == runs.carriers[run])
          nearest = std::min(nearest, {place.Distance(PlaceOf(edge)), neighbours[other]});
      }
      if (nearest.second < 0) return false;
      groups_.Unite(neighbours[run], nearest.second);
      islands_.Add(faces_[neighbours[run]]);
    }
    return true;
  }

  static gp_Pnt PlaceOf(const TopoDS_Shape& shape) {
    return BRep_Tool::Pnt(TopoDS::Vertex(TopExp_Explorer(shape, TopAbs_VERTEX).Current()));
  }

  /// Elsewhere than at the features, the faces are what they were.
  bool Collide(const std::vector<TopoDS_Face>& grown, const std::vector<TopoDS_Face>& all) const {
    const BoxTree zones(zones_);
    std::vector<std::pair<TopoDS_Face, FaceSampler>> near;
    for (const TopoDS_Face& face : all) {
      Bnd_Box box;
      BRepBndLib::Add(face, box, false);
      if (!zones.Meeting(box).empty())
        near.emplace_back(face, FaceSampler(face, kSamplerDensity, 1));
    }
    for (const auto& [face, sampler] : near) {
      if (std::find(grown.begin(), grown.end(), face) == grown.end()) continue;
      for (const auto& [other, obstacle] : near) {
        if (other.IsSame(face) || sampler.Box().IsOut(obstacle.Box())) continue;
        const std::optional<gp_XYZ> place = FindCollision(sampler, obstacle, 2 * tolerance_);
        Bnd_Box box;
        if (place) box.Add(gp_Pnt(*place));
        if (place && !zones.Meeting(box).empty()) return true;
      }
    }
    return false;
  }

  TopoDS_Shape body_;
  std::vector<TopoDS_Face> faces_;
  ShapeIndex index_;  // Of those.
  double tolerance_;
  std::deque<Carrier> carriers_;
  std::map<int, const Carrier*> carrier_of_;  // Each neighbour.
  std::map<int, TopoDS_Wire> outer_wires_;
  DisjointSets groups_;  // Of faces that become one.
  ShapeIndex islands_;
  ShapeIndex dropped_;
  std::vector<std::pair<int, TopoDS_Edge>> added_;
  std::vector<Replacement> replacements_;
  std::vector<Bnd_Box> zones_;
};

}  // namespace

std::optional<Edit> Regrow(const TopoDS_Shape& body, const std::vector<Feature>& features,
                           double tolerance, ShapeIndex& joints) {
  try {
    Regrowth regrowth(body, tolerance);
    for (const Feature& feature : features) {
      if (!regrowth.Plan(feature)) return std::nullopt;
    }
    std::optional<Edit> edit = regrowth.Apply();
    for (int k = 1; edit && k <= regrowth.joints.Extent(); ++k) joints.Add(regrowth.joints(k));
    return edit;
  } catch (const Standard_Failure&) {
    return std::nullopt;
  }
}

}  // namespace occ_spatch
